using MotionStream.Biomechanics.Gait;

namespace MotionStream.Cli.Analysis.Gait;

/// <summary>One walk, from one file or from a file for each foot.</summary>
/// <param name="Traces">By the strides' sensor; empty unless a report needs them.</param>
internal sealed record Visit(string[] Paths, List<StrideEvent> Strides, IReadOnlyDictionary<string, SignalTrace> Traces)
{
    public string Name => string.Join(" + ", Paths);

    public GaitSummary Summary { get; } = GaitSummary.Of(Strides);
}
