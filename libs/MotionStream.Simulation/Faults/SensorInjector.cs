using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Faults;

/// <summary>Spoils the readings of a plan's faulty sensors.</summary>
internal sealed class SensorInjector
{
    private const double SpikeShare = 0.02;

    private readonly List<Placed> _faults;
    private readonly FaultTally _tally;
    private readonly Chance _chance;
    private readonly float[] _unitsPerCount;
    private readonly float[] _values;
    private readonly SampleState[] _states;

    public SensorInjector(StreamFormat format, FaultPlan plan, FaultTally tally)
    {
        _faults = [.. plan.Sensors.Select(fault => Place(fault, format.Layout))];
        _tally = tally;
        _chance = new Chance(plan.Seed, 1);
        _unitsPerCount = (format.Ranges ?? SensorRanges.Glove).UnitsPerCount(format.Layout);
        _values = new float[format.Layout.ChannelCount];
        _states = new SampleState[format.Layout.ChannelCount];
    }

    /// <summary>The frame as the glove reads it at this point of the run. It is valid until the next call.</summary>
    public Frame Apply(Frame frame, double seconds)
    {
        if (_faults.Count == 0)
        {
            return frame;
        }

        frame.Values.CopyTo(_values);
        frame.States.CopyTo(_states);
        foreach (var placed in _faults)
        {
            if (placed.IsActive(seconds) && (placed.Fault.Kind != SensorFaultKind.Spike || _chance.Happens(SpikeShare)))
            {
                Spoil(placed);
                _tally.ReadingsSpoilt++;
            }
        }

        return new Frame(frame.TimeSeconds, _values, _states);
    }

    public void Restart(uint sensors, double seconds) =>
        _tally.SensorsCured +=
            _faults.RemoveAll(placed => placed.Fault.IsCurable && placed.IsActive(seconds) && sensors.HasSensor(placed.Sensor));

    private static Placed Place(SensorFault fault, DeviceLayout layout)
    {
        var names = layout.Sensors.Select(sensor => sensor.Name);
        return layout.IndexOfSensor(fault.Sensor) is >= 0 and var index
            ? new Placed(fault, index, layout.ChannelsOf(index))
            : throw new InvalidInputException($"there is no sensor '{fault.Sensor}'; the sensors are {string.Join(", ", names)}");
    }

    private void Spoil(Placed placed)
    {
        var values = _values.AsSpan(placed.Channels);
        var unitsPerCount = _unitsPerCount.AsSpan(placed.Channels);
        switch (placed.Fault.Kind)
        {
            case SensorFaultKind.Vanish:
                _states.AsSpan(placed.Channels).Fill(SampleState.Missing);
                break;
            case SensorFaultKind.Freeze:
                (placed.FrozenValues ??= values.ToArray()).CopyTo(values);
                break;
            case SensorFaultKind.Saturate:
                for (var axis = 0; axis < values.Length; axis++)
                {
                    values[axis] = short.MaxValue * unitsPerCount[axis];
                }

                break;
            case SensorFaultKind.Spike:
                var struck = _chance.Below(values.Length);
                values[struck] = (_chance.Happens(0.5) ? short.MaxValue : short.MinValue) * unitsPerCount[struck];
                break;
        }
    }

    private sealed record Placed(SensorFault Fault, int Sensor, Range Channels)
    {
        public float[]? FrozenValues { get; set; }

        public bool IsActive(double seconds) => seconds >= Fault.FromSeconds && seconds < Fault.UntilSeconds;
    }
}
