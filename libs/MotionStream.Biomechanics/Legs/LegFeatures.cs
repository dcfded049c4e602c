namespace MotionStream.Biomechanics.Legs;

/// <summary>What a model sees of each frame of one unbroken stream. A feature that cannot be computed is NaN.</summary>
internal abstract class LegFeatures(int count)
{
    private readonly float[] _values = new float[count];
    private int _next;

    public int Count => _values.Length;

    /// <returns>Valid until the next call.</returns>
    public ReadOnlySpan<float> Add(in LegFrame frame)
    {
        _next = 0;
        Compute(frame);
        return _values;
    }

    /// <summary>Calls <see cref="Put"/> once for each feature, always in the same order: stored models rely on it.</summary>
    protected abstract void Compute(in LegFrame frame);

    protected void Put(params ReadOnlySpan<float> values)
    {
        foreach (var value in values)
        {
            _values[_next++] = value;
        }
    }
}
