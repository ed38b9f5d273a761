using System.Net.WebSockets;
using System.Text.Json;
using System.Threading.Channels;
using Recompiler.Files;

namespace Recompiler.Cli.Serve;

/// <summary>What a page asks of the bench. <paramref name="Do"/> says which of the others count.</summary>
internal sealed record Request(string? Do, string Text = "", double Value = 0, bool On = false);

/// <summary>One open tab. A tab that falls behind loses frames, and never holds up the bench.</summary>
internal sealed class Viewer(WebSocket socket, Bench bench)
{
    private const int MostQueued = 16;

    private readonly Channel<(byte[] Bytes, WebSocketMessageType Type)> _outbox = Channel.CreateBounded<(byte[], WebSocketMessageType)>(
        new BoundedChannelOptions(MostQueued) { FullMode = BoundedChannelFullMode.DropOldest });

    public bool Listens { get; set; }

    /// <summary>The buttons that this tab holds down. They come up when it closes.</summary>
    public HashSet<string> Held { get; } = [];

    public void Show(byte[] json) => _outbox.Writer.TryWrite((json, WebSocketMessageType.Text));

    public void Play(byte[] samples) => _outbox.Writer.TryWrite((samples, WebSocketMessageType.Binary));

    /// <summary>Passes messages both ways until the tab or the server goes away.</summary>
    public async Task Attend(CancellationToken stop)
    {
        await bench.Do(() => bench.Join(this));
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] directions = [Receive(ended.Token), Send(ended.Token)];
        await Task.WhenAny(directions);
        await ended.CancelAsync();

        // However a connection ends, there is nothing to do about it.
        await Task.WhenAll(directions).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await bench.Do(() => bench.Leave(this));
    }

    private static Request Parse(ReadOnlySpan<byte> message)
    {
        try
        {
            if (JsonSerializer.Deserialize<Request>(message, JsonSerializerOptions.Web) is { Text: not null } request) return request;
        }
        catch (JsonException)
        {
        }
        throw new InputException("the message is malformed");
    }

    private async Task Send(CancellationToken ended)
    {
        await foreach (var (bytes, type) in _outbox.Reader.ReadAllAsync(ended))
            await socket.SendAsync(bytes, type, endOfMessage: true, ended);
    }

    private async Task Receive(CancellationToken ended)
    {
        var buffer = new byte[Limits.PageMessageBytes];
        for (var length = 0; ;)
        {
            var part = await socket.ReceiveAsync(buffer.AsMemory(length), ended);
            length += part.Count;
            if (part.MessageType == WebSocketMessageType.Close || length == buffer.Length)
            {
                var status = length == buffer.Length ? WebSocketCloseStatus.MessageTooBig : WebSocketCloseStatus.NormalClosure;
                await socket.CloseOutputAsync(status, null, ended);
                return;
            }
            if (!part.EndOfMessage) continue;
            try
            {
                var request = Parse(buffer.AsSpan(0, length));
                await bench.Do(() => bench.Obey(this, request));
            }
            catch (InputException error)
            {
                Show(JsonSerializer.SerializeToUtf8Bytes(new { error = error.Message }));
            }
            length = 0;
        }
    }
}
