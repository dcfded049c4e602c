namespace MotionStream.Pipeline.Sensors;

/// <summary>
/// What a sensor's actor shares with the outside: its health to be read, and the count that bounds its mailbox.
/// </summary>
internal sealed class SensorSlot(string name, int index)
{
    private const int MaximumUnreadReports = 8;

    private int _unreadReports;

    public int Index { get; } = index;

    public SensorHealth Health { get; } = new();

    public bool IsOff { get; set; }

    public SensorState State => IsOff ? SensorState.Off : Health.State;

    public bool CanTakeReport => Volatile.Read(ref _unreadReports) < MaximumUnreadReports;

    public void ReportSent() => Interlocked.Increment(ref _unreadReports);

    public void ReportRead() => Interlocked.Decrement(ref _unreadReports);

    public SensorStatus Status() =>
        new(name, State, Health.Dropouts, Rounded(Health.GyroscopeBias), Rounded(Health.GyroscopeNoise));

    private static double? Rounded(float value) => float.IsFinite(value) ? Math.Round(value, 3) : null;
}
