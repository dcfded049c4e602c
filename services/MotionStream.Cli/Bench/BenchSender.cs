using System.CommandLine;
using System.Diagnostics;
using System.Net;
using System.Text.Json;
using MotionStream.Cli.Terminal;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;
using MotionStream.Simulation.Sending;

namespace MotionStream.Cli.Bench;

/// <summary>The process that sends a load, so that its work and its garbage are not the service's.</summary>
internal static class BenchSender
{
    private const string CommandName = "bench-sender";
    private const int People = 4;
    private const double LoopSeconds = 20;

    private static readonly TimeSpan ScrapeInterval = TimeSpan.FromSeconds(5);

    /// <summary>The hidden command that <see cref="RunAsync"/> starts.</summary>
    public static Command Create(Output output)
    {
        var order = new Argument<string>("ORDER");
        var command = new Command(CommandName) { order };
        command.Hidden = true;
        command.SetAction(async (parsed, cancellation) =>
        {
            var report = await SendAsync(JsonSerializer.Deserialize<Order>(parsed.GetRequiredValue(order))!, cancellation);
            output.Line(JsonSerializer.Serialize(report));
        });
        return command;
    }

    /// <param name="metrics">Scraped meanwhile, as Prometheus would.</param>
    public static async Task<SenderReport> RunAsync(BenchLoad load, int port, Uri? metrics, CancellationToken cancellation)
    {
        string[] arguments = [CommandName, JsonSerializer.Serialize(new Order(load, port, metrics))];
        var start = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "motionstream"
            ? new ProcessStartInfo(Environment.ProcessPath!, arguments)
            : new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "motionstream.dll"), .. arguments]);
        start.RedirectStandardOutput = true;
        using var process = Process.Start(start)!;
        try
        {
            var report = await process.StandardOutput.ReadToEndAsync(cancellation);
            return report.Length > 0
                ? JsonSerializer.Deserialize<SenderReport>(report)!
                : throw new IOException("the sending process failed");
        }
        finally
        {
            process.Kill();
        }
    }

    private static async Task<SenderReport> SendAsync(Order order, CancellationToken cancellation)
    {
        var load = order.Load;
        var restless = new PerformanceOptions { MinimumPauseSeconds = 0, MaximumPauseSeconds = 0 };
        var hands = Enumerable.Range(101, People)
            .Select(person => SimulatedHand.Improvise(LoopSeconds, restless with { Person = person }))
            .ToList();

        // Each glove starts somewhere else in its loop, so that their movements do not all end together.
        var random = new Random(1);
        var gloves = Enumerable.Range(0, load.Gloves).Select(index => new SimulatedGlove(
            FrameSources.Looped(hands[index % People], load.Seconds, random.Next(BenchLoad.FrameAt(LoopSeconds))),
            new GloveOptions($"{load.Prefix}{index}") { FramesPerDatagram = load.FramesPerDatagram }));

        using var http = new HttpClient();
        await ScrapeAsync();
        var sending = UdpSender.SendAsync(new IPEndPoint(IPAddress.Loopback, order.Port), [.. gloves], stop: cancellation);
        while (await Task.WhenAny(sending, Task.Delay(ScrapeInterval, CancellationToken.None)) != sending)
        {
            await ScrapeAsync();
        }

        return await sending;

        Task ScrapeAsync() => order.Metrics is null ? Task.CompletedTask : http.GetByteArrayAsync(order.Metrics, cancellation);
    }

    private sealed record Order(BenchLoad Load, int Port, Uri? Metrics);
}
