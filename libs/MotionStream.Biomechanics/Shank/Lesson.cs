using System.Numerics.Tensors;
using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Shank;

/// <summary>A frame of the training data.</summary>
internal readonly record struct LessonStart((LegAngles Right, LegAngles Left)[] Frames, int Frame);

/// <summary>
/// Reads pieces of a track one after another, as another person might have walked it: at another tempo, with the legs perhaps
/// swapped, and with the sensors strapped on otherwise. With a dozen people to learn from, the network would else learn them.
/// </summary>
internal sealed class Lesson
{
    private const float TempoSpread = 0.2f;
    private const float GainSpread = 0.3f;

    // For a leg's inputs, in the network's units: 7.5° of angle, and the same tilt in the forward acceleration.
    private static readonly float[] OffsetSpreads = [0.3f, 0, 0, 0.12f];

    private readonly (LegAngles Right, LegAngles Left)[] _frames;
    private readonly LegMethod _method;
    private readonly bool _isSwapped;
    private readonly float _tempo;
    private readonly float[] _gains = new float[Lstm.Inputs], _offsets = new float[Lstm.Inputs];
    private double _position;

    public Lesson(LessonStart start, LegMethod method, Random random)
    {
        (_frames, _position, _method) = (start.Frames, start.Frame, method);
        _isSwapped = random.Next(2) == 0;
        _tempo = 1 + Within(TempoSpread);
        for (var input = 0; input < Lstm.Inputs; input++)
        {
            (_gains[input], _offsets[input]) = (1 + Within(GainSpread), Within(OffsetSpreads[input % OffsetSpreads.Length]));
        }

        float Within(float spread) => spread * ((2 * random.NextSingle()) - 1);
    }

    /// <summary>The most frames of a track that one piece can touch.</summary>
    public static int Reach => (int)(Backpropagation.PieceFrames * (1 + TempoSpread)) + 2;

    /// <summary>Fills in the next piece, unless the track ends in it, lacks a thigh there, or has nothing to teach.</summary>
    public bool TryRead(Span<float> inputs, Span<float> targets)
    {
        if (_position + Reach > _frames.Length)
        {
            return false;
        }

        for (var frame = 0; frame < Backpropagation.PieceFrames; frame++, _position += _tempo)
        {
            var (before, after) = (_frames[(int)_position], _frames[(int)_position + 1]);
            var (right, left) = (Between(before.Right, after.Right), Between(before.Left, after.Left));
            var (first, second) = _isSwapped ? (left, right) : (right, left);
            var row = inputs.Slice(frame * Lstm.Inputs, Lstm.Inputs);
            ShankPredictor.Encode(first, _method, row);
            ShankPredictor.Encode(second, _method, row[ShankPredictor.InputsPerLeg..]);
            TensorPrimitives.MultiplyAdd(row, _gains, _offsets, row);
            (targets[frame * Lstm.Outputs], targets[(frame * Lstm.Outputs) + 1]) = (Target(first), Target(second));
        }

        return !inputs.Contains(float.NaN) && targets.ContainsAnyExcept(float.NaN);
    }

    private static float Target(LegAngles leg) => leg.IsShankClean ? leg.Shank / ShankPredictor.UnitDegrees : float.NaN;

    /// <summary>The acceleration is the nearer frame's, because a mean would blunt the impacts of steps.</summary>
    private LegAngles Between(LegAngles before, LegAngles after)
    {
        var share = (float)(_position - (int)_position);
        return (share < 0.5f ? before : after) with
        {
            Thigh = float.Lerp(before.Thigh, after.Thigh, share),
            ThighRate = float.Lerp(before.ThighRate, after.ThighRate, share) * _tempo,
            Shank = float.Lerp(before.Shank, after.Shank, share),
        };
    }
}
