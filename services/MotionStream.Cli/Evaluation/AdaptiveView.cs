using MotionStream.Recognition;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Cli.Evaluation;

internal sealed class AdaptiveView(AdaptiveModel model) : IModelView
{
    public Wavelet Wavelet => model.Data.Plan.Wavelet;

    public double RowsPerSecond => model.RowsPerSecond;

    public IEnumerable<PatternView> Patterns => model.TrainedMovements.Select(View);

    public string CorrelationSource => "Pearson's r between the candidate features, over the training takes.";

    public IReadOnlyList<WarpingStep> Align(Take take) => model.Judge(take.Recording, take.Movement).Path;

    public CorrelationMap Correlations(Take take) => model.Correlations;

    /// <summary>The channels that weigh most in the movement, all of one kind so that they share an axis.</summary>
    private PatternView View(TrainedMovement movement)
    {
        var reference = movement.Reference;
        var kinds =
            from channel in model.Format.Layout.Channels.Index()
            let scaling = model.Reduction.Channels[channel.Index]
            let trace = new PatternTrace(
                channel.Item.Name,
                Array.ConvertAll(reference.Mean, row => row[channel.Index]),
                Array.ConvertAll(reference.HalfWidth, row => row[channel.Index]))
            orderby trace.Swing * scaling.Scale * scaling.Weight descending
            group trace by channel.Item.Axis?.Unit() ?? "the device's units";
        var strongest = kinds.First();
        return new PatternView(movement.Name, reference.Seconds, strongest.Key, strongest.Take(PatternView.TracesShown));
    }
}
