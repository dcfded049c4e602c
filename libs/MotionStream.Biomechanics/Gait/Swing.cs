using MotionStream.Signals.Inertial;

namespace MotionStream.Biomechanics.Gait;

/// <summary>A foot's way from lying flat to lying flat again. Without samples, there is none.</summary>
internal readonly ref struct Swing
{
    public ReadOnlySpan<InertialSample> Samples { get; init; }

    /// <summary>How many samples at each end are those of the flat foot.</summary>
    public int FlatSamples { get; init; }

    /// <summary>No movement can have been missed since the swing before.</summary>
    public bool FollowsOn { get; init; }

    public double InterpolatedShare()
    {
        var count = 0.0;
        foreach (var sample in Samples)
        {
            count += sample.IsInterpolated ? 1 : 0;
        }

        return count / Samples.Length;
    }
}
