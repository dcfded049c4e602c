using MotionStream.Signals.Analysis;

namespace MotionStream.Biomechanics.Power;

/// <summary>
/// One step, from the peak of acceleration before it to its own. The first of a walk has no peak before it, so it takes no
/// time and no work, and has the length and pace of the second.
/// </summary>
public sealed record StepEvent(double StartSeconds, double EndSeconds, double DecidedSeconds)
    : MotionEvent("step", StartSeconds, EndSeconds, DecidedSeconds)
{
    public double StepsPerMinute { get; init; }

    public double StepMetres { get; init; }

    /// <summary>In metres a second.</summary>
    public double Speed => StepMetres * StepsPerMinute / 60;

    /// <summary>The mean of m·|a·v| over the step.</summary>
    public double Watts { get; init; }

    /// <summary>m·|dV/dt|·S/t, which is zero at a constant speed.</summary>
    public double SpeedChangeWatts { get; init; }

    /// <summary>Whether the gyroscope saw the body sway; null without one.</summary>
    public bool? Confirmed { get; init; }

    /// <summary>Everything since the analyser started, this step included.</summary>
    public WalkTotals Total { get; init; } = new();
}

/// <summary>All work is mechanical, not metabolic, and braking counts as speeding up does.</summary>
public sealed record WalkTotals
{
    public int Steps { get; init; }

    /// <summary>Steps in which a gyroscope saw no sway: perhaps a vehicle's shaking.</summary>
    public int UnconfirmedSteps { get; init; }

    public double MovingSeconds { get; init; }

    public double Metres { get; init; }

    public double MeanSpeed => PerSecond(TimedMetres);

    /// <summary>By the inertial method, the integral of m·|a·v|.</summary>
    public double Joules { get; init; }

    public double MeanWatts => PerSecond(Joules);

    /// <summary>By the step method, the sum of m·|dV/dt|·S.</summary>
    public double SpeedChangeJoules { get; init; }

    public double SpeedChangeWatts => PerSecond(SpeedChangeJoules);

    private double TimedMetres { get; init; }

    internal WalkTotals With(StepEvent step)
    {
        var seconds = step.EndSeconds - step.StartSeconds;
        return new WalkTotals
        {
            Steps = Steps + 1,
            UnconfirmedSteps = UnconfirmedSteps + (step.Confirmed == false ? 1 : 0),
            MovingSeconds = MovingSeconds + seconds,
            Metres = Metres + step.StepMetres,
            TimedMetres = TimedMetres + (seconds > 0 ? step.StepMetres : 0),
            Joules = Joules + (step.Watts * seconds),
            SpeedChangeJoules = SpeedChangeJoules + (step.SpeedChangeWatts * seconds),
        };
    }

    private double PerSecond(double amount) => MovingSeconds > 0 ? amount / MovingSeconds : 0;
}
