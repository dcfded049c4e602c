using MotionStream.Pipeline;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Server.Gloves;

namespace MotionStream.Server.Live;

/// <summary>From the receipt of a frame to the end of its analysis; null when no frame has come in the last seconds.</summary>
internal sealed record LabLatency(double? P50Seconds, double? P99Seconds, double BudgetSeconds);

/// <param name="Udp">Where gloves should send.</param>
/// <param name="Gloves">The troubled ones first.</param>
internal sealed record LabOverview(
    string Udp, LabLatency Latency, IReadOnlyList<Alarm> Alarms, IReadOnlyList<GloveSummary> Gloves);

/// <summary>Describes the whole lab at this moment.</summary>
internal sealed class LabOverviews(
    Lab lab, GloveSetups setups, FitWarnings warnings, LabAlarms alarms, UdpPort port, PipelineOptions options,
    ServiceClock clock)
{
    /// <param name="withPeople">False for a dashboard, which is not told who wears each glove.</param>
    public LabOverview Now(bool withPeople)
    {
        var latency = new LabLatency(
            lab.Latency.Quantile(0.5)?.TotalSeconds,
            lab.Latency.Quantile(0.99)?.TotalSeconds,
            options.LatencyBudget.TotalSeconds);
        var gloves = lab.Gloves().Select(glove => Summarise(glove, withPeople)).OrderBy(glove => glove.Condition);
        return new LabOverview(port.EndPoint.ToString(), latency, alarms.Current(), [.. gloves]);
    }

    private GloveSummary Summarise(GloveStatus glove, bool withPeople)
    {
        var settings = setups.SettingsOf(glove.Id);
        return GloveSummary.Of(glove, options.LatencyBudget, warnings.Of(glove.Id)) with
        {
            Name = settings.Name,
            Person = withPeople ? settings.Person : null,
            Exercise = setups.ActiveModelOf(glove.Id)?.Exercise,
            LastMovement = LastMovement.Among(lab.Events.Latest(glove.Id), clock.Now),
        };
    }
}
