using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Bench;

/// <summary>The results for people: a row for each figure, and a column for each load.</summary>
internal static class BenchTable
{
    private static readonly (string Name, Func<BenchResult, string?> Cell)[] Rows =
    [
        ("Frames in a datagram", result => $"{result.FramesPerDatagram}"),
        ("Frames sent", result => $"{result.FramesSent:N0}"),
        ("Frames processed", result => $"{result.FramesProcessed:N0}"),
        ("Frames shed", result => $"{result.FramesShed:N0}"),
        ("Frames lost", result => $"{result.FramesLost:N0}"),
        ("Datagrams dropped by the kernel", result => result.DatagramsDropped is { } dropped ? $"{dropped:N0}" : "unknown"),
        ("Movements recognised", result => $"{result.Events:N0}"),
        ("Latency p50 / p99 / p99.9, ms", result => Describe(result.Latency)),
        ("  of a bare socket loop", result => Describe(result.Floor?.Latency)),
        ("CPU for each frame, µs", result => $"{result.CpuMicrosecondsPerFrame:0.00}"),
        ("  of a bare socket loop", result => result.Floor is { } floor ? $"{floor.CpuMicrosecondsPerFrame:0.00}" : null),
        ("Allocated for each frame, bytes", result => $"{result.BytesPerFrame:0.0}"),
        ("Full collections", result => $"{result.FullCollections}"),
        ("Heap for each glove, KB", result => $"{result.KilobytesPerGlove:0}"),
        ("Working set, MB", result => $"{result.WorkingSetMegabytes:0}"),
        ("With no gloves, % of a core", result => $"{result.IdleCores * 100:0.0}"),
        ("Gloves in the surge", result => result.Surge is { } surge ? $"{surge.Gloves}" : null),
        ("  latency of what was analysed, ms", result => Describe(result.Surge?.Latency)),
        ("  share analysed, worst to best glove",
            result => result.Surge is { } surge ? $"{surge.LeastShare:0.00} to {surge.GreatestShare:0.00}" : null),
        ("  recovery, s", result => result.Surge is { } surge ? surge.RecoverySeconds?.ToString("0.0", null) ?? "never" : null),
    ];

    public static void Print(Output output, IReadOnlyList<BenchResult> results) => output.Table(
        ["Gloves", .. results.Select(result => $"{result.Gloves}")],
        Rows.Where(row => results.Any(result => row.Cell(result) is not null))
            .Select(row => results.Select(result => row.Cell(result) ?? "").Prepend(row.Name)));

    private static string? Describe(Latencies? latency) =>
        latency is null
            ? null
            : $"{latency.P50Milliseconds:0.00} / {latency.P99Milliseconds:0.00} / {latency.P999Milliseconds:0.00}";
}
