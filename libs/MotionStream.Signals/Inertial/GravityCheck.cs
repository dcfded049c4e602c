namespace MotionStream.Signals.Inertial;

/// <summary>
/// Notices an accelerometer that does not read about 1 g over time: its unit is wrong, or gravity was taken out.
/// </summary>
public sealed class GravityCheck(double rateHertz)
{
    public const string Message = "the accelerometer does not read about 1 g: its unit is wrong, or gravity was removed";

    private const double MemorySeconds = 3;

    // A runner's foot averages over 2 g.
    private const double LeastG = 0.6, MostG = 4;

    private readonly int _memorySamples = (int)(MemorySeconds * rateHertz);
    private double _meanG;
    private int _samples;

    public bool Fails => _samples > rateHertz && _meanG is < LeastG or > MostG;

    public void Add(in InertialSample sample)
    {
        _samples = Math.Min(_samples + 1, _memorySamples);
        _meanG += (Math.Min(sample.Acceleration.Length(), 4 * MostG) - _meanG) / _samples;
    }
}
