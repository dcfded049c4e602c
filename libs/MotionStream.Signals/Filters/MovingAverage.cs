namespace MotionStream.Signals.Filters;

/// <summary>The mean and variance of the latest samples; of fewer, until that many have come.</summary>
public sealed class MovingAverage(int length)
{
    private readonly double[] _window = new double[length];
    private double _sum;
    private double _sumOfSquares;
    private int _count;
    private int _next;

    public bool IsFull => _count == _window.Length;

    public double Mean => _sum / Math.Max(1, _count);

    internal double Variance => Math.Max(0, (_sumOfSquares / Math.Max(1, _count)) - (Mean * Mean));

    /// <returns>The new mean.</returns>
    public double Next(double value)
    {
        var leaving = _window[_next];
        _window[_next] = value;
        _sum += value - leaving;
        _sumOfSquares += (value * value) - (leaving * leaving);
        _count = Math.Min(_count + 1, _window.Length);
        if (++_next == _window.Length)
        {
            _next = 0;
            SumAfresh();
        }

        return Mean;
    }

    public void Reset()
    {
        Array.Clear(_window);
        (_sum, _sumOfSquares, _count, _next) = (0, 0, 0, 0);
    }

    /// <summary>A running sum would keep the rounding error of one wild sample for ever.</summary>
    private void SumAfresh()
    {
        (_sum, _sumOfSquares) = (0, 0);
        foreach (var value in _window)
        {
            _sum += value;
            _sumOfSquares += value * value;
        }
    }
}
