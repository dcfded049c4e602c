using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace MotionStream.Server.Tests.WebConsole;

/// <summary>One real browser for a class of tests, started by the first that needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    /// <summary>A page with cookies of its own. Skips the test when there is no Chromium.</summary>
    internal async Task<Tab> Open(Uri address)
    {
        var program = ExternalProgram.Require("chromium");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu"] });

        var tab = new Tab(await _browser.NewPageAsync(new() { ReducedMotion = ReducedMotion.Reduce }));
        await tab.Page.GotoAsync(address.ToString());
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }
}

/// <summary>The console as a user finds their way in it: by roles, labels and words.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page)
    {
        Page = page;
        page.SetDefaultTimeout((float)Eventually.Deadline.TotalMilliseconds);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type is "error" or "warning")
            {
                Errors.Enqueue($"{message.Location}: {message.Text}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>What the browser's console has shown, and uncaught exceptions.</summary>
    public ConcurrentQueue<string> Errors { get; } = new();

    public Task Visit(string pageName) => Page.GetByRole(AriaRole.Navigation).GetByText(pageName).ClickAsync();

    public Task Press(string name) => Button(name).First.ClickAsync();

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Card(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public Task Shows(string text, ILocator? within = null) =>
        (within ?? Page.Locator("body")).GetByText(text).Filter(new() { Visible = true }).First.WaitForAsync();

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();
}
