using MotionStream.Recognition.Classic;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Tests.Classic;

/// <summary>Each step of the method, against numbers worked out from its definition.</summary>
public class ClassicStepTests
{
    private static readonly ClassicOptions Counts = new() { Normalise = false };

    [Theory]
    [InlineData(16, 212, 24, 2)]
    [InlineData(16, 100, 24, 1)]
    [InlineData(5, 25, 12, 0)]
    [InlineData(3, 79, 12, 0)]
    [InlineData(1, 1600, 6, 2)]
    public void Levels_Keep20HertzAndNeverMixAxes(int sensors, double rate, int columns, int timeLevels)
    {
        var reduction = new ClassicReduction(new StreamFormat(DeviceLayout.Numbered(sensors), rate), new ClassicOptions());

        Assert.Equal((columns, timeLevels), (reduction.Columns.Count, reduction.TimeLevels));
        Assert.All(reduction.Columns, column => Assert.Single(column.Terms.DistinctBy(term => term.Channel.Axis)));
        Assert.Equal(reduction.Columns.OrderBy(column => column.Terms[0].Channel.Axis), reduction.Columns);
    }

    [Fact]
    public void OddSizes_TransformedAsByPyWavelets()
    {
        // pywt.wavedec2(numpy.arange(35).reshape(7, 5) ** 2, 'db1', 'symmetric', level=2)[0]
        float[][] expected = [[454, 3154], [654, 3729]];
        var take = Take(5, 7, (frame, sensor) => MathF.Pow((5 * frame) + sensor, 2));

        var columns = new ClassicReduction(take.Format, Counts).Apply(take);

        Assert.Equal(expected.SelectMany(column => column), columns.SelectMany(column => column), Near);
    }

    [Fact]
    public void Normalised_EachColumnSpansMinusOneToOne()
    {
        var take = Take(2, 3, (frame, sensor) => sensor == 0 ? 10 + (frame * frame) : 7);

        var columns = new ClassicReduction(take.Format, new ClassicOptions { Wavelet = false }).Apply(take);

        Assert.Equal([-1, -0.5f, 1, 0, 0, 0], columns.SelectMany(column => column), Near);
    }

    [Fact]
    public void MissingSamples_NeverReachAColumn()
    {
        var take = Take(4, 8, (frame, sensor) => sensor == 1 || (sensor == 2 && frame % 2 == 0) ? float.NaN : 5);

        Assert.Equal([20, 20], Assert.Single(new ClassicReduction(take.Format, Counts).Apply(take)), Near);
    }

    [Theory]
    [InlineData(Averaging.Mean, 7)]
    [InlineData(Averaging.Median, 4)]
    [InlineData(Averaging.Geometric, 4)]
    [InlineData(Averaging.Weighted, 217f / 49)]
    public void Takes_AveragedAsAsked(Averaging averaging, float expected) =>
        Assert.Equal(expected, new PatternAveraging([[[1]], [[4]], [[16]]]).Average(averaging)[0][0], 1e-5f);

    [Fact]
    public void GeometricMeanOfSignedValues_LiesAmongThem() =>
        Assert.Equal(MathF.Sqrt(8) - 3, new PatternAveraging([[[-1]], [[1]]]).Average(Averaging.Geometric)[0][0], 1e-5f);

    [Fact]
    public void ShorterTake_StretchedToTheLongest()
    {
        var averaging = new PatternAveraging([[[0, 4]], [[0, 4, 4]]]);

        Assert.Equal([0, 3, 4], averaging.Average(Averaging.Mean)[0]);
        Assert.Equal([0, 1.96f, 0], averaging.HalfWidth()[0]);
    }

    [Fact]
    public void Pruning_DropsWhatFollowsOrOpposesAKeptColumn()
    {
        // Waves 20° apart correlate at 0.94, and 40° apart at 0.77: the third is near the second only, which has gone.
        int[] phases = [0, 20, 40, 180, 90];
        var columns = phases
            .Select(phase => Enumerable.Range(0, 36).Select(at => float.SinPi(((10 * at) + phase) / 180f)).ToArray());

        Assert.Equal([0, 2, 4], ClassicTrainer.Prune([.. columns]));
    }

    [Fact]
    public void Distance_IsTheRootOfTheSquaresOnKeptColumns()
    {
        var matcher = new PatternMatcher(kept: [0, 2], [[0, 10], [0, 10]]);

        Assert.Equal(5, matcher.Compare([[0, 0, 13], [99, 99, 99], [0, 0, 14]])!.Value.Distance, 1e-3);
    }

    [Fact]
    public void Interval_IsThatOfTheMean()
    {
        var interval = DistanceInterval.Of([8, 8, 12, 12]);

        Assert.Equal(new DistanceInterval(10, 10 - 1.96, 10 + 1.96), interval);
        Assert.False(interval.Contains(8));
    }

    private static bool Near(float expected, float actual) => Math.Abs(expected - actual) < 0.01;

    /// <summary>One axis of each sensor, given in counts; NaN is a missing sample.</summary>
    private static Recording Take(int sensors, int frameCount, Func<int, int, float> counts)
    {
        var frames = new FrameSequence(sensors);
        for (var frame = 0; frame < frameCount; frame++)
        {
            var values = Enumerable.Range(0, sensors).Select(sensor => counts(frame, sensor) * 500 / 32768).ToArray();
            SampleState[] states = [.. values.Select(value => float.IsNaN(value) ? SampleState.Missing : SampleState.Measured)];
            frames.Add(new Frame(frame / 212.0, values, states));
        }

        return new Recording("take", new StreamFormat(DeviceLayout.Numbered(sensors, Axes.Gx), 212), frames, []);
    }
}
