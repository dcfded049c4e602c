using System.Numerics;

namespace MotionStream.Signals.Noise;

/// <summary>
/// Adds up the squared differences of neighbouring cluster means, for clusters that start every <see cref="Stride"/> samples.
/// It keeps a ring of running sums and counts, so that any cluster's mean is two subtractions and a division.
/// </summary>
/// <param name="width">The channels, padded to whole vectors.</param>
/// <param name="lengths">The clusters' lengths in strides, rising.</param>
internal sealed class ClusterBank(int width, int stride, int[] lengths)
{
    // A cluster with more of its samples missing than this would be noticeably noisier than the others.
    private const double LeastPresentShare = 0.75;

    private readonly int _rows = (2 * lengths[^1]) + 1;
    private readonly double[] _sums = new double[((2 * lengths[^1]) + 1) * width];
    private readonly double[] _counts = new double[((2 * lengths[^1]) + 1) * width];
    private readonly double[] _squares = new double[lengths.Length * width];
    private readonly double[] _pairs = new double[lengths.Length * width];
    private long _newest;

    public int Stride => stride;

    public static int Padded(int channelCount) =>
        (channelCount + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    /// <summary>Takes each channel's sum and count from the start of the stream.</summary>
    public void Add(double[] sums, double[] counts)
    {
        _newest++;
        sums.CopyTo(_sums, Row(0));
        counts.CopyTo(_counts, Row(0));
        for (var index = 0; index < lengths.Length && 2 * lengths[index] <= _newest; index++)
        {
            Compare(lengths[index], index * width);
        }
    }

    public IEnumerable<(long Samples, double Deviation)> Deviations(int channel) =>
        from index in Enumerable.Range(0, lengths.Length)
        let place = (index * width) + channel
        where _pairs[place] > 0
        select ((long)lengths[index] * stride, Math.Sqrt(_squares[place] / _pairs[place] / 2));

    private int Row(int stridesAgo) => (int)((_newest - stridesAgo) % _rows) * width;

    private void Compare(int length, int totals)
    {
        var (end, middle, start) = (Row(0), Row(length), Row(2 * length));
        var least = new Vector<double>(LeastPresentShare * length * stride);
        for (var channel = 0; channel < width; channel += Vector<double>.Count)
        {
            var (middleSum, middleCount) = (At(_sums, middle + channel), At(_counts, middle + channel));
            var earlier = middleCount - At(_counts, start + channel);
            var later = At(_counts, end + channel) - middleCount;
            var difference =
                ((At(_sums, end + channel) - middleSum) / later) - ((middleSum - At(_sums, start + channel)) / earlier);
            var counts =
                Vector.AsVectorDouble(Vector.GreaterThanOrEqual(earlier, least) & Vector.GreaterThanOrEqual(later, least));
            (At(_squares, totals + channel) + ((difference * difference) & counts)).CopyTo(_squares, totals + channel);
            (At(_pairs, totals + channel) + (Vector<double>.One & counts)).CopyTo(_pairs, totals + channel);
        }

        static Vector<double> At(double[] values, int index) => new(values, index);
    }
}
