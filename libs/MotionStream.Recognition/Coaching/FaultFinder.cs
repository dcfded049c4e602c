using System.Collections.Concurrent;
using MotionStream.Recognition.Features;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Coaching;

/// <summary>Says which parts of the body left a reference's corridor, when, and which way.</summary>
internal sealed class FaultFinder
{
    // Even a good take leaves a 95% corridor here and there. A fault is an excess of this share of the busiest part's motion.
    private const float LeastExcess = 0.05f;

    // Fingers drag their neighbours along, so a part is named only when it is off by this share of the worst.
    private const float NamedShare = 0.5f;

    // When the hand's own excess is this share of the worst, the fingers are off only because they ride on it.
    private const float CarrierShare = 0.6f;

    // A fault lies in one part of the movement when that holds this share of its excess.
    private const float MostOfExcess = 0.75f;
    private const Axis BendAxis = Axis.Gy;

    private readonly DeviceLayout _layout;
    private readonly ChannelScaling[] _scalings;
    private readonly ReferencePattern _reference;
    private readonly BodyPart[] _parts;
    private readonly float _leastSquaredExcess;

    // Each glove keeps a thousand events, and there are few ways to word a fault, so they share their words.
    private readonly ConcurrentDictionary<(string Advice, uint Sensors), Fault> _wordings = new();

    public FaultFinder(DeviceLayout layout, ChannelScaling[] scalings, ReferencePattern reference)
    {
        (_layout, _scalings, _reference) = (layout, scalings, reference);
        _parts = BodyPart.Of(layout);
        float[] mean = [.. reference.Mean.SelectMany(row => row)];
        var busiest = _parts.Max(part => Compare(mean, part.Sensors, 0..reference.Mean.Length).Expected / part.Sensors.Length);
        _leastSquaredExcess = LeastExcess * LeastExcess * busiest;
    }

    private int RowCount => _reference.Mean.Length;

    /// <param name="aligned">As <see cref="Aligner"/> gives it.</param>
    public IReadOnlyList<Fault> Find(float[] aligned)
    {
        var excesses = Array.ConvertAll(_parts, part => Compare(aligned, part.Sensors, 0..RowCount).Excess / part.Sensors.Length);
        var worst = excesses.Max();
        if (worst <= _leastSquaredExcess)
        {
            return [];
        }

        if (Array.FindIndex(_parts, part => part.Carries) is >= 0 and var carrier && excesses[carrier] >= CarrierShare * worst)
        {
            return new[] { Describe(aligned, _parts[carrier]) };
        }

        var named = _parts.Zip(excesses)
            .Where(part => part.Second >= NamedShare * NamedShare * worst)
            .OrderByDescending(part => part.Second)
            .Select(part => Describe(aligned, part.First));
        return named.ToArray();
    }

    private static string When(float[] excessByRow)
    {
        float Share(double from, double to) =>
            excessByRow.Where((_, row) => (row + 0.5) / excessByRow.Length is var place && place >= from && place < to).Sum()
            / excessByRow.Sum();

        return Share(0, 0.5) >= MostOfExcess ? "in the first half"
            : Share(0.5, 1) >= MostOfExcess ? "in the second half"
            : Share(1 / 3.0, 2 / 3.0) >= MostOfExcess ? "in the middle"
            : "throughout";
    }

    /// <summary>The rows that hold all but the first and the last twentieth of the excess.</summary>
    private static Range Extent(float[] excessByRow)
    {
        var tail = excessByRow.Sum() / 20;
        var (first, last) = (0, excessByRow.Length - 1);
        for (var passed = excessByRow[first]; passed < tail; passed += excessByRow[first])
        {
            first++;
        }

        for (var passed = excessByRow[last]; passed < tail; passed += excessByRow[last])
        {
            last--;
        }

        return first..(last + 1);
    }

