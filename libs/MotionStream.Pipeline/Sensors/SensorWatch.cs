using Akka.Actor;
using MotionStream.Pipeline.Dispatching;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Pipeline.Sensors;

/// <summary>
/// Sums up frames for the sensor actors. A message for each sensor and frame would cost more than recognition does, so they
/// get a report each second, four when something is wrong, and one at once when a sensor drops out or comes back.
/// </summary>
internal sealed class SensorWatch
{
    private const double ReportSeconds = 0.25;
    private const double DroppedSeconds = 0.1;
    private const double SteadySeconds = 0.2;

    // Bias and noise change slowly, so they are measured only in some windows.
    private const int WindowsPerBias = 4;

    private readonly IActorRef[] _actors;
    private readonly SensorSlot[] _slots;
    private readonly GlitchCounter? _glitches;
    private readonly GyroscopeStatistics _gyroscopes;
    private readonly int _reportFrames;
    private readonly int _droppedFrames;
    private readonly int _steadyFrames;
    private readonly int _biasWindow;

    // For each sensor, how many frames in a row it has given samples (positive) or none (negative).
    private readonly int[] _runs;

    // Sets of sensors, one bit each.
    private uint _unsteady;
    private uint _faulty;
    private uint _due;
    private int _framesSinceReport;
    private int _window;
    private double _timeSeconds;

    public SensorWatch(StreamFormat format, IActorContext context)
    {
        _slots = [.. format.Layout.Sensors.Select((sensor, index) => new SensorSlot(sensor.Name, index))];
        _actors = [.. _slots.Select(slot => context.ActorOf(Props.Create<SensorActor>(slot).WithDispatcher(FrameDispatcher.Id)))];
        _glitches = format is { Ranges: { } ranges, UnitsAssumed: false } ? new GlitchCounter(format.Layout, ranges) : null;
        _gyroscopes = new GyroscopeStatistics(format.Layout);
        _reportFrames = format.FramesIn(ReportSeconds);
        _droppedFrames = format.FramesIn(DroppedSeconds);
        _steadyFrames = format.FramesIn(SteadySeconds);
        _runs = [.. _slots.Select(_ => _steadyFrames)];

        // Gloves that were switched on together must not all report in the same millisecond for ever.
        _framesSinceReport = -Random.Shared.Next(_reportFrames);
        _biasWindow = Random.Shared.Next(WindowsPerBias);
    }

    public IReadOnlyList<SensorSlot> Slots => _slots;

    public void SetSending(uint sensors)
    {
        foreach (var slot in _slots)
        {
            slot.IsOff = !sensors.HasSensor(slot.Index);
        }
    }

    /// <param name="delivered">The sensors whose samples the network brought. Nothing is held against the others.</param>
    /// <param name="silent">The sensors that gave nothing usable.</param>
    public void Add(Frame frame, uint delivered, uint silent)
    {
        _timeSeconds = frame.TimeSeconds;
        _glitches?.Add(frame.Values, silent);
        if (_window == _biasWindow && delivered != 0)
        {
            _gyroscopes.Add(frame.Values, silent);
        }

        if ((delivered & (silent | _unsteady)) != 0)
        {
            FollowRuns(delivered, silent);
        }

        if (++_framesSinceReport == _reportFrames)
        {
            Report(_window == _biasWindow ? SensorSets.All(_slots.Length) : Troubled(), withStatistics: true);
            _glitches?.Clear();
            _gyroscopes.Clear();
            _window = (_window + 1) % WindowsPerBias;
            _framesSinceReport = 0;
        }
        else
        {
            ReportOverdue();
        }
    }

    public void ReportOverdue()
    {
        if (_due != 0)
        {
            Report(_due, withStatistics: false);
        }
    }

    public void Stop() => Array.ForEach(_actors, actor => actor.Tell(PoisonPill.Instance));

    private void FollowRuns(uint delivered, uint silent)
    {
        for (var sensor = 0; sensor < _runs.Length; sensor++)
        {
            if (!delivered.HasSensor(sensor))
            {
                continue;
            }

            var bit = 1u << sensor;
            var before = SpellOf(sensor);
            _runs[sensor] = silent.HasSensor(sensor)
                ? Math.Max(Math.Min(_runs[sensor], 0) - 1, -_droppedFrames)
                : Math.Min(Math.Max(_runs[sensor], 0) + 1, _steadyFrames);
            var after = SpellOf(sensor);
            _faulty |= silent & bit;
            _unsteady = after == SensorSpell.Steady ? _unsteady & ~bit : _unsteady | bit;
            _due |= after == before ? 0 : bit;
        }
    }

    private uint Troubled()
    {
        var troubled = _due | _faulty | _unsteady;
        for (var sensor = 0; sensor < _slots.Length; sensor++)
        {
            troubled |= _glitches?.IsErratic(sensor) == true ? 1u << sensor : 0;
        }

        return troubled;
    }

    private SensorSpell SpellOf(int sensor) =>
        _runs[sensor] == _steadyFrames ? SensorSpell.Steady
        : _runs[sensor] == -_droppedFrames ? SensorSpell.Silent
        : SensorSpell.Unsettled;

    private void Report(uint sensors, bool withStatistics)
    {
        _due |= sensors;
        foreach (var slot in _slots)
        {
            var sensor = slot.Index;
            if (sensors.HasSensor(sensor) && slot.CanTakeReport)
            {
                var (mean, deviation) = withStatistics ? _gyroscopes.Of(sensor) : (float.NaN, float.NaN);
                var hadFaults = _faulty.HasSensor(sensor) || _glitches?.IsErratic(sensor) == true;
                slot.ReportSent();
                _actors[sensor].Tell(new SensorReport(_timeSeconds, SpellOf(sensor), hadFaults, mean, deviation));
                _due &= ~(1u << sensor);
                _faulty &= ~(1u << sensor);
            }
        }
    }
}
