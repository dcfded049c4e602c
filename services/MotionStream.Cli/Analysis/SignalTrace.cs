using MotionStream.Cli.Reports;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;

namespace MotionStream.Cli.Analysis;

/// <summary>Keeps the beginning of one sensor's signal as its file is read, to be drawn under the events.</summary>
internal sealed class SignalTrace
{
    private const int MostSamples = 120_000;

    private readonly List<double> _timesSeconds = [];
    private readonly List<double> _values = [];

    public SignalTrace(AnalysedFile file, int sensorIndex, Func<InertialSample, double> measure)
    {
        var feed = new SensorFeed(file.Reader.Format, sensorIndex, longestGapSeconds: 0);
        Sensor = feed.Name;
        file.OnBlock += (FrameSequence block) =>
        {
            for (var index = 0; index < block.Count && _values.Count < MostSamples; index++)
            {
                foreach (var sample in feed.Take(block[index]))
                {
                    _timesSeconds.Add(sample.TimeSeconds);
                    _values.Add(measure(sample));
                }
            }
        };
    }

    public string Sensor { get; }

    public LineChart Chart(string title, string yTitle) =>
        new LineChart(_values.Count < MostSamples ? title : $"{title}, until {_timesSeconds[^1]:0} s", "Time, s", yTitle)
            .Line(Sensor, _timesSeconds, _values);

    /// <summary>Puts points on the line, at those of the times that it covers.</summary>
    public LineChart Mark(LineChart chart, string name, IEnumerable<double> timesSeconds)
    {
        var covered = timesSeconds.Where(Covers).ToList();
        return chart.Points(
            name, covered, covered.Select(time => _values[_timesSeconds.BinarySearch(time) is var at && at < 0 ? ~at : at]));
    }

    public bool Covers(double timeSeconds) => _values.Count > 0 && timeSeconds <= _timesSeconds[^1];
}
