using MotionStream.Recognition;
using MotionStream.Recognition.Coaching;

namespace MotionStream.Server.Live;

/// <summary>One channel of an attempt, brought to the reference's tempo, with the reference's mean and 95% corridor.</summary>
internal sealed record AttemptTrace(
    string Sensor, string Channel, IReadOnlyList<double> Mean, IReadOnlyList<double> HalfWidth, IReadOnlyList<double?> Attempt);

/// <summary>A performance laid over its reference.</summary>
/// <param name="Start">That of its event.</param>
/// <param name="Seconds">The length of the reference, over which each trace is evenly spread.</param>
/// <param name="Traces">The most telling channel of each sensor, and the most telling of those first.</param>
internal sealed record AttemptChart(
    string Movement,
    double Start,
    int Score,
    double Tempo,
    IReadOnlyList<Fault> Faults,
    double Seconds,
    IReadOnlyList<AttemptTrace> Traces)
{
    // A sensor that is blamed must be shown where it left the corridor, however much more it moves on another axis.
    private const double BlameWeight = 1000;

    /// <summary>As in its event.</summary>
    public int? Range { get; init; }

    /// <summary>Null when the event's method does not coach, or the event came from another model than this one.</summary>
    public static AttemptChart? Of(MovementEvent? movement, IMovementModel? model)
    {
        if (movement?.Attempt is not { Reference: var reference } attempt
            || model is not AdaptiveModel adaptive
            || !adaptive.TrainedMovements.Any(trained => ReferenceEquals(trained.Reference, reference)))
        {
            return null;
        }

        var layout = adaptive.Format.Layout;
        var traces =
            from channel in layout.Channels.Index()
            where channel.Item.SensorIndex >= 0
            let trace = TraceOf(attempt, channel.Index, layout.Sensors[channel.Item.SensorIndex].Name, channel.Item.Name)
            let scaling = adaptive.Reduction.Channels[channel.Index]
            let isBlamed = movement.Faults.Any(fault => fault.Sensors.Contains(trace.Sensor))
            orderby Prominence(trace, isBlamed ? BlameWeight : 1) * scaling.Scale * scaling.Scale * scaling.Weight descending
            select trace;
        return new AttemptChart(
            movement.Movement,
            Math.Round(movement.StartSeconds, 4),
            movement.Score,
            Math.Round(attempt.Tempo, 2),
            movement.Faults,
            Math.Round(reference.Seconds, 3),
            [.. traces.DistinctBy(trace => trace.Sensor)])
        {
            Range = movement.Range,
        };
    }

    private static AttemptTrace TraceOf(Attempt attempt, int channel, string sensorName, string channelName) => new(
        sensorName,
        channelName,
        [.. attempt.Reference.Mean.Select(row => Decimation.Shorten(row[channel]))],
        [.. attempt.Reference.HalfWidth.Select(row => Decimation.Shorten(row[channel]))],
        [.. attempt.Trace(channel).Select(value => value is null ? (double?)null : Decimation.Shorten(value.Value))]);

    private static double Prominence(AttemptTrace trace, double excessWeight)
    {
        var centre = trace.Mean.Average();
        return trace.Mean.Index().Sum(row =>
        {
            var excess = Math.Max(0, Math.Abs((trace.Attempt[row.Index] ?? row.Item) - row.Item) - trace.HalfWidth[row.Index]);
            return Math.Pow(row.Item - centre, 2) + (excessWeight * excess * excess);
        });
    }
}
