namespace MotionStream.Pipeline.Sensors;

/// <summary>One sensor's way through healthy, suspect, dropped and recovering, in the device's own time.</summary>
internal sealed class SensorHealth
{
    private const double SuspectSeconds = 2;
    private const double FirstRestartWaitSeconds = 1;
    private const double LongestRestartWaitSeconds = 30;

    // Several times the BMI160's noise, and its largest offset with some margin.
    private const float StillDeviation = 0.5f;
    private const float StillMean = 5;

    private double _lastFaultSeconds;
    private double _nextRestartSeconds;
    private double _restartWaitSeconds;

    public SensorState State { get; private set; }

    public int Dropouts { get; private set; }

    public float GyroscopeBias { get; private set; } = float.NaN;

    public float GyroscopeNoise { get; private set; } = float.NaN;

    /// <returns>Whether the glove should now be asked to restart the sensor.</returns>
    public bool Update(SensorReport report)
    {
        var previous = State;
        _lastFaultSeconds = report.HadFaults ? report.TimeSeconds : _lastFaultSeconds;
        State = (previous, report.Spell) switch
        {
            (_, SensorSpell.Silent) => SensorState.Dropped,
            (SensorState.Dropped or SensorState.Recovering, SensorSpell.Unsettled) => SensorState.Recovering,
            (SensorState.Dropped or SensorState.Recovering, _) => SensorState.Healthy,
            _ when report.HadFaults => SensorState.Suspect,
            (SensorState.Suspect, _) when report.TimeSeconds - _lastFaultSeconds < SuspectSeconds => SensorState.Suspect,
            _ => SensorState.Healthy,
        };

        if (report is { HadFaults: false, GyroscopeDeviation: < StillDeviation, GyroscopeMean: < StillMean })
        {
            (GyroscopeBias, GyroscopeNoise) = (report.GyroscopeMean, report.GyroscopeDeviation);
        }

        if (State == SensorState.Dropped && previous is SensorState.Healthy or SensorState.Suspect)
        {
            Dropouts++;
            (_nextRestartSeconds, _restartWaitSeconds) = (report.TimeSeconds, FirstRestartWaitSeconds);
        }

        return State == SensorState.Dropped && IsRestartDue(report.TimeSeconds);
    }

    private bool IsRestartDue(double timeSeconds)
    {
        if (timeSeconds < _nextRestartSeconds)
        {
            return false;
        }

        _nextRestartSeconds = timeSeconds + _restartWaitSeconds;
        _restartWaitSeconds = Math.Min(_restartWaitSeconds * 2, LongestRestartWaitSeconds);
        return true;
    }
}
