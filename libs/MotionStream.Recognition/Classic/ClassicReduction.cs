using System.Numerics;
using System.Numerics.Tensors;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Wavelets;

namespace MotionStream.Recognition.Classic;

/// <summary>Steps 1 to 3: channels sorted by axis, the two-dimensional Haar approximation, and normalisation.</summary>
internal sealed class ClassicReduction
{
    private const int PublishedLevels = 2;
    private const double KeptHertz = 20;

    private readonly StreamFormat _format;
    private readonly bool _normalise;

    public ClassicReduction(StreamFormat format, ClassicOptions options)
    {
        var levels = options.Wavelet ? PublishedLevels : 0;
        _format = format;
        _normalise = options.Normalise;
        TimeLevels = Math.Min(levels, BitOperations.Log2((uint)(format.RateHertz / (2 * KeptHertz))));

        var channels = format.Layout.Channels;
        var axes = channels.Where(channel => channel.Axis is not null).GroupBy(channel => channel.Axis).OrderBy(axis => axis.Key);
        Columns =
        [
            .. axes.SelectMany(axis => Approximate([.. axis], Math.Min(levels, BitOperations.Log2((uint)axis.Count())))),
            .. channels.Where(channel => channel.Axis is null).Select(channel => new Column([(channel, 1)])),
        ];
    }

    public int TimeLevels { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The channels that go into the columns which some pattern kept.</summary>
    public IEnumerable<Channel> ChannelsOf(IEnumerable<ClassicPattern> patterns) =>
        patterns.SelectMany(pattern => pattern.Kept).Distinct().Order()
            .SelectMany(column => Columns[column].Terms, (_, term) => term.Channel);

    /// <exception cref="InvalidInputException">The take is too long to warp.</exception>
    public void RequireSize(Recording take)
    {
        var mostFrames = ClassicModel.MaximumRows << TimeLevels;
        if (FramesAtModelRate(take) > mostFrames)
        {
            throw new InvalidInputException(
                $"{take.Name}: a take for the classic method lasts at most {mostFrames / _format.RateHertz:0.#} s at this rate");
        }
    }

    /// <summary>A conditioned take by column, then row. A column is empty when none of its sensors gave anything.</summary>
    public float[][] Apply(Recording take) => [.. Columns.Select(column => Apply(column, take))];

    /// <summary>The transform is linear, so its response to each channel alone gives that channel's weight.</summary>
    private static IEnumerable<Column> Approximate(Channel[] axis, int levels)
    {
        // The method was published on sensor counts, which sets how gyroscopes weigh against accelerometers.
        var counts = 1 / SensorRanges.Glove.UnitsPerCount(axis[0].Axis!.Value);
        return axis
            .Select((channel, index) =>
                (channel, Haar.Approximate([.. axis.Select(other => other == channel ? counts : 0)], levels)[index >> levels]))
            .Chunk(1 << levels)
            .Select(terms => new Column(terms));
    }

    /// <summary>A channel's values, each gap held at the value before it. Null when there are none.</summary>
    private static float[]? Read(Recording take, Channel channel)
    {
        var index = take.Format.Layout.IndexOfChannel(channel.Name);
        float[]? values = null;
        for (var row = 0; index >= 0 && row < take.Frames.Count; row++)
        {
            var isPresent = take.Frames.StatesAt(row)[index] != SampleState.Missing;
            if (values is not null)
            {
                values[row] = isPresent ? take.Frames.ValuesAt(row)[index] : values[row - 1];
            }
            else if (isPresent)
            {
                values = new float[take.Frames.Count];
                values.AsSpan(0, row + 1).Fill(take.Frames.ValuesAt(row)[index]);
            }
        }

        return values;
    }

    private static void Normalise(Span<float> column)
    {
        var (least, most) = (TensorPrimitives.Min(column), TensorPrimitives.Max(column));
        TensorPrimitives.Subtract(column, (least + most) / 2, column);
        TensorPrimitives.Multiply(column, most > least ? 2 / (most - least) : 0, column);
    }

    private int FramesAtModelRate(Recording take) =>
        Math.Max(1, (int)Math.Round(take.Frames.Count * _format.RateHertz / take.Format.RateHertz));

    private float[] Apply(Column column, Recording take)
    {
        var sum = new float[take.Frames.Count];
        var (presentWeight, wholeWeight) = (0f, 0f);
        foreach (var (channel, weight) in column.Terms)
        {
            wholeWeight += weight;
            if (Read(take, channel) is { } values)
            {
                TensorPrimitives.MultiplyAdd(values, weight, sum, sum);
                presentWeight += weight;
            }
        }

        if (presentWeight == 0)
        {
            return [];
        }

        // The neighbours of a silent sensor stand in for it.
        TensorPrimitives.Multiply(sum, wholeWeight / presentWeight, sum);
        var rows = Haar.Approximate(Series.Stretch(sum, FramesAtModelRate(take)), TimeLevels);
        if (_normalise)
        {
            Normalise(rows);
        }

        return rows;
    }

    /// <summary>A weighted sum of neighbouring sensors on one axis.</summary>
    public sealed record Column((Channel Channel, float Weight)[] Terms)
    {
        /// <summary><c>gx_1…gx_4</c>, or a lone channel's own name.</summary>
        public string Name => Terms.Length == 1 ? Terms[0].Channel.Name : $"{Terms[0].Channel.Name}…{Terms[^1].Channel.Name}";
    }
}
