using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Classic;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Evaluation;

internal sealed class ClassicView(ClassicModel model) : IModelView
{
    public Wavelet Wavelet => new(model.TimeLevels, model.TimeLevels);

    public double RowsPerSecond => model.Format.RateHertz / Wavelet.HopFrames();

    public IEnumerable<PatternView> Patterns => model.Patterns.Select(View);

    public string CorrelationSource =>
        "Pearson's r between the columns of that take. Each pattern is pruned on its own, and the marks are for this movement's.";

    public IReadOnlyList<WarpingStep> Align(Take take) => model.Align(take.Recording, take.Movement);

    public CorrelationMap Correlations(Take take)
    {
        var kept = model.Patterns.Single(pattern => pattern.Movement == take.Movement).Kept;
        var columns = Array.ConvertAll(model.Reduce(take.Recording), column => Array.ConvertAll(column, value => (double)value));
        return new CorrelationMap(
            [.. model.Columns],
            Array.ConvertAll(columns, row => Array.ConvertAll(columns, column => Pearson(row, column))),
            [.. columns.Select((_, index) => kept.Contains(index))]);
    }

    private static float Pearson(double[] first, double[] second) =>
        first is [] || second is [] ? float.NaN : (float)Correlation.Pearson(first, second);

    private PatternView View(ClassicPattern pattern) => new(
        pattern.Movement,
        pattern.RowCount / RowsPerSecond,
        model.Options.Normalise ? "normalised" : "wavelet of counts",
        pattern.Kept
            .Select((column, place) => new PatternTrace(model.Columns[column], pattern.Average[place], pattern.HalfWidth[place]))
            .OrderByDescending(trace => trace.Swing)
            .Take(PatternView.TracesShown));
}
