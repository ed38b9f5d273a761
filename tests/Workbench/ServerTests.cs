using System.Net;
using System.Net.NetworkInformation;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using Recompiler.Cli.Serve;
using Recompiler.Debugging;
using Recompiler.Hooks;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Workbench;

public class ServerTests
{
    [Fact]
    public async Task It_listens_on_loopback_only_and_refuses_a_foreign_host_or_origin()
    {
        using var served = new Served("watch");
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
            .Where(listener => listener.Port == served.Address.Port);
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners).Address);

        Assert.Equal(HttpStatusCode.OK, await Status(served, "/snapshot", "Origin", $"http://{served.Address.Authority}"));
        Assert.Equal(HttpStatusCode.OK, await Status(served, "/", "Host", "localhost:8000"));
        (string, string)[] foreign =
            [("Host", "other.test"), ("Host", "localhost.other.test"), ("Origin", "http://other.test"), ("Origin", "null"),
             ("Origin", "http://127.0.0.1:1"), ("Sec-Fetch-Site", "cross-site")];
        foreach (var (header, value) in foreign) Assert.Equal(HttpStatusCode.Forbidden, await Status(served, "/snapshot", header, value));
        await Assert.ThrowsAsync<WebSocketException>(() => Connect(served, origin: "http://other.test"));

        Assert.Contains("cannot listen on port", Shell.Run("serve", "watch", "--port", $"{served.Address.Port}").Refusal);
    }

    [Fact]
    public async Task It_serves_no_file_beyond_its_own()
    {
        using var served = new Served("watch");
        Assert.Equal(HttpStatusCode.OK, await Status(served, "/main.js"));
        string[] paths = ["/recompiler.dll", "/recompiler.deps.json", "/..%2Frecompiler.dll", "/firmware/watch/watch.asm", "/page/main.js"];
        foreach (var path in paths) Assert.Equal(HttpStatusCode.NotFound, await Status(served, path));
        Assert.Equal(HttpStatusCode.BadRequest, await Status(served, "/code?sheet=-1"));
    }

    [Fact]
    public async Task A_malformed_message_or_a_closed_tab_does_not_end_it()
    {
        using var served = new Served("watch", "--paused");
        using var tab = await Connect(served);
        string[] malformed =
        [
            "", "{", "null", "[]", "{}", """{"do":"fly"}""", """{"do":"jump","text":null}""", """{"do":"jump","text":"1000000y1s"}""",
            """{"do":"speed","value":-1}""", """{"do":"speed","value":"NaN"}""", """{"do":"seek","value":2}""",
            """{"do":"break","text":"-1"}""",
            """{"do":"watch","text":"ram[","on":true}""", """{"do":"button","text":"NONE","on":true}""",
        ];
        foreach (var message in malformed) Assert.NotEmpty((string)(await Ask(tab, message, reply => reply["error"] is not null))["error"]);

        using (var other = await Connect(served))
        {
            await Ask(other, """{"do":"button","text":"MODE","on":true}""", frame => (int)frame["timeline"]["queued"] == 1);
            await other.SendAsync(new byte[100_000], WebSocketMessageType.Binary, endOfMessage: true, default);
            other.Abort();
        }
        using var client = Client(served);
        using var refusal = await client.PostAsync("/snapshot", new StringContent("no snapshot"));
        Assert.Contains("not a snapshot", await refusal.Content.ReadAsStringAsync());

        // The closed tab's button comes up by itself.
        var mode = Array.FindIndex(Pins.Of(Boot.Watch.Chip), pin => pin.Name == "IN1");
        await Ask(tab, """{"do":"play"}""", frame => (string)frame["text"] == "AL 01 00:00 --" && (int)frame["pins"][mode] == 0);
    }

    [Fact]
    public async Task The_script_keeps_an_option_that_undid_one_of_the_device_file()
    {
        using var folder = new TempFolder();
        folder.Write("a.asm", "WT\n");
        var device = folder.Write("a.toml", "format = 1\nchip = 'iz7013'\nfirmware = 'a.asm'\n[options]\nin1 = 'low'\n");
        using var served = new Served(device, "--option", "in1=high");
        using var client = Client(served);
        var script = new Recompiler.Scripts.Script(await client.GetStringAsync("/script"), "a.script");
        Assert.Empty(script.LoadFirmware().Chip.Options.Given);
    }

    [Fact]
    public void The_state_depends_neither_on_the_frame_rate_nor_on_being_looked_at()
    {
        var (random, watch) = (new Random(8), new Machine(Boot.Watch));
        var debugger = new Debugger(new Timeline(watch));
        var transport = new Transport(debugger) { IsPlaying = true };
        var view = new BenchView(debugger, transport, hasSound: true);
        for (var frame = 0; frame < 100; frame++)
        {
            transport.Speed = Math.Pow(10, random.Next(-4, 3));
            transport.Advance(TimeSpan.FromMilliseconds(random.Next(300)), buttonIsHeld: false);
            view.Frame();
        }
        Assert.True(watch.Time > Duration.FromSeconds(60));
        Assert.Equal(new Machine(Boot.Watch).After($"{watch.Time}").Snapshot(), watch.Snapshot());
    }

    [Fact]
    public void A_digit_that_is_wiped_and_drawn_again_does_not_flicker()
    {
        var machine = Boot.Source("MVI BM, 0xFD | draw: MVI M0, 0xFF | MVI R0, 0 | lit: AI R0, 1 | JNZ lit"
            + "| MVI M0, 0 | MVI R0, 0xF0 | dark: AI R0, 1 | JNZ dark | JMP draw");
        var glass = new Afterglow(machine.After("1ms"));
        var (segment, wiped) = (machine.Firmware.Chip.Segments.Index().First(entry => entry.Item.Name == machine.Segments[0]).Index, 0);
        for (var frame = 1; frame < 200; frame++)
        {
            glass.Follow(Duration.Parse("33ms") * frame, time => !machine.Simulation.Run(machine.TickAt(time)));
            Assert.True(glass.Shows(segment));
            if (machine.Segments.Count == 0) wiped++;
        }
        Assert.NotEqual(0, wiped);
    }

    private static HttpClient Client(Served served) => new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = served.Address };

    private static async Task<HttpStatusCode> Status(Served served, string path, string header = "Accept", string value = "*/*")
    {
        using var client = Client(served);
        client.DefaultRequestHeaders.Add(header, value);
        using var response = await client.GetAsync(path);
        return response.StatusCode;
    }

    private static async Task<ClientWebSocket> Connect(Served served, string origin = null)
    {
        var socket = new ClientWebSocket { Options = { Proxy = null } };
        if (origin is not null) socket.Options.SetRequestHeader("Origin", origin);
        await socket.ConnectAsync(new Uri($"ws://{served.Address.Authority}/socket"), default);
        return socket;
    }

    private static async Task<JsonNode> Ask(ClientWebSocket socket, string message, Func<JsonNode, bool> isAnswer)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        await socket.SendAsync(Encoding.UTF8.GetBytes(message), WebSocketMessageType.Text, endOfMessage: true, patience.Token);
        var buffer = new byte[1 << 16];
        for (var length = 0; ;)
        {
            var part = await socket.ReceiveAsync(buffer.AsMemory(length), patience.Token);
            length += part.Count;
            if (!part.EndOfMessage) continue;
            if (JsonNode.Parse(buffer.AsSpan(0, length)) is var reply && isAnswer(reply)) return reply;
            length = 0;
        }
    }
}
