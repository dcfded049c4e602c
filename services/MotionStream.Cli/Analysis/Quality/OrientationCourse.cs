using MotionStream.Cli.Reports;
using MotionStream.Signals.Orientation;

namespace MotionStream.Cli.Analysis.Quality;

/// <summary>What is kept of any number of readings: each sensor's extremes, and an evenly thinned series to draw.</summary>
internal sealed class OrientationCourse
{
    public const string Caveat = "Inclination is the angle between a sensor's z axis and up. There is no compass, so yaw drifts.";

    private const int MostDrawn = 4000;

    private readonly Dictionary<string, (SensorOrientation Last, double Least, double Most)> _sensors = [];
    private List<OrientationEvent> _drawn = [];
    private long _readings;
    private long _stride = 1;

    public bool IsEmpty => _readings == 0;

    public void Add(OrientationEvent reading)
    {
        foreach (var sensor in reading.Sensors)
        {
            var inclination = sensor.Inclination;
            var (_, least, most) = _sensors.GetValueOrDefault(sensor.Sensor, (sensor, inclination, inclination));
            _sensors[sensor.Sensor] = (sensor, Math.Min(least, inclination), Math.Max(most, inclination));
        }

        if (_readings++ % _stride == 0)
        {
            _drawn.Add(reading);
        }

        if (_drawn.Count == MostDrawn)
        {
            (_drawn, _stride) = ([.. _drawn.Where((_, index) => index % 2 == 0)], 2 * _stride);
        }
    }

    public TextTable Table() => new(
        ["Sensor", "Least inclination, °", "Most inclination, °", "Last roll, °", "Last pitch, °", "Last yaw, °"],
        _sensors.Values.Select(it => new[]
        {
            it.Last.Sensor, $"{it.Least:0.0}", $"{it.Most:0.0}",
            $"{it.Last.Roll:0.0}", $"{it.Last.Pitch:0.0}", $"{it.Last.Yaw:0.0}",
        }));

    public Report ToReport(string subject)
    {
        var report = Table().AddTo(new Report("Orientation", subject)).Text(Caveat);
        return _sensors.Count == 1 ? report.Chart(Chart(_sensors.Keys.Single())) : report.Charts(_sensors.Keys.Select(Chart));
    }

    private LineChart Chart(string sensor)
    {
        var points = _drawn.SelectMany(
            reading => reading.Sensors.Where(it => it.Sensor == sensor), (reading, it) => (reading, it)).ToList();
        var times = points.ConvertAll(point => point.reading.StartSeconds);
        return new LineChart($"Sensor {sensor}", "Time, s", "°")
            .Line("Roll", times, points.Select(point => point.it.Roll))
            .Line("Pitch", times, points.Select(point => point.it.Pitch))
            .Line("Yaw", times, points.Select(point => point.it.Yaw));
    }
}
