namespace MotionStream.Biomechanics.Legs;

/// <summary>Gives back each value a fixed number of frames later, and NaN until then.</summary>
internal sealed class DelayLine(int frames)
{
    private readonly float[] _values = [.. Enumerable.Repeat(float.NaN, frames)];
    private int _oldest;

    public float Add(float value)
    {
        (value, _values[_oldest]) = (_values[_oldest], value);
        _oldest = (_oldest + 1) % _values.Length;
        return value;
    }
}
