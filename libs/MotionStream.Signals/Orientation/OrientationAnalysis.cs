using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;

namespace MotionStream.Signals.Orientation;

/// <summary>The settings of the orientation analyser.</summary>
public sealed record OrientationAnalysis : IAnalyserFactory
{
    public string Name => "orientation";

    public OrientationMethod Method { get; init; }

    /// <summary>Empty for every sensor that has the axes which the method needs.</summary>
    public IReadOnlyList<string> Sensors { get; init; } = [];

    /// <summary>The time between readings; zero for every frame. The filters take every frame regardless.</summary>
    public double EverySeconds { get; init; } = 0.1;

    public IAnalyser Create(StreamFormat format) => new Analyser(this, format);

    private sealed class Analyser : IAnalyser
    {
        private const double LongestGapSeconds = 0.25;

        private readonly (SensorFeed Feed, OrientationFilter Filter, GravityCheck Gravity)[] _sensors;
        private readonly List<SensorOrientation> _reading = [];
        private readonly Notices _notices;
        private readonly int _everyFrames;
        private int _framesToWait;

        public Analyser(OrientationAnalysis settings, StreamFormat format)
        {
            var needsGyroscope = settings.Method != OrientationMethod.Accelerometer;
            _sensors = Array.ConvertAll(
                format.Layout.Choose(settings.Sensors, needsGyroscope ? Axes.All : Axes.Accelerometer),
                index => (
                    new SensorFeed(format, index, LongestGapSeconds),
                    OrientationFilter.Create(settings.Method, format.RateHertz),
                    new GravityCheck(format.RateHertz)));
            _everyFrames = format.FramesIn(settings.EverySeconds);
            _notices = new Notices(settings.Name);
            _notices.RaiseIf(
                format.UnitsAssumed && needsGyroscope,
                Notices.UnknownUnits,
                "the sensors' scale is assumed, and the angles are wrong unless the gyroscope is truly in °/s");
        }

        public void Process(FrameSequence frames, ICollection<MotionEvent> events)
        {
            foreach (var frame in frames)
            {
                Follow(frame);
                _notices.Tell(frame.TimeSeconds, events);
                _framesToWait = Math.Max(0, _framesToWait - 1);
                if (_framesToWait == 0 && _reading.Count > 0)
                {
                    events.Add(new OrientationEvent(frame.TimeSeconds, _reading.ToArray()));
                    _framesToWait = _everyFrames;
                }
            }
        }

        public void Finish(ICollection<MotionEvent> events)
        {
            _framesToWait = 0;
            Array.ForEach(_sensors, sensor => sensor.Feed.Reset());
        }

        private void Follow(Frame frame)
        {
            _reading.Clear();
            foreach (var (feed, filter, gravity) in _sensors)
            {
                var samples = feed.Take(frame);
                foreach (var sample in samples)
                {
                    filter.Add(sample);
                    gravity.Add(sample);
                }

                _notices.RaiseIf(gravity.Fails, Notices.NoGravity, GravityCheck.Message);
                if (!samples.IsEmpty)
                {
                    _reading.Add(new SensorOrientation(feed.Name, filter.Attitude));
                }
            }
        }
    }
}
