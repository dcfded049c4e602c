using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Verification;

/// <summary>
/// Describes a stretch of rows, of any length, by a fixed list of numbers for the verifier's trees: a table of statistics for
/// each channel, and then a few for the whole device. All are in usual movements, as <see cref="ChannelScaling"/> defines them.
/// </summary>
internal sealed class Descriptor
{
    private const int Parts = 5;

    // The context. Every decision waits for what follows the stretch, so that is short.
    private const double BeforeSeconds = 0.3;
    private const double AfterSeconds = 0.14;

    // The rows of the table. Parts have equal shares of the time, and legs equal shares of the turning. A shape is one of those
    // over the spread of all channels of its kind, so that it is the same for a large and a small performance.
    private const int Mean = 0;
    private const int Spread = 1;
    private const int Change = 2;
    private const int Highest = 3;
    private const int Lowest = 4;
    private const int SpreadShare = 5;
    private const int FirstPart = 6;
    private const int FirstShape = FirstPart + Parts;
    private const int FirstLeg = FirstShape + Parts;
    private const int FirstLegShape = FirstLeg + Parts;
    private const int Before = FirstLegShape + Parts;
    private const int After = Before + 1;
    private const int ChangeBefore = Before + 2;
    private const int ChangeAfter = Before + 3;
    private const int Statistics = Before + 4;

    // For each kind of channel, over all its sensors: spread, change, their ratio, and the change before and after.
    private const int Pooled = 5;
    private const int PooledBefore = 3;

    // These few say more than any one channel does, so each is offered to the trees this many times.
    private const int PooledWeight = 5;

    // Keeps noise from being blown up into a shape.
    private const float LeastSpread = 0.03f;

    private static readonly int Lanes = Vector256<float>.Count;

    private readonly int _width;
    private readonly int _stride;
    private readonly float[] _centres;
    private readonly float[] _scales;
    private readonly float[] _gyroscopeScales;

    // For each kind of channel that the device has: 1 / n in each of its n channels, and 0 in the others.
    private readonly float[][] _kinds;

    public Descriptor(RowLayout layout, ChannelScaling[] scalings, double rowsPerSecond)
    {
        (Layout, Scalings) = (layout, scalings);
        _width = layout.Width;
        _stride = (_width + Lanes - 1) / Lanes * Lanes;
        float[] ByChannel(Func<int, float> valueOf) =>
            [.. Enumerable.Range(0, _stride).Select(channel => channel < _width ? valueOf(channel) : 0)];

        _centres = ByChannel(channel => scalings[channel].Centre);
        _scales = ByChannel(channel => scalings[channel].Scale);
        _gyroscopeScales = ByChannel(channel => layout.Channels[channel].Kind == ChannelKind.Gyroscope ? _scales[channel] : 0);
        _kinds = [.. layout.Channels.CountBy(channel => channel.Kind)
            .Select(kind => ByChannel(channel => layout.Channels[channel].Kind == kind.Key ? 1f / kind.Value : 0))];
        RowsBefore = (int)Math.Ceiling(BeforeSeconds * rowsPerSecond);
        RowsAfter = Math.Max(2, (int)Math.Round(AfterSeconds * rowsPerSecond));
    }

    public RowLayout Layout { get; }

    public ChannelScaling[] Scalings { get; }

    /// <summary>The context: what led up to a stretch, and what followed it.</summary>
    public int RowsBefore { get; }

    public int RowsAfter { get; }

    public int Length => (Statistics * _stride) + (Pooled * _kinds.Length) + 1;

    /// <summary>The places in a description that tell of these channels, and those that tell of the whole device.</summary>
    /// <param name="withContext">Without it, all that is told of the context is whether the device comes to a stop.</param>
    public int[] PlacesOf(IReadOnlyCollection<int> channels, bool withContext) =>
    [
        .. from statistic in Enumerable.Range(0, withContext ? Statistics : Before)
           from channel in channels
           select (statistic * _stride) + channel,
        .. from index in Enumerable.Range(0, (Pooled * _kinds.Length) + 1)
           where withContext || index % Pooled != PooledBefore
           from _ in Enumerable.Range(0, PooledWeight)
           select (Statistics * _stride) + index,
    ];

    /// <summary>How fast the sensors turn in some rows, all gyroscopes together.</summary>
    public float MeanTurning(Excerpt rows, int from, int to)
    {
        var sum = 0f;
        for (var row = from; row < to; row++)
        {
            sum += TurningAt(rows, row);
        }

        return sum / (to - from);
    }

    /// <param name="rows">The stretch with its context on both sides.</param>
    public void Describe(Excerpt rows, Span<float> description)
    {
        Span<int> legs = stackalloc int[Parts + 1];
        FindLegs(rows, legs);
        for (var channel = 0; channel < _stride; channel += Lanes)
        {
            DescribeChannels(rows, legs, channel, description);
        }

        Pool(description);
        description[Length - 1] = MathF.Log(rows.RowCount - RowsBefore - RowsAfter);
    }

    private float TurningAt(Excerpt rows, int row)
    {
        Vector256<float> squares = default;
        for (var channel = 0; channel < _stride; channel += Lanes)
        {
            var values = Vector256.Create(rows.ValuesWithSlack[((row * _width) + channel)..]);
            var rates = (values - Vector256.Create(_centres, channel)) * Vector256.Create(_gyroscopeScales, channel);
            squares += rates * rates;
        }

        return MathF.Sqrt(Vector256.Sum(squares));
    }

