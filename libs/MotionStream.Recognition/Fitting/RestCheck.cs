using System.Numerics;
using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Fitting;

/// <summary>Notices a sensor that keeps coming to rest at a slant which it never had in training.</summary>
internal sealed class RestCheck(AdaptiveModel model, SensorRest taught) : IMountingCheck
{
    private const float SpacingDegrees = 15;
    private const float FarDegrees = 50;

    // Several separate rests, since a device that merely lies on a table is not being worn.
    private const int LeastRests = 4;
    private const double LeastSeconds = 2;

    // Without gravity, an accelerometer's readings cancel over a take.
    private const float LeastMeanShare = 0.6f;

    private readonly Triad _triad = Triad.AllOf(model.Format.Layout).First(triad => triad.Channel == taught.Channel);
    private readonly Vector3[] _directions = Array.ConvertAll(taught.Directions, direction => new Vector3(direction));
    private readonly Stillness _stillness = new(taught.Gravity, model.RowsPerSecond);
    private bool _wasStill;
    private int _farRests;
    private int _farRows;

    public static IEnumerable<SensorRest> Learn(RowLayout layout, double rowsPerSecond, IReadOnlyList<Example> takes)
    {
        foreach (var triad in Triad.AllOf(layout.Device).Where(triad => !triad.IsGyroscope))
        {
            var readings = takes.Select(take => triad.AllIn(take.Rows).ToList()).Where(take => take.Count > 0).ToList();
            var means = readings.ConvertAll(take => take.Aggregate(Vector3.Add) / take.Count);
            var gravity = readings.Select(take => take.Select(reading => reading.Length()).Median()).Median();
            if (gravity > 0 && means.Select(mean => mean.Length()).Median() >= LeastMeanShare * gravity)
            {
                // A take that was cut tightly has no rest, so its mean counts too.
                var rests = readings.SelectMany(take => take.Where(new Stillness(gravity, rowsPerSecond).Add));
                yield return new SensorRest(triad.Channel, gravity, Spaced(means.Concat(rests)));
            }
        }
    }

    public string? Add(Frame row)
    {
        if (!_triad.IsIn(row))
        {
            return null;
        }

        var reading = _triad.In(row.Values);
        var isStill = _stillness.Add(reading);
        var isNewRest = isStill && !_wasStill;
        _wasStill = isStill;
        if (!isStill)
        {
            return null;
        }

        var degrees = DegreesFromNearest(Vector3.Normalize(reading), _directions);
        (_farRests, _farRows) = degrees < FarDegrees ? (0, 0) : (_farRests + (isNewRest ? 1 : 0), _farRows + 1);
        return _farRests >= LeastRests && _farRows >= LeastSeconds * model.RowsPerSecond
            ? $"sensor {model.Format.Layout.Sensors[_triad.Sensor].Name} rests about {Math.Round(degrees / 10) * 10}° "
                + "from how it was taught, so movements may be missed or misnamed; wear and hold it as taught, or re-fit"
            : null;
    }

    private static float DegreesFromNearest(Vector3 direction, ReadOnlySpan<Vector3> others)
    {
        var cosine = -1f;
        foreach (var other in others)
        {
            cosine = Math.Max(cosine, Vector3.Dot(direction, other));
        }

        return float.RadiansToDegrees(MathF.Acos(Math.Min(1, cosine)));
    }

    private static float[][] Spaced(IEnumerable<Vector3> readings)
    {
        Vector3[] kept = [];
        foreach (var direction in readings.Where(reading => reading.Length() > 0).Select(Vector3.Normalize))
        {
            kept = DegreesFromNearest(direction, kept) > SpacingDegrees ? [.. kept, direction] : kept;
        }

        return Array.ConvertAll(kept, direction => new[] { direction.X, direction.Y, direction.Z });
    }

    /// <summary>Tells from an accelerometer alone when it feels only gravity, since a gyroscope's unit may be unknown.</summary>
    private sealed class Stillness(float gravity, double rowsPerSecond)
    {
        private const double StillSeconds = 0.3;

        // As shares of gravity. A rest outlasts more drift than it takes to begin one, so that tremor does not split it.
        private const float Steady = 0.12f;
        private const float Moved = 0.35f;

        private readonly int _stillRows = (int)Math.Ceiling(StillSeconds * rowsPerSecond);
        private Vector3 _first;
        private int _rows;

        public bool Add(Vector3 reading)
        {
            var isSteady = Vector3.Distance(reading, _first) < (_rows < _stillRows ? Steady : Moved) * gravity;
            (_first, _rows) = isSteady ? (_first, Math.Min(_stillRows, _rows + 1)) : (reading, 0);
            return _rows == _stillRows && Math.Abs(reading.Length() - gravity) < Moved * gravity;
        }
    }
}
