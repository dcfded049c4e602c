using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Features;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Training;

/// <summary>Every feature that a pair of wavelet levels offers, and how they behave over the training takes.</summary>
internal sealed class FeatureStatistics
{
    private const int MostRows = 3000;

    public FeatureStatistics(Corpus corpus, Wavelet wavelet, int sensorLevels)
    {
        var layout = corpus.Layout;
        Features =
        [
            .. Enumerable.Range(0, layout.Width)
                .GroupBy(index => layout.Channels[index] is { Axis: { } axis } channel
                    ? (channel.Sensor >> sensorLevels, axis)
                    : (-1 - index, default))
                .Select(group => group.ToArray()),
        ];

        var map = new FeatureMap(new FeaturePlan(wavelet, sensorLevels, corpus.Scalings, Features));
        var takes = corpus.Takes(wavelet);
        var stride = 1 + (takes.Sum(take => take.Motion.Length) / MostRows);
        var rows = new FrameSequence(map.Count);
        Energies = [.. corpus.Movements.Select(_ => new float[map.Count])];
        foreach (var take in takes)
        {
            for (var row = 0; row < take.Motion.Length; row += stride)
            {
                map.Add(take.Rows[take.Motion.Start + row], rows);
                var values = rows.ValuesAt(rows.Count - 1);
                TensorPrimitives.MultiplyAdd<float>(values, values, Energies[take.Movement], Energies[take.Movement]);
            }
        }

        // A missing value is zero here, which is rest.
        double[][] columns = [.. Features.Select((_, feature) => Column(rows, feature))];
        Variances = Array.ConvertAll(columns, column => (float)column.PopulationVariance());
        Correlations = Array.ConvertAll(
            Correlation.PearsonMatrix(columns).ToRowArrays(),
            row => Array.ConvertAll(row, r => double.IsFinite(r) ? (float)Math.Round(r, 2) : 0));
    }

    /// <summary>The channels that each averages.</summary>
    public int[][] Features { get; }

    public float[] Variances { get; }

    public float[][] Correlations { get; }

    /// <summary>By movement, then feature.</summary>
    public float[][] Energies { get; }

    private static double[] Column(FrameSequence rows, int feature) =>
        [.. Enumerable.Range(0, rows.Count).Select(row => (double)rows.ValuesAt(row)[feature])];
}