    /// <summary>Cuts the stretch into legs, which are the same at any rhythm.</summary>
    private void FindLegs(Excerpt rows, Span<int> legs)
    {
        var count = rows.RowCount - RowsBefore - RowsAfter;
        Span<float> travelled = stackalloc float[count];
        var sum = 0f;
        for (var row = 0; row < count; row++)
        {
            travelled[row] = sum += LeastSpread + TurningAt(rows, RowsBefore + row);
        }

        for (int leg = 0, row = 0; leg <= Parts; leg++)
        {
            while (row < count - 1 && travelled[row] < sum * leg / Parts)
            {
                row++;
            }

            legs[leg] = row;
        }
    }

    private void DescribeChannels(Excerpt rows, ReadOnlySpan<int> legs, int channel, Span<float> description)
    {
        var columns = new Columns(rows.ValuesWithSlack[channel..], _width);
        var (first, count) = (RowsBefore, rows.RowCount - RowsBefore - RowsAfter);
        var (centre, scale) = (Vector256.Create(_centres, channel), Vector256.Create(_scales, channel));
        var isGyroscope = Vector256.GreaterThan(Vector256.Create(_gyroscopeScales, channel), default);
        var table = description[channel..];
        var mean = columns.Mean(first, first + count);

        Vector256<float> squares = default, highest = mean, lowest = mean;
        for (var row = first; row < first + count; row++)
        {
            var values = columns[row];
            squares += (values - mean) * (values - mean);
            (highest, lowest) = (Vector256.MaxNative(highest, values), Vector256.MinNative(lowest, values));
        }

        Store(table, Mean, mean - centre);
        Store(table, Spread, Vector256.Sqrt(squares / count));
        Store(table, Change, columns.Change(first, first + count));
        Store(table, Highest, highest - centre);
        Store(table, Lowest, lowest - centre);
        for (var part = 0; part < Parts; part++)
        {
            var (from, to) = (part * count / Parts, (((part + 1) * count) + Parts - 1) / Parts);
            Store(table, FirstPart + part, columns.Mean(first + from, first + to) - mean);

            // A gyroscope tells how far it has turned by the end of the leg, and other channels where they are during it.
            var leg = columns.Mean(first + legs[part], first + legs[part + 1] + 1) - mean;
            var turned = (columns.Mean(first, first + legs[part + 1] + 1) - centre) * ((legs[part + 1] + 1f) / count);
            Store(table, FirstLeg + part, Vector256.ConditionalSelect(isGyroscope, turned, leg));
        }

        Store(table, Before, columns.Mean(0, first) - mean);
        Store(table, After, columns.Mean(first + count, rows.RowCount) - mean);
        Store(table, ChangeBefore, columns.Change(0, first));
        Store(table, ChangeAfter, columns.Change(first + count, rows.RowCount));

        void Store(Span<float> table, int statistic, Vector256<float> values) =>
            (values * scale).CopyTo(table[(statistic * _stride)..]);
    }

    private void Pool(Span<float> description)
    {
        Span<float> gains = stackalloc float[_stride];
        var pooled = description[(Statistics * _stride)..];
        foreach (var kind in _kinds)
        {
            var spread = LeastSpread + TensorPrimitives.Dot<float>(kind, Row(description, Spread));
            var change = TensorPrimitives.Dot<float>(kind, Row(description, Change));
            (pooled[0], pooled[1], pooled[2]) = (spread, change, change / spread);
            pooled[3] = TensorPrimitives.Dot<float>(kind, Row(description, ChangeBefore)) / spread;
            pooled[4] = TensorPrimitives.Dot<float>(kind, Row(description, ChangeAfter)) / spread;
            pooled = pooled[Pooled..];
            TensorPrimitives.MultiplyAdd(kind, 1 / (spread * TensorPrimitives.Max<float>(kind)), gains, gains);
        }

        TensorPrimitives.Multiply(Row(description, Spread), gains, Row(description, SpreadShare));
        for (var part = 0; part < Parts; part++)
        {
            TensorPrimitives.Multiply(Row(description, FirstPart + part), gains, Row(description, FirstShape + part));
            TensorPrimitives.Multiply(Row(description, FirstLeg + part), gains, Row(description, FirstLegShape + part));
        }
    }

    private Span<float> Row(Span<float> description, int statistic) => description.Slice(statistic * _stride, _stride);

    /// <summary>
    /// Eight neighbouring channels, row by row. Lanes beyond the last channel hold other values, and are scaled by 0.
    /// </summary>
    private readonly ref struct Columns(ReadOnlySpan<float> values, int width)
    {
        private readonly ReadOnlySpan<float> _values = values;

        public Vector256<float> this[int row] => Vector256.Create(_values[(row * width)..]);

        public Vector256<float> Mean(int from, int to)
        {
            Vector256<float> sum = default;
            for (var row = from; row < to; row++)
            {
                sum += this[row];
            }

            return sum / (to - from);
        }

        /// <summary>The mean size of a step from one row to the next.</summary>
        public Vector256<float> Change(int from, int to)
        {
            Vector256<float> sum = default;
            for (var row = from + 1; row < to; row++)
            {
                sum += Vector256.Abs(this[row] - this[row - 1]);
            }

            return sum / Math.Max(1, to - from - 1);
        }
    }
}
