using MotionStream.Biomechanics.Legs;
using MotionStream.Signals.Analysis;

namespace MotionStream.Biomechanics.Shank;

/// <summary>
/// The legs in one frame. Angles are in degrees from standing, positive forwards, and NaN where a sensor is missing.
/// </summary>
public sealed record ShankReading : MotionEvent
{
    private readonly ShankPrediction _prediction;

    internal ShankReading(ShankPrediction prediction, StreamPosition position)
        : base("shank", position.Seconds, position.Seconds, position.Seconds) =>
        (_prediction, Frame, IsReading) = (prediction, position.Frame, true);

    public long Frame { get; }

    public double RightThigh => _prediction.Right.Thigh;

    public double LeftThigh => _prediction.Left.Thigh;

    /// <summary>As the shin's own sensor measures it.</summary>
    public double RightShank => _prediction.Right.Shank;

    public double LeftShank => _prediction.Left.Shank;

    /// <summary>From the thighs alone.</summary>
    public double RightShankPredicted => _prediction.RightShank;

    public double LeftShankPredicted => _prediction.LeftShank;
}
