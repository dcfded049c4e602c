using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Resampling;

/// <summary>
/// Changes the rate of a stream. Each new frame is the mean of the old ones over the time that it covers, so that going down in
/// rate loses no motion between samples.
/// </summary>
public sealed class Resampler(int channelCount, double fromHertz, double toHertz)
{
    // Sums of fractions fall short of a whole frame by rounding alone.
    private const double Rounding = 1e-9;

    private readonly double _span = fromHertz / toHertz;
    private readonly float[] _sums = new float[channelCount];
    private readonly float[] _weights = new float[channelCount];
    private double _covered;

    /// <summary>Adds to <paramref name="output"/> the new frames that this one completes.</summary>
    public void Add(Frame frame, FrameSequence output)
    {
        for (var left = 1.0; left > Rounding;)
        {
            var share = Math.Min(left, _span - _covered);
            Accumulate(frame, (float)share);
            left -= share;
            _covered += share;
            if (_covered > _span - Rounding)
            {
                Emit(frame.TimeSeconds + ((0.5 - left - (_span / 2)) / fromHertz), output);
            }
        }
    }

    /// <summary>Forgets the frame that was under way.</summary>
    public void Reset()
    {
        _covered = 0;
        Array.Clear(_sums);
        Array.Clear(_weights);
    }

    private void Accumulate(Frame frame, float share)
    {
        for (var channel = 0; channel < _sums.Length; channel++)
        {
            if (frame.States[channel] != SampleState.Missing)
            {
                _sums[channel] += frame.Values[channel] * share;
                _weights[channel] += share;
            }
        }
    }

    private void Emit(double timeSeconds, FrameSequence output)
    {
        var index = output.AddMissing(timeSeconds);
        var values = output.ValuesAt(index);
        var states = output.StatesAt(index);
        for (var channel = 0; channel < values.Length; channel++)
        {
            if (_weights[channel] > 0)
            {
                values[channel] = _sums[channel] / _weights[channel];
                states[channel] = SampleState.Interpolated;
            }
        }

        Reset();
    }
}
