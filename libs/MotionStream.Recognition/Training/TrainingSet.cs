using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Training;

/// <summary>What a model learns from, as it was measured.</summary>
public sealed class TrainingSet
{
    internal const int MaximumMovements = 256;
    internal const int MaximumTakes = 20_000;
    public const int MaximumNameLength = 100;

    /// <param name="takes">One movement each, with or without rest around it.</param>
    /// <param name="recordings">Continuous, with labels. What has no label counts as no movement.</param>
    /// <param name="negatives">Motion that must not be recognised as anything.</param>
    /// <exception cref="InvalidInputException">There is no movement to learn, or a limit is exceeded.</exception>
    public TrainingSet(
        IEnumerable<Take>? takes = null, IEnumerable<Recording>? recordings = null, IEnumerable<Recording>? negatives = null)
    {
        Takes = [.. takes ?? []];
        Recordings = [.. recordings ?? []];
        Negatives = [.. negatives ?? []];

        var names = Takes.Select(take => take.Movement)
            .Concat(Recordings.SelectMany(recording => recording.Labels).Select(label => label.Label))
            .ToList();
        Movements = [.. names.Distinct().Order(StringComparer.Ordinal)];
        Validate(names.Count);

        var formats =
            Takes.Select(take => take.Recording.Format).Concat(Recordings.Select(recording => recording.Format)).ToList();
        var medianRate = formats.Select(format => format.RateHertz).Order().ElementAt(formats.Count / 2);
        Format = new StreamFormat(formats[0].Layout, medianRate) { UnitsAssumed = formats.Exists(format => format.UnitsAssumed) };
    }

    public IReadOnlyList<Take> Takes { get; }

    public IReadOnlyList<Recording> Recordings { get; }

    public IReadOnlyList<Recording> Negatives { get; }

    /// <summary>In ordinal order.</summary>
    public IReadOnlyList<string> Movements { get; }

    /// <summary>The layout of the first example, whose channels all the others must have, at the median of their rates.</summary>
    public StreamFormat Format { get; }

    /// <summary>The takes, followed by every labelled stretch of the recordings cut out as a take.</summary>
    public IEnumerable<Take> AllTakes() =>
        Takes.Concat(Recordings.SelectMany(recording => recording.Labels, (recording, label) => Cut(recording, label)));

    internal static string NameOf(Recording recording, LabelledInterval label) =>
        $"{recording.Name} at {label.StartSeconds:0.##} s";

    private static Take Cut(Recording recording, LabelledInterval label)
    {
        var (start, length) = recording.Frames.Between(label.StartSeconds, label.EndSeconds);
        return new Take(
            label.Label, new Recording(NameOf(recording, label), recording.Format, recording.Frames.Slice(start, length), []));
    }

    private void Validate(int takeCount)
    {
        if (takeCount == 0)
        {
            var place = Recordings.Count > 0 ? $"{Recordings[0].Name}: " : "";
            throw new InvalidInputException($"{place}nothing to learn: training needs takes, or a recording with labels");
        }

        if (takeCount > MaximumTakes || Movements.Count > MaximumMovements)
        {
            throw new InvalidInputException(
                $"a model learns at most {MaximumMovements} movements from {MaximumTakes} takes, "
                + $"not {Movements.Count} from {takeCount}");
        }

        if (Movements.Any(name => string.IsNullOrWhiteSpace(name) || name.Length > MaximumNameLength))
        {
            throw new InvalidInputException($"a movement's name has 1 to {MaximumNameLength} characters");
        }
    }
}
