using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;

namespace MotionStream.Biomechanics.Onset;

/// <summary>The start of a turn. Its three times are those of the frame on which it was decided.</summary>
/// <param name="Rate">How fast the sensor was turning then, in °/s.</param>
public sealed record OnsetEvent(string Sensor, string Method, double Rate, double StartSeconds)
    : MotionEvent("onset", StartSeconds, StartSeconds, StartSeconds);

/// <summary>The settings of the onset analyser.</summary>
public sealed record OnsetAnalysis : IAnalyserFactory
{
    private const double LongestGapSeconds = 0.5;

    public string Name => "onset";

    public OnsetModel Model { get; init; } = OnsetModel.Untrained;

    /// <summary>Null for one whose name suggests the head, or else the first.</summary>
    public string? Sensor { get; init; }

    public IAnalyser Create(StreamFormat format) => new Analyser(this, format);

    /// <summary>The sensor that is used, as an index into the layout.</summary>
    /// <exception cref="InvalidInputException">The name is unknown, or the rule's axes are lacking.</exception>
    public int SensorOf(DeviceLayout layout) => Choose(layout, Sensor, Model.Rule.NeededAxes);

    internal static SensorFeed Feed(StreamFormat format, string? sensor, Axes needed) =>
        new(format, Choose(format.Layout, sensor, needed), LongestGapSeconds);

    private static int Choose(DeviceLayout layout, string? sensor, Axes needed) => layout.ChooseOne(sensor, needed, "head");

    private sealed class Analyser : IAnalyser
    {
        private readonly OnsetRule _rule;
        private readonly SensorFeed _feed;
        private readonly CueMeter _meter;
        private readonly CueHistory _history;
        private readonly TurnGate _gate;
        private readonly Notices _notices;

        public Analyser(OnsetAnalysis settings, StreamFormat format)
        {
            var model = settings.Model;
            if (model.Rule.Window > 0 && !model.Suits(format.RateHertz))
            {
                throw new InvalidInputException(
                    $"the onset model was fitted at {model.RateHertz:0.#} Hz, not {format.RateHertz:0.#} Hz");
            }

            _rule = model.Rule;
            _feed = Feed(format, settings.Sensor, _rule.NeededAxes);
            _meter = new CueMeter(format);
            _history = new CueHistory(_rule.Window + 1);
            _gate = new TurnGate(model.TurningRate);
            _notices = new Notices(settings.Name);
            _notices.RaiseIf(
                format.UnitsAssumed && model.RateHertz is null,
                Notices.UnknownUnits,
                "the gyroscope's scale is assumed, and the untrained rule counts on °/s: give the unit, or fit a model");
        }

        public void Process(FrameSequence frames, ICollection<MotionEvent> events)
        {
            foreach (var frame in frames)
            {
                _notices.Tell(frame.TimeSeconds, events);
                foreach (var sample in _feed.Take(frame))
                {
                    var cue = _meter.Next(sample);
                    var recent = _history.Add(cue);
                    if (_gate.IsOpen(cue) && _rule.Fires(recent))
                    {
                        _gate.Close(cue);
                        events.Add(new OnsetEvent(_feed.Name, _rule.Method, cue.Rate, cue.TimeSeconds));
                    }
                }
            }
        }

        public void Finish(ICollection<MotionEvent> events) => _feed.Reset();
    }
}
