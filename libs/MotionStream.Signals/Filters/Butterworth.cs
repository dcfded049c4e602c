namespace MotionStream.Signals.Filters;

/// <summary>A causal Butterworth filter of even order. It starts as if its first sample had always been its input.</summary>
public sealed class Butterworth
{
    private readonly Section[] _sections;
    private bool _hasStarted;

    private Butterworth(double cutoffHertz, double rateHertz, int order, bool isHighPass)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cutoffHertz);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(cutoffHertz, rateHertz / 2);
        ArgumentOutOfRangeException.ThrowIfNotEqual(order % 2, 0, nameof(order));
        var warped = Math.Tan(Math.PI * cutoffHertz / rateHertz);
        _sections =
        [
            .. from pair in Enumerable.Range(0, order / 2)
               select new Section(warped, damping: 2 * Math.Sin(Math.PI * (pair + 0.5) / order), isHighPass),
        ];
    }

    public static Butterworth LowPass(double cutoffHertz, double rateHertz, int order = 2) =>
        new(cutoffHertz, rateHertz, order, isHighPass: false);

    public static Butterworth HighPass(double cutoffHertz, double rateHertz, int order = 2) =>
        new(cutoffHertz, rateHertz, order, isHighPass: true);

    public double Next(double value)
    {
        foreach (ref var section in _sections.AsSpan())
        {
            value = _hasStarted ? section.Next(value) : section.Settle(value);
        }

        _hasStarted = true;
        return value;
    }

    public void Reset() => _hasStarted = false;

    /// <summary>A pair of poles, by the bilinear transform, in transposed direct form II.</summary>
    private struct Section
    {
        private readonly double _outer, _middle, _firstFeedback, _secondFeedback;
        private readonly bool _isHighPass;
        private double _first, _second;

        public Section(double warped, double damping, bool isHighPass)
        {
            var square = warped * warped;
            var scale = 1 / (1 + (damping * warped) + square);
            _isHighPass = isHighPass;
            _outer = isHighPass ? scale : square * scale;
            _middle = (isHighPass ? -2 : 2) * _outer;
            _firstFeedback = 2 * (square - 1) * scale;
            _secondFeedback = (1 - (damping * warped) + square) * scale;
        }

        public double Next(double input) => Remember(input, (_outer * input) + _first);

        public double Settle(double input)
        {
            var output = _isHighPass ? 0 : input;
            _second = (_outer * input) - (_secondFeedback * output);
            return Remember(input, output);
        }

        private double Remember(double input, double output)
        {
            _first = (_middle * input) - (_firstFeedback * output) + _second;
            _second = (_outer * input) - (_secondFeedback * output);
            return output;
        }
    }
}
