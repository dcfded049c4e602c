using System.Numerics.Tensors;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Coaching;

/// <summary>
/// Turns a stream's rows into the direction in which a movement's leading tracks move: a vector that is 0 at rest, and nearly 1
/// long for a weak attempt as for a strong one.
/// </summary>
internal sealed class MotionDirections
{
    // Motion of this share of the teacher's usual speed counts as half under way.
    private const float Knee = 0.1f;

    // Tremor is smoothed away over the first. A level is measured from its mean over the second, a share of the movement.
    private const float SmoothingSeconds = 0.06f;
    private const float BaselineShare = 0.15f;

    private readonly (Track Track, float Weight)[] _tracks;
    private readonly float _smoothing;
    private readonly float _forgetting;
    private readonly float _knee;
    private readonly float[] _baselines;
    private readonly float[] _motions;

    public MotionDirections(RangeGauge gauge, ReferencePattern reference, double rowsPerSecond)
    {
        _tracks = Array.ConvertAll(gauge.Fitter.Leading, leading => (gauge.Layout.Tracks[leading.Track], leading.Weight));
        _smoothing = 1 / (1 + (SmoothingSeconds * (float)rowsPerSecond));
        _forgetting = 1 / (1 + (BaselineShare * reference.Mean.Length));
        (_baselines, _motions) = (new float[Count], new float[Count]);

        Reset();
        var motions = Array.ConvertAll(reference.Mean, row =>
        {
            Follow(row, null);
            return _motions.ToArray();
        });
        Reset();

        var speed = MathF.Sqrt(motions.Average(row => row.Sum(motion => motion * motion))) + 1e-6f;
        _knee = Knee * speed;

        // The pattern is that of an attempt at half the range, which lies about as near to a weak one as to a full one.
        Array.ForEach(motions, row => Normalise(row, 2 * _knee));
        Pattern = motions;
    }

    public int Count => _tracks.Length;

    /// <summary>The teacher's directions, by row.</summary>
    public float[][] Pattern { get; }

    /// <param name="row">The stream's next, alone.</param>
    public void Add(Excerpt row, FrameSequence directions)
    {
        Follow(row[0], row.IsPresent);
        var index = directions.AddMissing(0);
        _motions.CopyTo(directions.ValuesAt(index));
        Normalise(directions.ValuesAt(index), _knee);
        for (var track = 0; track < Count; track++)
        {
            var isPresent = _tracks[track].Track.IsPresent(row.IsPresent);
            directions.StatesAt(index)[track] = isPresent ? SampleState.Measured : SampleState.Missing;
        }
    }

    /// <summary>The rows so far do not lead up to the next.</summary>
    public void Reset()
    {
        Array.Fill(_baselines, float.NaN);
        Array.Clear(_motions);
    }

    private static void Normalise(Span<float> motions, float knee) =>
        TensorPrimitives.Divide(motions, TensorPrimitives.Norm<float>(motions) + knee, motions);

    private void Follow(ReadOnlySpan<float> row, bool[]? isPresent)
    {
        for (var index = 0; index < Count; index++)
        {
            var (track, weight) = _tracks[index];
            if (isPresent is not null && !track.IsPresent(isPresent))
            {
                _motions[index] = 0;
                continue;
            }

            var value = weight * track.ValueIn(row);
            ref var baseline = ref _baselines[index];
            baseline = track.IsAngle ? 0 : float.IsNaN(baseline) ? value : float.Lerp(baseline, value, _forgetting);
            _motions[index] = float.Lerp(_motions[index], value - baseline, _smoothing);
        }
    }
}
