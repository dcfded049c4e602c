using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Training;

/// <summary>Rows of a recording, and which of them hold a movement.</summary>
/// <param name="Movement">Its place among the training set's movements; -1 for background, which holds none.</param>
internal sealed record Example(string Name, int Movement, FrameSequence Rows, (int Start, int Length) Motion)
{
    /// <summary>Background that someone gave as a negative example, rather than one that merely has no label.</summary>
    public bool IsNegative { get; init; }

    public Excerpt Excerpt() => new Excerpt(Rows.ChannelCount).Load(Rows, Motion.Start, Motion.Length);
}

/// <summary>
/// A training set as the matcher will see it: conditioned, cleaned, in one layout and rate, and cut into examples.
/// </summary>
internal sealed class Corpus
{
    private const double LongestMovementSeconds = 60;
    private const int LeastFrames = 4;

    // A label's ends are not exact, so a match may reach this far beyond them.
    private const double LabelSlackSeconds = 0.2;

    // Background is cut into pieces, so that one false alarm does not hide the next.
    private const double BackgroundPieceSeconds = 30;

    private readonly TrainingSet _set;
    private readonly Recording[] _sources;
    private readonly Dictionary<Wavelet, (Example[] Takes, Example[] Background)> _byWavelet = [];

    public Corpus(TrainingSet set, CancellationToken cancellation)
    {
        _set = set;
        Layout = new RowLayout(set.Format.Layout);
        Recording[] given = [.. set.Takes.Select(take => take.Recording), .. set.Recordings, .. set.Negatives];
        if (set.Takes.FirstOrDefault(take => take.Recording.Frames.Count < LeastFrames) is { } stub)
        {
            throw new InvalidInputException($"{stub.Recording.Name}: too short to hold a movement");
        }

        Recording[] conditioned = [.. given.Select(FrameConditioner.Apply)];
        _sources = Clean(conditioned, null, cancellation);
        Scalings = ChannelStatistics.Estimate(Layout, [.. _sources.Take(set.Takes.Count + set.Recordings.Count)
            .Select(source => source with { Frames = new RowMaker(Layout, Format.RateHertz, default).Apply(source.Frames) })]);
        if (given.Any(recording => !FrameAdapter.IsSmooth(recording.Format)))
        {
            _sources = Clean(conditioned, Scalings, cancellation);
        }

        // A glove's counts have the usual scale even when its file does not say so.
        var hasTrueUnits = !Format.UnitsAssumed || Layout.Hand is not null;
        var takes = Cut(default).Where(example => example.Movement >= 0).ToLookup(take => take.Movement);
        IsPosture = [.. Movements.Select((_, movement) => hasTrueUnits && PosturesAt(default).IsPosture([.. takes[movement]]))];
    }

    public StreamFormat Format => _set.Format;

    public RowLayout Layout { get; }

    public IReadOnlyList<string> Movements => _set.Movements;

    /// <summary>By movement.</summary>
    public bool[] IsPosture { get; }

    /// <summary>With every weight 1.</summary>
    public ChannelScaling[] Scalings { get; }

    public double RowsPerSecond(Wavelet wavelet) => Format.RateHertz / wavelet.HopFrames();

    /// <summary>In the same order for every wavelet.</summary>
    public Example[] Takes(Wavelet wavelet) => At(wavelet).Takes;

    /// <summary>The negative examples, and whatever lies between the labels of the recordings.</summary>
    public Example[] Background(Wavelet wavelet) => At(wavelet).Background;

    private Recording[] Clean(Recording[] recordings, ChannelScaling[]? scalings, CancellationToken cancellation) =>
        Array.ConvertAll(recordings, recording =>
        {
            cancellation.ThrowIfCancellationRequested();
            FrameAdapter.Require(Format.Layout.Channels.Select(channel => channel.Name), recording.Format, $"{recording.Name}: ");
            return recording with { Frames = new FrameAdapter(recording.Format, Format, scalings).Apply(recording.Frames) };
        });

    private (Example[] Takes, Example[] Background) At(Wavelet wavelet)
    {
        if (!_byWavelet.TryGetValue(wavelet, out var parts))
        {
            var examples = Cut(wavelet).ToLookup(example => example.Movement >= 0);
            var takes = examples[true].Select(take => IsPosture[take.Movement] ? PosturesAt(wavelet).Held(take) : take);
            _byWavelet[wavelet] = parts = ([.. takes], [.. examples[false]]);
        }

        return parts;
    }

    private Postures PosturesAt(Wavelet wavelet) => new(Layout, Scalings, RowsPerSecond(wavelet));

    private IEnumerable<Example> Cut(Wavelet wavelet) => _sources.SelectMany((_, index) => Cut(index, wavelet));

    private IEnumerable<Example> Cut(int index, Wavelet wavelet)
    {
        var source = _sources[index];
        var rowsPerSecond = RowsPerSecond(wavelet);
        var rows = new RowMaker(Layout, Format.RateHertz, wavelet).Apply(source.Frames);
        if (index < _set.Takes.Count)
        {
            var motion = new RestTrimmer(Layout, Scalings, rowsPerSecond).Trim(rows);
            yield return TakeOf(source.Name, _set.Takes[index].Movement, rows, motion, rowsPerSecond);
            yield break;
        }

        var slack = (int)Math.Round(LabelSlackSeconds * rowsPerSecond);
        var isNegative = index >= _set.Takes.Count + _set.Recordings.Count;
        var unlabelledFrom = 0;
        var background = new List<(int Start, int End)>();
        foreach (var label in isNegative ? [] : source.Labels)
        {
            var (firstFrame, frames) = source.Frames.Between(label.StartSeconds, label.EndSeconds);
            var (start, end) = (firstFrame >> wavelet.HopLevels, ((firstFrame + frames - 1) >> wavelet.HopLevels) + 1);
            var from = Math.Max(0, start - slack);
            var around = rows.Slice(from, Math.Min(rows.Count, end + slack) - from);
            yield return TakeOf(
                TrainingSet.NameOf(source, label), label.Label, around, (start - from, end - start), rowsPerSecond);

            // False alarms often begin in the tail of a movement, and run on into the hand's return from it.
            var shared = Math.Min((end - start) / 4, 2 * slack);
            background.Add((unlabelledFrom, start + shared));
            unlabelledFrom = end - shared;
        }

        var piece = (int)(BackgroundPieceSeconds * rowsPerSecond);
        foreach (var (start, end) in background.Append((unlabelledFrom, rows.Count)))
        {
            for (var from = start; from < end; from += piece)
            {
                yield return new Example(source.Name, -1, rows.Slice(from, Math.Min(end - from, piece)), (0, 0))
                {
                    IsNegative = isNegative,
                };
            }
        }
    }

    private Example TakeOf(string name, string movement, FrameSequence rows, (int Start, int Length) motion, double rowsPerSecond)
    {
        if (motion.Length < 1)
        {
            throw new InvalidInputException($"{name}: too short to hold a movement");
        }

        if (Enumerable.Range(motion.Start, motion.Length).All(row => rows[row].IsLost))
        {
            throw new InvalidInputException($"{name}: no sensor gave a usable sample");
        }

        return motion.Length / rowsPerSecond <= LongestMovementSeconds
            ? new Example(name, Movements.Index().First(known => known.Item == movement).Index, rows, motion)
            : throw new InvalidInputException(
                $"{name}: a movement lasts at most {LongestMovementSeconds} s, not {motion.Length / rowsPerSecond:0} s");
    }
}
