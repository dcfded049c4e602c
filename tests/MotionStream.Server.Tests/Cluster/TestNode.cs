using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline.Cluster;

namespace MotionStream.Server.Tests.Cluster;

/// <summary>A node inside the test's process. Its log is kept, and printed if the test fails.</summary>
internal sealed class TestNode : ILoggerProvider, ILogger, IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _log = new();

    public TestService Service { get; private set; } = null!;

    public string Log => string.Join('\n', _log);

    public bool IsStopping => Service.Get<IHostApplicationLifetime>().ApplicationStopping.IsCancellationRequested;

    public static async Task<TestNode> Start(ClusterOptions options)
    {
        // Other tests run beside these, and none of these waits for a node to be missed.
        var patient = options with { Patience = TimeSpan.FromSeconds(60) };
        var node = new TestNode();
        node.Service = await TestService.Start(
            settings => settings with { Pipeline = settings.Pipeline with { Cluster = patient } },
            services =>
                services.AddLogging(logging => logging.AddProvider(node).AddFilter<TestNode>(null, LogLevel.Information)));
        return node;
    }

    public async Task<bool> IsReady() => (await Service.Http.GetAsync("/readyz")).IsSuccessStatusCode;

    public Task BecomesReady() => Eventually.Get(IsReady, isReady => isReady);

    public Task Says(string words) => Eventually.True(() => Log.Contains(words, StringComparison.Ordinal), $"it says '{words}'");

    public async Task<string> ReasonForStopping()
    {
        await Eventually.True(() => IsStopping);
        return Assert.Single(_log, line => line.StartsWith("Critical: This node is stopping", StringComparison.Ordinal));
    }

    public async ValueTask DisposeAsync()
    {
        TestContext.Current.TestOutputHelper?.WriteLine($"--- A node's log\n{Log}");
        await Service.DisposeAsync().AsTask().WaitAsync(Eventually.Deadline);
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) =>
        categoryName.StartsWith("Microsoft", StringComparison.Ordinal)
            ? Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance
            : this;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        _log.Enqueue($"{logLevel}: {formatter(state, exception)}");

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void IDisposable.Dispose()
    {
    }
}
