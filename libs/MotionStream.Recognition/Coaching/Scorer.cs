using MotionStream.Recognition.Features;

namespace MotionStream.Recognition.Coaching;

/// <summary>Puts one number on how far a performance lies from the teacher's mean.</summary>
internal sealed class Scorer(RowLayout layout, ChannelScaling[] scalings, bool isPosture)
{
    // A score is cut below this likeness, or below a share of the teacher's own when that is less, and is 0 at a third of it.
    private const float Alike = 0.6f;
    private const float OwnShare = 0.7f;
    private const float LeastAlike = 0.25f;
    private const float Unrelated = 1 / 3f;

    // A range that is off by this many standard deviations still allows a score of 90.
    private const float TypicalRangeDeviations = 1.5f;

    // The least that the sizes of any teacher's tracks are taken to vary.
    private const float UsualSizeDeviation = 0.15f;

    private readonly int[]? _postureChannels = isPosture ? PostureCheck.ChannelsOf(layout, scalings) : null;

    /// <summary>From 0 to 100.</summary>
    /// <param name="aligned">As <see cref="Aligner"/> gives it.</param>
    /// <param name="range">As a share of the teacher's.</param>
    public int Score(ReadOnlySpan<float> aligned, ReferencePattern reference, float? range = null)
    {
        var relative = Deviation(aligned, reference.Mean) / reference.TypicalDeviation;
        if (reference.Form is not { } form)
        {
            // A model of version 1 keeps the scores that it was released with.
            return (int)MathF.Round(ScoreAt(relative));
        }

        // A teacher who repeats loosely lies nearly as far from the mean as half the movement does, or as another movement.
        relative = Math.Max(relative, form.DeviationsOf(range) / TypicalRangeDeviations);
        var alike = Math.Clamp(OwnShare * form.Likeness, LeastAlike, Alike);
        var share = Math.Clamp(((Likeness(aligned, reference.Mean) / alike) - Unrelated) / (1 - Unrelated), 0, 1);
        return (int)MathF.Round(share * ScoreAt(relative));
    }

    /// <param name="deviation">As <see cref="RangeGauge.CompareSizes"/> gives it. Not moving at all deviates by 1.</param>
    public static int OfSizes(float deviation, TeacherForm form) => deviation < 1
        ? (int)MathF.Round(
            ScoreAt(deviation / Math.Max(UsualSizeDeviation, form.SizeDeviation)) * Math.Min(1, 2 * (1 - deviation)))
        : 0;

    /// <summary>The size of the difference from a mean, over the size of that mean's own motion.</summary>
    public float Deviation(ReadOnlySpan<float> aligned, float[][] mean)
    {
        if (_postureChannels is not null)
        {
            return PostureDeviation(aligned, mean[0], _postureChannels);
        }

        float difference = 0, motion = float.Epsilon;
        for (var row = 0; row < mean.Length; row++)
        {
            var values = aligned.Slice(row * scalings.Length, scalings.Length);
            for (var channel = 0; channel < values.Length; channel++)
            {
                var (centre, scale, weight) = scalings[channel];
                if (weight > 0 && !float.IsNaN(values[channel]))
                {
                    var error = (values[channel] - mean[row][channel]) * scale * weight;
                    var expected = (mean[row][channel] - centre) * scale * weight;
                    difference += error * error;
                    motion += expected * expected;
                }
            }
        }

        return MathF.Sqrt(difference / motion);
    }

    /// <summary>1 for the mean itself; 0 for unrelated motion of any size, and for none.</summary>
    public float Likeness(ReadOnlySpan<float> aligned, float[][] mean)
    {
        if (_postureChannels is not null)
        {
            return 1 - MathF.Pow(Deviation(aligned, mean), 2);
        }

        float shared = 0, motion = float.Epsilon;
        for (var index = 0; index < aligned.Length; index++)
        {
            var (row, channel) = Math.DivRem(index, scalings.Length);
            var (centre, scale, weight) = scalings[channel];
            if (weight > 0 && !float.IsNaN(aligned[index]))
            {
                var performed = (aligned[index] - centre) * scale * weight;
                var taught = (mean[row][channel] - centre) * scale * weight;
                (shared, motion) = (shared + (2 * performed * taught), motion + (performed * performed) + (taught * taught));
            }
        }

        return shared / motion;
    }

    /// <summary>90 at the teacher's typical deviation, 69 at twice that, 50 at three times.</summary>
    private static float ScoreAt(float relative) => 100 / (1 + (relative * relative / 9));

    /// <summary>A posture has no motion of its own, so the size of a usual movement stands in.</summary>
    private float PostureDeviation(ReadOnlySpan<float> held, float[] mean, int[] channels)
    {
        float difference = 0, count = float.Epsilon;
        foreach (var channel in channels)
        {
            if ((held[channel] - mean[channel]) * scalings[channel].Scale is var error && !float.IsNaN(error))
            {
                (difference, count) = (difference + (error * error), count + 1);
            }
        }

        return MathF.Sqrt(difference / count);
    }
}