    private Fault Describe(float[] aligned, BodyPart part)
    {
        float[] byRow = [.. Enumerable.Range(0, RowCount).Select(row => Compare(aligned, part.Sensors, row..(row + 1)).Excess)];
        var rows = Extent(byRow);
        var bySensor = Array.ConvertAll(part.Sensors, sensor => Compare(aligned, [sensor], rows).Excess);
        var sensors = part.Sensors.Where((_, index) =>
            bySensor[index] > _leastSquaredExcess / RowCount || bySensor[index] == bySensor.Max());

        var sums = Compare(aligned, part.Sensors, rows);
        var isBend = part.IsFinger && sums.BendError > sums.TurnError / 2;
        var what = isBend ? "bend" : "movement";

        // A bend that lies across the finger's course is one that the reference does not have.
        var kind = KindOf(aligned, part, rows);
        kind = isBend && kind == FaultKind.OffCourse ? FaultKind.TooMuch : kind;
        var words = kind switch
        {
            FaultKind.TooLittle => $"too little {what}",
            FaultKind.TooMuch => $"too much {what}",
            _ => "off course",
        };
        var advice = $"{part.Name}: {words} {When(byRow)}";
        var shared = _wordings.GetOrAdd(
            (advice, sensors.Aggregate(0u, (set, sensor) => set | (1u << sensor))),
            _ => new Fault(part.Name, [.. sensors.Select(sensor => _layout.Sensors[sensor].Name)], kind, 0, 1, advice));
        return shared with { From = (double)rows.Start.Value / RowCount, To = (double)rows.End.Value / RowCount };
    }

    /// <summary>
    /// Compares postures, for which gyroscopes are summed to angles. Rates would mislead: a finger that straightens too early has
    /// too much rate and too little bend.
    /// </summary>
    private FaultKind KindOf(float[] aligned, BodyPart part, Range rows)
    {
        float along = 0, squaredError = 0, squaredReach = 0;
        for (var channel = 0; channel < _scalings.Length; channel++)
        {
            var (centre, scale, weight) = _scalings[channel];
            if (weight == 0 || !part.Sensors.Contains(_layout.Channels[channel].SensorIndex) || float.IsNaN(aligned[channel]))
            {
                continue;
            }

            var memory = _layout.Channels[channel].Axis?.IsGyroscope() == true ? 1 : 0;
            var carrier =
                part.IsFinger ? _layout.IndexOfChannel(GloveAnatomy.BackOfHandIndex, _layout.Channels[channel].Axis!.Value) : -1;
            float posture = 0, departure = 0, reach = 0, error = 0;
            for (var row = 0; row < RowCount; row++)
            {
                var mean = _reference.Mean[row][channel];
                var carried = carrier < 0 ? 0 : _reference.Mean[row][carrier] - _scalings[carrier].Centre;
                posture = (memory * posture) + ((mean - centre - carried) * scale);
                departure = (memory * departure) + ((aligned[(row * _scalings.Length) + channel] - mean) * scale);
                reach += posture / RowCount;
                error += row >= rows.Start.Value && row < rows.End.Value ? departure / (rows.End.Value - rows.Start.Value) : 0;
            }

            (along, squaredError, squaredReach) =
                (along + (error * reach), squaredError + (error * error), squaredReach + (reach * reach));
        }

        // An error well beyond the whole of the reference's reach is motion where there should be next to none.
        var cosine = along / MathF.Sqrt(squaredError * squaredReach);
        return cosine > 0.5f || squaredError > 4 * squaredReach ? FaultKind.TooMuch
            : cosine < -0.5f ? FaultKind.TooLittle
            : FaultKind.OffCourse;
    }

    private Sums Compare(float[] aligned, ReadOnlySpan<int> sensors, Range rows)
    {
        var sums = default(Sums);
        foreach (var sensor in sensors)
        {
            var channels = _layout.ChannelsOf(sensor);
            for (var channel = channels.Start.Value; channel < channels.End.Value; channel++)
            {
                if (_scalings[channel].Weight > 0 && !float.IsNaN(aligned[channel]))
                {
                    AddChannel(ref sums, aligned, channel, rows);
                }
            }
        }

        return sums;
    }

    private void AddChannel(ref Sums sums, float[] aligned, int channel, Range rows)
    {
        var (centre, scale, weight) = _scalings[channel];
        var squaredScale = scale * weight * scale * weight;
        var error = 0f;
        for (var row = rows.Start.Value; row < rows.End.Value; row++)
        {
            var (value, mean) = (aligned[(row * _scalings.Length) + channel], _reference.Mean[row][channel]);
            var excess = Math.Max(0, Math.Abs(value - mean) - _reference.HalfWidth[row][channel]);
            sums.Excess += excess * excess * squaredScale;
            sums.Expected += (mean - centre) * (mean - centre) * squaredScale;
            error += (value - mean) * (value - mean);
        }

        var axis = _layout.Channels[channel].Axis;
        sums.TurnError += axis?.IsGyroscope() == true ? error : 0;
        sums.BendError += axis == BendAxis ? error : 0;
    }

    /// <summary>Sums of squares over some sensors and rows.</summary>
    private struct Sums
    {
        public float Excess;
        public float Expected;
        public float TurnError;
        public float BendError;
    }
}
