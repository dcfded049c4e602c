using System.Numerics;
using MathNet.Numerics.Statistics;
using MotionStream.Signals.Orientation;
using MotionStream.Signals.Wavelets;

namespace MotionStream.Biomechanics.Gait;

/// <summary>
/// One swing, denoised and turned into the foot's own directions. Up is where gravity points while the foot is flat. Forward
/// and the pitch axis are learnt from this swing and those before it, so a step on the spot borrows them from real strides.
/// </summary>
internal sealed class SwingSignals(double rateHertz, Action<Span<float>, double> denoise)
{
    private const float AxisMemory = 0.7f;
    private const double OutlineHertz = 6;
    private const double JoltSeconds = 0.03;

    private readonly Buffer<Vector3> _accelerations = new(), _rates = new();
    private readonly Buffer<float> _scratch = new(), _progress = new();
    private readonly Buffer<float> _forward = new(), _outline = new(), _pitchRate = new(), _departure = new(), _jolt = new();
    private Vector3 _forwardEvidence;
    private Vector3 _pitchEvidence;

    /// <summary>In g, from the flat foot's level.</summary>
    public ReadOnlySpan<float> Forward => _forward.Values;

    /// <summary><see cref="Forward"/> without its jolts: speeding up, then braking.</summary>
    public ReadOnlySpan<float> ForwardOutline => _outline.Values;

    /// <summary>In °/s; positive as the toes go down.</summary>
    public ReadOnlySpan<float> PitchRate => _pitchRate.Values;

    /// <summary>In g: how far the three axes together are from the flat foot's level.</summary>
    public ReadOnlySpan<float> Departure => _departure.Values;

    /// <summary>How quickly the acceleration changes, in no particular unit.</summary>
    public ReadOnlySpan<float> Jolt => _jolt.Values;

    public void Load(Swing swing)
    {
        var count = swing.Samples.Length;
        var accelerations = _accelerations.Resize(count);
        var rates = _rates.Resize(count);
        for (var index = 0; index < count; index++)
        {
            (accelerations[index], rates[index]) = (swing.Samples[index].Acceleration, swing.Samples[index].Rate);
        }

        var up = DenoiseAndLevel(accelerations, swing.FlatSamples).Direction();
        DenoiseAndLevel(rates, swing.FlatSamples);
        MeasureDeparture(accelerations);
        MeasureJolt(accelerations);
        Project(accelerations, FindForward(accelerations, up), _forward);
        Project(rates, FindPitchAxis(rates, up), _pitchRate);
        Forward.CopyTo(_outline.Resize(count));
        WaveletDenoiser.DropDetails(_outline.Values, WaveletDenoiser.LevelsAbove(OutlineHertz, rateHertz));
    }

    private static Vector3 Horizontal(Vector3 vector, Vector3 up) => vector - (Vector3.Dot(vector, up) * up);

    private static void Project(Span<Vector3> vectors, Vector3 axis, Buffer<float> result)
    {
        var values = result.Resize(vectors.Length);
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = Vector3.Dot(vectors[index], axis);
        }
    }

    /// <returns>The level that was subtracted: the median of the flat stretch.</returns>
    private Vector3 DenoiseAndLevel(Span<Vector3> vectors, int flatSamples)
    {
        var level = Vector3.Zero;
        var axisValues = _scratch.Resize(vectors.Length);
        for (var axis = 0; axis < 3; axis++)
        {
            for (var index = 0; index < vectors.Length; index++)
            {
                axisValues[index] = vectors[index][axis];
            }

            denoise(axisValues, rateHertz);
            level[axis] = ArrayStatistics.MedianInplace(axisValues[..flatSamples].ToArray());
            for (var index = 0; index < vectors.Length; index++)
            {
                vectors[index][axis] = axisValues[index] - level[axis];
            }
        }

        return level;
    }

    /// <summary>
    /// Also the swing's progress from 0 to 1, by effort rather than time, so that standing around it does not count.
    /// </summary>
    private void MeasureDeparture(Span<Vector3> accelerations)
    {
        var departure = _departure.Resize(accelerations.Length);
        var progress = _progress.Resize(accelerations.Length);
        var total = float.Epsilon;
        for (var index = 0; index < departure.Length; index++)
        {
            progress[index] = total += departure[index] = accelerations[index].Length();
        }

        foreach (ref var share in progress)
        {
            share /= total;
        }
    }

    private void MeasureJolt(Span<Vector3> accelerations)
    {
        var jolt = _jolt.Resize(accelerations.Length);
        var reach = Math.Max(1, (int)Math.Round(JoltSeconds / 2 * rateHertz));
        for (var index = 0; index < jolt.Length; index++)
        {
            jolt[index] = 0;
            for (var other = Math.Max(1, index - reach + 1); other <= Math.Min(jolt.Length - 1, index + reach); other++)
            {
                jolt[index] += Vector3.Distance(accelerations[other], accelerations[other - 1]);
            }
        }
    }

    /// <summary>A foot is pushed forward in the first half of its swing, and backward in the second.</summary>
    private Vector3 FindForward(Span<Vector3> accelerations, Vector3 up)
    {
        _forwardEvidence = Kept(_forwardEvidence);
        for (var index = 0; index < accelerations.Length; index++)
        {
            _forwardEvidence += Horizontal(accelerations[index], up) * (0.5f - _progress.Values[index]);
        }

        return _forwardEvidence.Direction();
    }

    /// <summary>The toes point down for most of a swing, and up only near its end, if at all.</summary>
    private Vector3 FindPitchAxis(Span<Vector3> rates, Vector3 up)
    {
        const float ToesDownShare = 0.7f;
        Vector3 whole = default, turn = default, principal = default;
        foreach (var rate in rates)
        {
            whole += Horizontal(rate, up);
        }

        _pitchEvidence = Kept(_pitchEvidence);
        var progress = _progress.Values;
        for (var index = 1; index < rates.Length; index++)
        {
            turn += Horizontal(rates[index], up);
            var weight = (ToesDownShare - progress[index]) * (progress[index] - progress[index - 1]);
            _pitchEvidence += (turn - (progress[index] * whole)) * weight;
        }

        // One step of the power method moves the guess towards the axis that the foot turns most about.
        foreach (var rate in rates)
        {
            principal += Horizontal(rate, up) * Vector3.Dot(Horizontal(rate, up), _pitchEvidence.Direction());
        }

        return principal.Direction();
    }

    private static Vector3 Kept(Vector3 evidence) => float.IsFinite(evidence.LengthSquared()) ? AxisMemory * evidence : default;

    /// <summary>Memory that is reused from swing to swing.</summary>
    private sealed class Buffer<T>
    {
        private T[] _items = [];
        private int _count;

        public Span<T> Values => _items.AsSpan(0, _count);

        public Span<T> Resize(int count)
        {
            _items = count > _items.Length ? new T[2 * count] : _items;
            _count = count;
            return Values;
        }
    }
}
