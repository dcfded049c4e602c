using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Matching;

/// <summary>
/// Compares a whole take with every movement. The take holds one movement and nothing else, so any motion that a match leaves
/// out counts against it, as if it had been matched with rest.
/// </summary>
internal sealed class TakeMatcher(PatternBank bank)
{
    /// <summary>The distance of a movement that does not fit at all, as when the take is too short for it.</summary>
    private const float Unrelated = 2;

    // So that even a take at rest has a nearest movement.
    private const float MostForSize = 0.5f;

    private readonly SubsequenceMatcher _matcher = new(bank);

    /// <param name="motion">The rows that a match should cover; none to find the best match anywhere.</param>
    /// <returns>The best match of each movement.</returns>
    public TakeMatch[] Match(FrameSequence features, (int Start, int Length) motion)
    {
        var best = new TakeMatch[bank.MovementCount];
        Array.Fill(best, new TakeMatch(Unrelated, motion.Start, motion.Length));
        var motionBefore = EnergyBefore(features, motion);
        var energyBefore = EnergyBefore(features, (0, features.Count));
        var rowsSeen = new List<int>(features.Count);
        _matcher.Reset();
        for (var row = 0; row < features.Count; row++)
        {
            if (features[row].IsLost)
            {
                continue;
            }

            rowsSeen.Add(row);
            _matcher.Add(features, row);
            for (var pattern = 0; pattern < bank.PatternCount; pattern++)
            {
                var (distance, rows) = _matcher.MatchOf(pattern);
                ref var match = ref best[bank.MovementOf[pattern]];
                if (distance < match.Distance)
                {
                    var start = rowsSeen[^rows];
                    var leftOut =
                        motionBefore[^1] > 0 ? 1 - ((motionBefore[row + 1] - motionBefore[start]) / motionBefore[^1]) : 0;
                    distance += leftOut * Math.Max(0, 1 - distance);
                    var size = _matcher.Weights.SizePenalty(pattern, energyBefore[row + 1] - energyBefore[start]);
                    distance += Math.Min(MostForSize, size);
                    match = distance < match.Distance ? new TakeMatch(distance, start, row + 1 - start) : match;
                }
            }
        }

        return best;
    }

    private static float[] EnergyBefore(FrameSequence features, (int Start, int Length) motion)
    {
        var sums = new float[features.Count + 1];
        for (var row = 0; row < features.Count; row++)
        {
            var energy = 0f;
            if (row >= motion.Start && row < motion.Start + motion.Length)
            {
                var frame = features[row];
                for (var feature = 0; feature < frame.Values.Length; feature++)
                {
                    energy += frame.States[feature] == SampleState.Missing ? 0 : frame.Values[feature] * frame.Values[feature];
                }
            }

            sums[row + 1] = sums[row] + energy;
        }

        return sums;
    }
}

internal readonly record struct TakeMatch(float Distance, int Start, int Length);
