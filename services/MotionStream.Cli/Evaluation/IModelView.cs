using MotionStream.Recognition;
using MotionStream.Recognition.Classic;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Evaluation;

/// <summary>What a report shows of a model, whichever method made it.</summary>
internal interface IModelView
{
    Wavelet Wavelet { get; }

    double RowsPerSecond { get; }

    IEnumerable<PatternView> Patterns { get; }

    /// <summary>A sentence that says what the correlations were taken over.</summary>
    string CorrelationSource { get; }

    static IModelView Of(IMovementModel model) =>
        model is ClassicModel classic ? new ClassicView(classic) : new AdaptiveView((AdaptiveModel)model);

    IReadOnlyList<WarpingStep> Align(Take take);

    CorrelationMap Correlations(Take take);
}

internal sealed record PatternView(string Movement, double Seconds, string Unit, IEnumerable<PatternTrace> Traces)
{
    /// <summary>More corridors than this hide one another.</summary>
    public const int TracesShown = 3;
}

internal sealed record PatternTrace(string Name, float[] Mean, float[] HalfWidth)
{
    public float Swing => Mean.Max() - Mean.Min();
}
