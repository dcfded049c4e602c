using System.Numerics;

namespace MotionStream.Biomechanics.Legs;

/// <summary>
/// Finds a gyroscope that reads several times too much. It claims far more turning than the accelerometer beside it sees, or
/// more than a leg can keep up. A sensor that has not moved yet cannot be judged, and counts as sound.
/// </summary>
internal sealed class GainDetector(Segment segment)
{
    /// <summary>
    /// HuGaDB's faulty gyroscopes are described as amplified tenfold. Against the change of tilt in sitting down and standing up
    /// they measure close to 8, which is also what a chip left at ±250 °/s and read as ±2,000 °/s gives.
    /// </summary>
    public const float FalseGain = 8;

    private const float AmplifiedRatio = 3.5f;
    private const float SoundRatio = 1.6f;

    // Root-mean-square rates, in °/s.
    private const float NoiseRate = 3;
    private const float ClearRate = 30;
    private const float RatePerG = 150;

    private static readonly float Quick = Smoother.ShareFor(0.15f);
    private static readonly float Slow = Smoother.ShareFor(1);
    private static readonly float Memory = Smoother.ShareFor(2);

    // The jolt of a first step can outweigh even an amplified gyroscope for a moment.
    private static readonly int AcquittalFrames = LegDevice.FramesIn(3);

    // A runner's foot turns much faster than the rest of the leg.
    private readonly float _impossibleRate = segment is Segment.RightFoot or Segment.LeftFoot ? 700 : 450;

    // X and Y of each hold the accelerometer's sagittal axes, and Z the gyroscope's.
    private Vector3 _once, _twice, _trend;
    private float _claimed, _seen, _shaken, _rawPower;
    private int _soundFrames;
    private bool _hasStarted;

    public bool IsAmplified { get; private set; }

    public void Add(Vector3 acceleration, float sagittalRate)
    {
        var turning = Turning(new Vector3(acceleration.X, acceleration.Z, sagittalRate));
        _claimed = float.Lerp(_claimed, turning.Z * turning.Z, Memory);
        _seen = float.Lerp(_seen, (turning.X * turning.X) + (turning.Y * turning.Y), Memory);
        _rawPower = float.Lerp(_rawPower, sagittalRate * sagittalRate, Memory);

        // An accelerometer on a freely swinging limb sees almost no change of tilt, so whatever shakes it excuses some turning.
        _shaken = float.Lerp(_shaken, Square(acceleration.X - _twice.X) + Square(acceleration.Z - _twice.Y), Memory);
        var excused = _seen + (Square(RatePerG) * _shaken) + Square(NoiseRate);
        if (_rawPower > Square(_impossibleRate) || _claimed > Square(AmplifiedRatio) * excused)
        {
            (IsAmplified, _soundFrames) = (true, 0);
        }
        else if (IsAmplified)
        {
            var looksSound = _claimed > Square(ClearRate) && _claimed < Square(SoundRatio) * _seen
                && _rawPower < Square(_impossibleRate / 2);
            _soundFrames = looksSound ? _soundFrames + 1 : 0;
            IsAmplified = _soundFrames < AcquittalFrames;
        }
    }

    /// <summary>Samples are missing: the step to the next one is no motion.</summary>
    public void Interrupt() => _hasStarted = false;

    private static float Square(float value) => value * value;

    /// <summary>Both sensors' rates of turn in °/s, in one band: below the impacts of steps, and above any offset.</summary>
    private Vector3 Turning(Vector3 sample)
    {
        if (!_hasStarted)
        {
            (_once, _twice, _trend, _hasStarted) = (sample, sample, new Vector3(0, 0, sample.Z), true);
        }

        var before = _twice;
        _once = Vector3.Lerp(_once, sample, Quick);
        _twice = Vector3.Lerp(_twice, _once, Quick);
        var rates = ((_twice - before) * float.RadiansToDegrees(LegDevice.RateHertz)) with { Z = _twice.Z };
        _trend = Vector3.Lerp(_trend, rates, Slow);
        return rates - _trend;
    }
}
