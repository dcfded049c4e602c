using MotionStream.Pipeline;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Pipeline.Receiving;
using MotionStream.Pipeline.Telemetry;
using MotionStream.Server.Recordings;

namespace MotionStream.Server.Live;

/// <param name="Kind">A fixed word: <c>cluster</c>, <c>recorder</c>, <c>refused</c>, <c>shed</c> or <c>overrun</c>.</param>
internal sealed record Alarm(string Kind, Condition Condition, string Text);

/// <summary>
/// What is wrong with the lab as a whole. An alarm about a count lasts for a while after that count was seen to rise.
/// </summary>
internal sealed class LabAlarms(
    Lab lab, PipelineTelemetry telemetry, UdpPort port, RecorderStatus recorder, ServiceClock clock, PeerStreams? peers = null)
{
    public static readonly TimeSpan Hold = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, (long Count, TimeSpan RoseAt)> _counts = [];
    private readonly Lock _lock = new();

    public IReadOnlyList<Alarm> Current()
    {
        lock (_lock)
        {
            return [.. Raised()];
        }
    }

    private IEnumerable<Alarm> Raised()
    {
        foreach (var node in peers?.Nodes().Where(node => node.State is NodeState.Unreachable or NodeState.Absent) ?? [])
        {
            yield return new Alarm("cluster", Condition.Warning, $"The node {node.Name} is away, and its recordings with it.");
        }

        if (recorder.Alarm is { } alarm)
        {
            yield return new Alarm("recorder", Condition.Fault, alarm);
        }

        if (lab.Frames.Shed is var shed && HasRisen("shed", shed))
        {
            yield return new Alarm("shed", Condition.Fault, $"Overloaded: {shed:N0} frames have been left out of the analysis.");
        }

        if (port.KernelDrops() is { } drops && HasRisen("overrun", drops))
        {
            yield return new Alarm(
                "overrun", Condition.Fault, $"Overloaded: {drops:N0} datagrams came faster than they could be read.");
        }

        foreach (var (cause, count) in telemetry.Refusals.ByCause().Where(pair => HasRisen(pair.Key, pair.Value)))
        {
            yield return new Alarm(
                "refused", Condition.Warning, $"A datagram was refused ({count:N0} so far): {RefusalCounts.Explain(cause)}.");
        }
    }

    private bool HasRisen(string name, long count)
    {
        if (count > _counts.GetValueOrDefault(name).Count)
        {
            _counts[name] = (count, clock.Uptime);
        }

        return count > 0 && clock.Uptime - _counts[name].RoseAt < Hold;
    }
}
