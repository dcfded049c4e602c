using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;

namespace MotionStream.Recognition.Fitting;

/// <summary>
/// Notices a turn that gravity cannot show, such as one about the vertical. It compares the path of each burst of motion with the
/// movements' paths under turns all round, and speaks when one and the same turn explains several different movements.
/// </summary>
internal sealed class PathCheck : IMountingCheck
{
    // A burst lasts while the rate stays above this share of a usual movement's, but for short pauses.
    private const float ActiveShare = 0.6f;
    private const double PauseSeconds = 0.3;
    private const double ShortestSeconds = 0.25;
    private const double LongestSeconds = 10;

    // A turn explains a burst when it makes it this like a movement, and more so than it is as worn.
    private const float Alike = 0.78f;
    private const float LeastGain = 0.15f;

    // Evidence fades with each burst, so that chance likenesses do not add up over an hour of other motion.
    private const float Fading = 0.1f;
    private const float Enough = 2;
    private const int LeastMovements = 3;

    // No turn, and then 271 of 53° or more. Any turn lies within about 35° of one of them.
    private static readonly Matrix4x4[] Turns = [.. Lattice().OrderBy(Mounting.DegreesOf).Select(Matrix4x4.CreateFromQuaternion)];

    private readonly Triad _gyroscope;
    private readonly Triad? _accelerometer;
    private readonly string _sensor;
    private readonly Vector3 _offset;
    private readonly float _activeRate;
    private readonly int _pauseRows;
    private readonly int _shortestRows;
    private readonly MotionPath[] _taught;

    private readonly (Vector3 Rate, Vector3 Force)[] _burst;
    private readonly MotionPath _path = new();
    private readonly Matrix4x4[] _products;
    private int _burstRows;
    private int _quietRows;

    // By turn: how much better it has explained the bursts, and as which movements, one bit each modulo 64.
    private readonly float[] _evidence = new float[Turns.Length];
    private readonly ulong[] _explained = new ulong[Turns.Length];

    public PathCheck(AdaptiveModel model, Triad gyroscope)
    {
        var (layout, scalings) = (model.Format.Layout, model.Data.Plan.Channels[gyroscope.Channel..]);
        (_gyroscope, _sensor) = (gyroscope, layout.Sensors[gyroscope.Sensor].Name);
        _accelerometer = Triad.AllOf(layout).Cast<Triad?>()
            .FirstOrDefault(each => each != gyroscope && each?.Sensor == gyroscope.Sensor);
        _offset = new Vector3(scalings[0].Centre, scalings[1].Centre, scalings[2].Centre);
        _activeRate = ActiveShare / scalings[0].Scale;
        _pauseRows = (int)Math.Ceiling(PauseSeconds * model.RowsPerSecond);
        _shortestRows = (int)Math.Ceiling(ShortestSeconds * model.RowsPerSecond);
        _burst = new (Vector3, Vector3)[(int)(LongestSeconds * model.RowsPerSecond) + _pauseRows];
        _taught = Array.ConvertAll(model.Data.Movements, movement =>
            new MotionPath().Trace(Array.ConvertAll(movement.Reference.Mean, row => Read(row))));
        _products = new Matrix4x4[_taught.Length];
    }

    public string? Add(Frame row)
    {
        if (!_gyroscope.IsIn(row) || _accelerometer?.IsIn(row) == false)
        {
            return null;
        }

        var reading = Read(row.Values);
        _quietRows = reading.Rate.Length() >= _activeRate ? 0 : Math.Min(_pauseRows, _quietRows + 1);
        if (_quietRows < _pauseRows)
        {
            _burstRows = Math.Min(_burst.Length, _burstRows + 1);
            _burst[_burstRows - 1] = reading;
            return null;
        }

        var isWhole = _burstRows >= _shortestRows + _pauseRows && _burstRows < _burst.Length;
        var isTurned = isWhole && Weigh(_path.Trace(_burst.AsSpan(0, _burstRows)));
        _burstRows = 0;
        return isTurned
            ? $"sensor {_sensor} seems to be worn turned, so movements may be missed or misnamed; wear it as taught, or re-fit"
            : null;
    }

    /// <summary>The rotations whose quaternions, before they are normalised, have whole numbers from -2 to 2.</summary>
    private static IEnumerable<Quaternion> Lattice()
    {
        int[] numbers = [-2, -1, 0, 1, 2];
        return from w in numbers
               from x in numbers
               from y in numbers
               from z in numbers
               let parts = new[] { w, x, y, z }
               where parts.Any(int.IsOddInteger) && parts.First(part => part != 0) > 0
               select Quaternion.Normalize(new Quaternion(x, y, z, w));
    }

    private (Vector3 Rate, Vector3 Force) Read(ReadOnlySpan<float> row) =>
        (_gyroscope.In(row) - _offset, _accelerometer?.In(row) ?? default);

    /// <returns>Whether some turn now has enough evidence.</returns>
    private bool Weigh(MotionPath path)
    {
        for (var movement = 0; movement < _taught.Length; movement++)
        {
            _products[movement] = path.ProductsWith(_taught[movement]);
        }

        var (asWorn, isTurned) = (Nearest(Turns[0]).Likeness, false);
        for (var turn = 1; turn < Turns.Length; turn++)
        {
            var (movement, likeness) = Nearest(Turns[turn]);
            var gain = Math.Max(likeness, asWorn) >= Alike ? likeness - asWorn : 0;
            _evidence[turn] = Math.Clamp(_evidence[turn] + gain - Fading, 0, Enough);
            _explained[turn] = _evidence[turn] == 0 ? 0 : _explained[turn] | (gain >= LeastGain ? 1UL << movement : 0);
            isTurned |= _evidence[turn] >= Enough && BitOperations.PopCount(_explained[turn]) >= LeastMovements;
        }

        return isTurned;
    }

    private (int Movement, float Likeness) Nearest(in Matrix4x4 turn)
    {
        var nearest = (Movement: 0, Likeness: -1f);
        for (var movement = 0; movement < _products.Length; movement++)
        {
            var likeness = MotionPath.Likeness(_products[movement], turn);
            nearest = likeness > nearest.Likeness ? (movement, likeness) : nearest;
        }

        return nearest;
    }
}
