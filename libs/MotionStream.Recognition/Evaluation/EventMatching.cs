using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Evaluation;

/// <summary>The places of a true movement and an event in their lists. A miss has no event, a false alarm no truth.</summary>
internal readonly record struct EventPair(int? Truth, int? Found);

/// <summary>Pairs events with true movements, one to one.</summary>
public static class EventMatching
{
    public const double MinimumOverlap = 0.25;

    /// <summary>Intersection over union.</summary>
    public static double Overlap(LabelledInterval first, LabelledInterval second)
    {
        var intersection = Math.Min(first.EndSeconds, second.EndSeconds) - Math.Max(first.StartSeconds, second.StartSeconds);
        var union = Math.Max(first.EndSeconds, second.EndSeconds) - Math.Min(first.StartSeconds, second.StartSeconds);
        return union == 0 ? 1 : Math.Max(0, intersection) / union;
    }

    /// <summary>
    /// As many correct pairs as there can be, whatever the order of the lists. What is left over is paired across names
    /// where it overlaps, to show confusions. Every movement and every event is in exactly one pair.
    /// </summary>
    internal static IReadOnlyList<EventPair> Match(IReadOnlyList<LabelledInterval> truth, IReadOnlyList<LabelledInterval> found)
    {
        var overlapping = truth.Select(movement => Overlapping(movement, found)).ToArray();
        var correct = LargestMatching(
            [.. overlapping.Select((events, index) => events.FindAll(other => found[other].Label == truth[index].Label))]);
        var unpaired = Enumerable.Range(0, found.Count).Except(correct.OfType<int>()).ToHashSet();
        var confused = LargestMatching(
            [.. overlapping.Select((events, index) => correct[index] is null ? events.FindAll(unpaired.Contains) : [])]);
        unpaired.ExceptWith(confused.OfType<int>());
        return
        [
            .. truth.Select((_, index) => new EventPair(index, correct[index] ?? confused[index])),
            .. unpaired.Order().Select(index => new EventPair(null, index)),
        ];
    }

    private static List<int> Overlapping(LabelledInterval movement, IReadOnlyList<LabelledInterval> found) =>
    [
        .. Enumerable.Range(0, found.Count)
            .Where(index => Overlap(movement, found[index]) >= MinimumOverlap)
            .OrderByDescending(index => Overlap(movement, found[index])),
    ];

    /// <summary>Gives each movement in turn an event, moving earlier ones to other candidates when that frees one.</summary>
    private static int?[] LargestMatching(List<int>[] candidates)
    {
        var eventOf = new int?[candidates.Length];
        var movementOf = new Dictionary<int, int>();
        for (var newcomer = 0; newcomer < candidates.Length; newcomer++)
        {
            var wantedBy = new Dictionary<int, int>();
            for (var free = FindFreeEvent(newcomer, wantedBy); free is { } taken;)
            {
                var movement = movementOf[taken] = wantedBy[taken];
                (free, eventOf[movement]) = (eventOf[movement], taken);
            }
        }

        return eventOf;

        int? FindFreeEvent(int newcomer, Dictionary<int, int> wantedBy)
        {
            var seekers = new Queue<int>([newcomer]);
            while (seekers.TryDequeue(out var seeker))
            {
                foreach (var candidate in candidates[seeker].Where(candidate => wantedBy.TryAdd(candidate, seeker)))
                {
                    if (!movementOf.TryGetValue(candidate, out var holder))
                    {
                        return candidate;
                    }

                    seekers.Enqueue(holder);
                }
            }

            return null;
        }
    }
}
