using MotionStream.Recognition.Warping;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Models;

namespace MotionStream.Recognition.Classic;

/// <summary>Gainiyarov's method (2023): one averaged pattern for each movement, accepted by an interval of distances.</summary>
public sealed class ClassicModel : IMovementModel
{
    public const string FileFormat = "motionstream-classic";

    /// <summary>The longest take, after the wavelet: 154 s on the glove. Warping costs the square of it.</summary>
    internal const int MaximumRows = 8192;

    private static readonly ModelFile File = new(FileFormat, 1);

    private readonly StoredClassicModel _stored;
    private readonly ClassicReduction _reduction;
    private readonly PatternMatcher[] _matchers;
    private readonly Channel[] _neededChannels;

    internal ClassicModel(StoredClassicModel stored)
    {
        _stored = stored;
        Format = new StreamFormat(stored.Layout, stored.RateHertz);
        _reduction = new ClassicReduction(Format, stored.Options);
        _matchers = [.. Patterns.Select(pattern => new PatternMatcher(pattern.Kept, pattern.Average))];
        _neededChannels =
        [
            .. _reduction.ChannelsOf(Patterns),
            .. stored.Layout.Channels.Where(channel => stored.Gate.Rest.ContainsKey(channel.Name)),
        ];
    }

    public string Name => "recognition";

    public string Method => "classic";

    public StreamFormat Format { get; }

    public ClassicOptions Options => _stored.Options;

    public IReadOnlyList<ClassicPattern> Patterns => _stored.Patterns;

    public IReadOnlyList<string> Movements => [.. Patterns.Select(pattern => pattern.Movement)];

    public IReadOnlyList<string> UnusedSensors =>
    [
        .. Format.Layout.Sensors.Where((_, index) => _neededChannels.All(channel => channel.SensorIndex != index))
            .Select(sensor => sensor.Name),
    ];

    /// <summary>Each level halves the number of rows.</summary>
    public int TimeLevels => _reduction.TimeLevels;

    /// <summary>The names of the columns that the wavelet leaves, before pruning.</summary>
    public IReadOnlyList<string> Columns => [.. _reduction.Columns.Select(column => column.Name)];

    /// <exception cref="InvalidInputException">The file is missing, damaged, of another kind, or too new.</exception>
    public static ClassicModel Load(string path) => new(File.Load<StoredClassicModel>(path, stored => stored.Validate()));

    public void Save(string path) => File.Save(path, _stored);

    /// <summary>How many times fewer numbers a pattern holds than the frames that it stands for.</summary>
    public double DataReduction(ClassicPattern pattern) =>
        (double)(Format.Layout.ChannelCount << TimeLevels) / pattern.Kept.Length;

    public IAnalyser Create(StreamFormat format) =>
        Misfit(format) is { } reason ? throw new InvalidInputException(reason) : new ClassicAnalyser(this, _stored.Gate, format);

    public Classification Classify(Recording take)
    {
        var columns = Reduce(take);
        var ranking = Rank(columns);
        var movement = Accepted(ranking) is { } index ? Patterns[index].Movement : null;
        return ranking is [var (nearest, _), ..]
            ? new Classification(movement, Patterns[nearest].Movement, Score(nearest, columns))
            : throw new InvalidInputException($"{take.Name}: the sensors that the model needs gave no samples");
    }

    /// <summary>A take as the patterns see it, by column and then row. A column is empty when its sensors gave nothing.</summary>
    /// <exception cref="InvalidInputException">The take is too long, or its sensors do not fit the model.</exception>
    public float[][] Reduce(Recording take)
    {
        _reduction.RequireSize(take);
        return Misfit(take.Format) is { } reason
            ? throw new InvalidInputException($"{take.Name}: {reason}")
            : _reduction.Apply(FrameConditioner.Apply(take));
    }

    /// <summary>The warping path between a take and a movement's pattern; empty when they share no column.</summary>
    public IReadOnlyList<WarpingStep> Align(Recording take, string movement) =>
        _matchers[Movements.ToList().IndexOf(movement)].Align(Reduce(take));

    /// <summary>The movement in a take that was cut from a conditioned stream; null when it is unknown.</summary>
    internal (string Movement, int Score)? Accept(Recording take)
    {
        var columns = _reduction.Apply(take);
        return Accepted(Rank(columns)) is { } index ? (Patterns[index].Movement, Score(index, columns)) : null;
    }

    /// <summary>The patterns' places and distances, the nearest first.</summary>
    private List<(int Index, double Distance)> Rank(float[][] columns) =>
    [
        .. from matcher in _matchers.Index()
           let comparison = matcher.Item.Compare(columns)
           where comparison is not null
           orderby comparison.Value.Normalised
           select (matcher.Index, comparison.Value.Distance),
    ];

    private int? Accepted(List<(int Index, double Distance)> ranking) =>
        ranking.Where(match => Patterns[match.Index].Own.Contains(match.Distance))
            .Select(match => (int?)match.Index).FirstOrDefault();

    private int Score(int index, float[][] columns) =>
        (int)Math.Round(100 * _matchers[index].ShareInside(columns, Patterns[index].HalfWidth));

    private string? Misfit(StreamFormat format) =>
        Array.Find(_neededChannels, channel => format.Layout.IndexOfChannel(channel.Name) < 0) is { } absent
            ? $"the model needs the channel {absent.Name}, which this device does not have"
            : null;
}
