using Microsoft.Playwright;
using Recompiler.Tests.Support;
using static Microsoft.Playwright.Assertions;

namespace Recompiler.Tests.Workbench;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _problems = [];

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public async Task An_alarm_set_with_the_buttons_rings_after_a_jump_and_the_script_replays_it()
    {
        using var served = new Served("watch", "--paused");
        await using var page = await chromium.Open(served.Address, _problems);
        await Jump(page, "1s", "00:00:01.000000");
        await page.ClickAsync("button[name=MODE]");
        await page.ClickAsync("button[name=SET]");
        await page.Keyboard.PressAsync("ArrowUp");
        await page.Keyboard.PressAsync("m");
        await Jump(page, "59m58s", "00:59:59.000000");
        await Expect(page.Locator("#text")).ToHaveTextAsync("AL 01 01:00 on AL1");
        await Expect(page.Locator("[data-segment='4.5']")).Not.ToHaveCSSAsync("opacity", "1");

        await Jump(page, "1s", "01:00:00.000000");
        await Expect(page.Locator("#text")).ToHaveTextAsync("AL 01 01:00 on AL1 RING");
        await Expect(page.Locator("[data-segment='4.5']")).ToHaveCSSAsync("opacity", "1");

        var (script, snapshot) = (await Download(page, "#script"), await Download(page, "#save"));
        Shell.Run("run", "--script", script, "--save", _folder["replayed"]).Succeeds();
        Assert.Equal(File.ReadAllText(snapshot), File.ReadAllText(_folder["replayed"]));

        await page.EvaluateAsync("() => { AudioBufferSourceNode.prototype.start = () => document.title = 'heard'; }");
        await page.ClickAsync("#play");
        await Expect(page).ToHaveTitleAsync("heard");

        await page.FillAsync("#timeline", "0");
        await Expect(page.Locator("#time")).ToHaveTextAsync("00:00:00.000000");
        await page.SetInputFilesAsync("#snapshot-file", snapshot);
        await Expect(page.Locator("#time")).ToHaveTextAsync("01:00:00.000000");
        Assert.Empty(_problems);
    }

    [SkippableFact]
    public async Task It_stops_at_a_breakpoint_and_steps_back()
    {
        using var served = new Served("watch");
        await using var page = await chromium.Open(served.Address, _problems);
        await page.SelectOptionAsync("#sheet", new SelectOptionValue { Label = "watch.asm" });
        await page.ClickAsync(".line:has-text('JZ   next_second') .margin");
        await Expect(page.Locator("#remark")).ToHaveTextAsync("Breakpoint at tick+2");
        await Expect(page.Locator(".line.here.break")).ToContainTextAsync("JZ   next_second");
        await Expect(page.Locator("#stack")).ToContainTextAsync("idle+1");
        var (ticks, atBreakpoint) = (page.Locator("#ram [title*=TICKS]"), await page.InnerTextAsync("#counts"));
        var left = Convert.ToInt32(await ticks.InnerTextAsync(), 16);

        await page.ClickAsync("#step-back");
        await Expect(page.Locator(".line.here")).ToContainTextAsync("AI   TICKS, MINUS_ONE");
        await Expect(ticks).ToHaveTextAsync($"{left + 1:X2}");
        await page.Keyboard.PressAsync(".");
        await Expect(page.Locator("#counts")).ToHaveTextAsync(atBreakpoint);
        Assert.Empty(_problems);
    }

    [SkippableFact]
    public async Task Names_comments_and_artwork_stay_text()
    {
        const string Markup = "<b id=injected>x</b><img src=/icon.svg onload=document.title=1>";
        _folder.Write("code.asm", $"loop: JMP loop ; {Markup}");
        _folder.Write("face.svg", """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="document.title=1"><script>document.title=1</script>
            <rect id="injected" width="9" height="9" onclick="document.title=1"><title>1.4</title></rect></svg>
            """);
        using var served = new Served(_folder.Write("device.toml", $"""
            format = 1
            name = "{Markup}"
            description = "{Markup}"
            chip = "iz7013"
            firmware = "code.asm"
            artwork = "face.svg"
            """));
        await using var page = await chromium.Open(served.Address, _problems);
        foreach (var place in (string[])["#name", "#description", "#code"]) await Expect(page.Locator(place)).ToContainTextAsync(Markup);
        await page.ClickAsync("#face [data-segment]");
        await Expect(page.Locator("#injected, #face script, [onload], [onclick]")).ToHaveCountAsync(0);
        await Expect(page).ToHaveTitleAsync($"{Markup} · Recompiler");
        Assert.Empty(_problems);
    }

    private static async Task Jump(IPage page, string distance, string arrival)
    {
        await page.FillAsync("#distance", distance);
        await page.ClickAsync("#jump");
        await Expect(page.Locator("#time")).ToHaveTextAsync(arrival);
    }

    private async Task<string> Download(IPage page, string button)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync(button));
        await download.SaveAsAsync(_folder[download.SuggestedFilename]);
        return _folder[download.SuggestedFilename];
    }
}
