using Microsoft.Playwright;
using Recompiler.Tests.Support;

namespace Recompiler.Tests.Workbench;

/// <summary>The system's Chromium, started once for the tests of a class. Playwright downloads no browser.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const int PatienceMilliseconds = 60_000;

    private IPlaywright _playwright;
    private IBrowser _browser;

    /// <summary>
    /// Opens the page and waits for its first frame. Whatever goes wrong in it, or is asked of another host, is a problem.
    /// </summary>
    public async Task<IPage> Open(Uri address, List<string> problems)
    {
        var program = Installed.Program("chromium", "chromium-browser", "google-chrome");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
        var page = await _browser.NewPageAsync(new() { ViewportSize = new() { Width = 1280, Height = 800 } });
        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        page.SetDefaultTimeout(PatienceMilliseconds);
        page.PageError += (_, error) => problems.Add(error);
        page.Console += (_, message) => problems.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) => problems.AddRange(request.Url.Contains(address.Authority) ? [] : [request.Url]);
        await page.GotoAsync(address.AbsoluteUri);
        await Assertions.Expect(page.Locator("body")).Not.ToHaveAttributeAsync("data-state", "connecting");
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is not null) await _browser.DisposeAsync();
        _playwright?.Dispose();
    }
}
