namespace MotionStream.Biomechanics.Legs;

/// <summary>A first-order low-pass filter at the legs' rate. It starts from its first value, and again after a NaN.</summary>
internal struct Smoother(float seconds)
{
    private readonly float _share = ShareFor(seconds);

    public float Value { get; private set; } = float.NaN;

    /// <summary>The weight of the newest sample in a filter with this time constant.</summary>
    public static float ShareFor(float seconds) => 1 - MathF.Exp(-1 / (seconds * LegDevice.RateHertz));

    public float Add(float sample) => Value = float.IsNaN(Value) ? sample : Value + (_share * (sample - Value));
}
