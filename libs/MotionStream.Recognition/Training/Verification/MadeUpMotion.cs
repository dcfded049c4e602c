using System.Numerics;
using System.Numerics.Tensors;
using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>
/// Invents motion that is none of the taught movements, out of the takes themselves, so that it has their sizes, speeds and
/// postures. It stands in for what a hand does all day when nobody recorded that.
/// </summary>
internal sealed class MadeUpMotion
{
    // A take that is turned less, or weakened less, could still be meant as the movement.
    private const float LeastTurnDegrees = 70;
    private const float LargestWeakSize = 0.2f;

    // As a share of the takes' own motion, and at the pace of everyday life.
    private const float NoiseSize = 0.5f;
    private const float UsualHertz = 1.2f;

    // Of the fingers in a made-up posture, those that come from another take than the rest.
    private const float StrayLimbShare = 0.3f;
    private const double FadeSeconds = 0.12;

    private readonly RowLayout _layout;
    private readonly ChannelScaling[] _scalings;
    private readonly IReadOnlyList<Clip> _sources;
    private readonly double _rowsPerSecond;
    private readonly Random _random;
    private readonly Turner _turner;
    private readonly int[] _gyroscopes;
    private readonly float[] _row;

    // Channels that can move on their own: a finger's, a sensor's, or on a single sensor each channel.
    private readonly int[][] _limbs;

    public MadeUpMotion(
        RowLayout layout, ChannelScaling[] scalings, IReadOnlyList<Clip> sources, double rowsPerSecond, Random random)
    {
        (_layout, _scalings, _sources, _rowsPerSecond, _random) = (layout, scalings, sources, rowsPerSecond, random);
        _turner = new Turner(layout, scalings);
        _gyroscopes = layout.OfKind(ChannelKind.Gyroscope);
        _row = new float[layout.Width];
        _limbs = layout.Device.Sensors.Count > 1
            ? [.. BodyPart.Of(layout.Device).Select(part => layout.Where(channel => part.Sensors.Contains(channel.Sensor)))]
            : [.. Enumerable.Range(0, layout.Width).Select(channel => new[] { channel })];
    }

    public Excerpt Invent(double seconds)
    {
        Func<Excerpt>[] kinds = [Turned, Reversed, Fragment, Weakened, Wandering, Wandering, Collage, Collage, Swinging, Still];
        var stream = new Excerpt(_layout.Width).Resize((int)(seconds * _rowsPerSecond));
        for (var row = 0; row < stream.RowCount;)
        {
            var piece = _random.Among(kinds)();
            var fade = Math.Min(row, (int)(FadeSeconds * _rowsPerSecond));
            for (var index = 0; index < piece.RowCount && row < stream.RowCount; index++, row++)
            {
                piece[index].CopyTo(stream[row]);
                if (index < fade)
                {
                    TensorPrimitives.Lerp<float>(stream[row - 1], stream[row], (index + 1f) / (fade + 1), stream[row]);
                }
            }
        }

        return stream;
    }

    private Excerpt Play(Clip clip, int rowCount)
    {
        var rows = new Excerpt(_layout.Width).Resize(Math.Max(2, rowCount));
        for (var row = 0; row < rows.RowCount; row++)
        {
            clip.Interpolate(clip.Start + ((row + 0.5f) * clip.Length / rows.RowCount), rows[row]);
        }

        return rows;
    }

    private Excerpt Play(Clip clip) => Play(clip, (int)(Math.Abs(clip.Length) * _random.Factor(0.3f)));

    private Clip AnyTake() => _random.Among(_sources);

    /// <summary>A take in another direction.</summary>
    private Excerpt Turned()
    {
        var rows = Play(AnyTake());
        var axis = Vector3.Normalize(new(_random.Spread(1), _random.Spread(1), _random.Spread(1)));
        var turn = Quaternion.CreateFromAxisAngle(axis, float.DegreesToRadians(_random.Between(LeastTurnDegrees, 180)));
        var keepsPosture = _random.Chance(0.5f);
        var posture = MeanOf(rows);
        for (var sensor = 0; sensor < _layout.Device.Sensors.Count; sensor++)
        {
            _turner.Turn(rows, sensor, turn);
        }

        return keepsPosture ? Rescaled(rows, 1, posture) : rows;
    }

    /// <summary>A take undone, as the hand's way back from it is.</summary>
    private Excerpt Reversed()
    {
        var take = AnyTake();
        var rows = Play(take with { Start = take.End, Length = -take.Length });
        for (var row = 0; row < rows.RowCount; row++)
        {
            foreach (var channel in _gyroscopes)
            {
                rows[row][channel] = (2 * _scalings[channel].Centre) - rows[row][channel];
            }
        }

        return rows;
    }

    private Excerpt Fragment()
    {
        var take = AnyTake();
        var length = take.Length * _random.Between(0.15f, 0.5f);
        return Play(take with { Start = take.Start + _random.Between(0, take.Length - length), Length = length });
    }

    private Excerpt Weakened()
    {
        var rows = Play(AnyTake());
        return Rescaled(rows, _random.Between(0, LargestWeakSize), AnyPosture());
    }

