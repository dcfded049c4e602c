namespace MotionStream.Recognition.Capture;

/// <summary>How much a hand moves when it means to be still: its median level over the last seconds between takes.</summary>
internal sealed class RestLevel
{
    private const double StepSeconds = 0.05;
    private const int Steps = 80;

    private readonly float[] _levels = new float[Steps];
    private readonly float[] _sorted = new float[Steps];
    private double _nextSeconds = double.NegativeInfinity;
    private int _count;
    private int _next;

    public float DegreesPerSecond { get; private set; }

    /// <summary>How long the hand has been watched, up to the 4 s that are remembered.</summary>
    public double Seconds => _count * StepSeconds;

    public void Add(double timeSeconds, float degreesPerSecond)
    {
        if (timeSeconds < _nextSeconds)
        {
            return;
        }

        _nextSeconds = Math.Max(_nextSeconds, timeSeconds - StepSeconds) + StepSeconds;
        _levels[_next] = degreesPerSecond;
        (_next, _count) = ((_next + 1) % Steps, Math.Min(_count + 1, Steps));
        var sorted = _sorted.AsSpan(0, _count);
        _levels.AsSpan(0, _count).CopyTo(sorted);
        sorted.Sort();
        DegreesPerSecond = sorted[_count / 2];
    }

    public void Forget() => (_count, _next, DegreesPerSecond) = (0, 0, 0);
}