    private Excerpt Still()
    {
        var rows = Play(AnyTake());
        return Rescaled(rows, 0.01f, _random.Chance(0.5f) ? AnyPosture() : [.. _scalings.Select(scaling => scaling.Centre)]);
    }

    /// <summary>Each limb does a different piece of a different take, perhaps that of another finger.</summary>
    private Excerpt Collage()
    {
        var rows = Play(AnyTake());
        foreach (var limb in _limbs)
        {
            var take = AnyTake();
            var donor = _random.Among(_limbs) is var other && IsAlike(other, limb) && _random.Chance(0.5f) ? other : limb;
            var length = rows.RowCount * _random.Factor(0.3f);
            var start = take.Start + (_random.Between(-0.3f, 0.3f) * take.Length);
            var played = Play(take with { Start = start, Length = length }, rows.RowCount);
            for (var row = 0; row < rows.RowCount; row++)
            {
                for (var index = 0; index < limb.Length; index++)
                {
                    // A hand's fingers share their zeros; other sensors each have their own.
                    var shift = _layout.Hand is null ? _scalings[limb[index]].Centre - _scalings[donor[index]].Centre : 0;
                    rows[row][limb[index]] = played[row][donor[index]] + shift;
                }
            }
        }

        return rows;
    }

    private bool IsAlike(int[] one, int[] other) =>
        one.Select(channel => _layout.Channels[channel].Kind)
            .SequenceEqual(other.Select(channel => _layout.Channels[channel].Kind));

    /// <summary>Smooth noise, in the combinations of channels that the takes show.</summary>
    private Excerpt Wandering() => Modulated(tones: 3);

    /// <summary>The same with a steady beat, as in walking or scrubbing.</summary>
    private Excerpt Swinging() => Modulated(tones: 1);

    private Excerpt Modulated(int tones)
    {
        var rows = new Excerpt(_layout.Width).Resize((int)(_random.Between(1, 3) * _rowsPerSecond));
        var posture = AnyPosture();
        for (var row = 0; row < rows.RowCount; row++)
        {
            posture.CopyTo(rows[row]);
        }

        var size = _random.Factor(0.6f) * NoiseSize / MathF.Sqrt(tones);
        var beatHertz = UsualHertz * _random.Factor(0.5f);
        for (var component = 0; component < 4; component++)
        {
            var take = AnyTake();
            take.Interpolate(_random.Between(take.Start, take.End), _row);
            TensorPrimitives.Subtract<float>(_row, PostureOf(Play(take, 8)), _row);
            for (var tone = 0; tone < tones; tone++)
            {
                var hertz = tones == 1 ? beatHertz * (1 + _random.Next(2)) : beatHertz * _random.Factor(0.6f);
                var (phase, step) = (_random.Between(0, MathF.Tau), MathF.Tau * hertz / (float)_rowsPerSecond);
                var amplitude = size * _random.Between(0.5f, 2);
                for (var row = 0; row < rows.RowCount; row++)
                {
                    TensorPrimitives.MultiplyAdd(_row, amplitude * MathF.Sin(phase + (row * step)), rows[row], rows[row]);
                }
            }
        }

        return rows;
    }

    /// <summary>Between two that the takes pass through, limb by limb.</summary>
    private float[] AnyPosture()
    {
        var posture = MomentOf(AnyTake());
        TensorPrimitives.Lerp<float>(posture, MomentOf(AnyTake()), _random.Between(0, 0.5f), posture);
        foreach (var limb in _limbs.Where(_ => _layout.Hand is not null && _random.Chance(StrayLimbShare)))
        {
            var other = MomentOf(AnyTake());
            Array.ForEach(limb, channel => posture[channel] = other[channel]);
        }

        return posture;

        float[] MomentOf(Clip take) =>
            PostureOf(
                Play(take with { Start = take.Start + _random.Between(0, 0.7f * take.Length), Length = 0.3f * take.Length }, 4));
    }

    /// <summary>The mean of some rows, with the gyroscopes at rest.</summary>
    private float[] PostureOf(Excerpt rows)
    {
        var mean = MeanOf(rows);
        Array.ForEach(_gyroscopes, channel => mean[channel] = _scalings[channel].Centre);
        return mean;
    }

    private float[] MeanOf(Excerpt rows)
    {
        var mean = new float[_layout.Width];
        for (var row = 0; row < rows.RowCount; row++)
        {
            TensorPrimitives.MultiplyAdd(rows[row], 1f / rows.RowCount, mean, mean);
        }

        return mean;
    }

    /// <summary>The same motion at another size, about another posture.</summary>
    private Excerpt Rescaled(Excerpt rows, float size, float[] posture)
    {
        var own = PostureOf(rows);
        Array.ForEach(_gyroscopes, channel => posture[channel] = own[channel]);
        for (var row = 0; row < rows.RowCount; row++)
        {
            TensorPrimitives.Subtract<float>(rows[row], own, rows[row]);
            TensorPrimitives.MultiplyAdd(rows[row], size, posture, rows[row]);
        }

        return rows;
    }
}
