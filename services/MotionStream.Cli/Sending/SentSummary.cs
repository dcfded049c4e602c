using MotionStream.Cli.Terminal;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Sending;

namespace MotionStream.Cli.Sending;

/// <summary>Says what each glove sent and what was done to it, and warns when the service cannot have heard.</summary>
internal static class SentSummary
{
    // The service speaks to each glove once a second.
    private static readonly TimeSpan AnswerExpected = TimeSpan.FromSeconds(2.5);

    private static readonly (string Header, bool IsAlwaysShown, Func<FaultTally, long> Count)[] Columns =
    [
        ("Frames", true, tally => tally.FramesSent),
        ("Lost", true, tally => tally.FramesLost),
        ("In copies", false, tally => tally.FramesRecoverable),
        ("Datagrams", true, tally => tally.DatagramsSent),
        ("Dropped", false, tally => tally.DatagramsDropped),
        ("Corrupted", false, tally => tally.DatagramsCorrupted),
        ("Duplicated", false, tally => tally.DatagramsDuplicated),
        ("Reordered", false, tally => tally.DatagramsReordered),
        ("Spoilt", false, tally => tally.ReadingsSpoilt),
        ("Cured", false, tally => tally.SensorsCured),
        ("Reboots", false, tally => tally.Reboots),
        ("Moves", false, tally => tally.AddressChanges),
    ];

    public static void Print(Output output, IReadOnlyList<SimulatedGlove> gloves, bool asJson)
    {
        if (asJson)
        {
            foreach (var glove in gloves)
            {
                output.Json(new { Glove = glove.Options.Id, glove.Answers, glove.Tally });
            }

            return;
        }

        var shown = Columns.Where(column => column.IsAlwaysShown || gloves.Any(glove => column.Count(glove.Tally) > 0)).ToArray();
        output.Table(
            ["Glove", .. shown.Select(column => column.Header)],
            gloves.Select(glove => shown.Select(column => $"{column.Count(glove.Tally)}").Prepend(glove.Options.Id)));
    }

    public static void WarnIfUnheard(
        Output output, ServiceAddresses service, IReadOnlyList<SimulatedGlove> gloves, SenderReport report)
    {
        var expectsAnswer = gloves[0].Options is { IsText: false } options
            && (options.Key is not null || TimeProvider.System.GetElapsedTime(report.StartTimestamp) > AnswerExpected);
        if (report.FailedSends > 0)
        {
            output.Warn($"{report.FailedSends} datagrams could not be sent to {service}: {report.LastFailure}");
        }
        else if (expectsAnswer && gloves.All(glove => glove.Answers == 0))
        {
            output.Warn($"nothing answered from {service}; is 'motionstream serve' listening there, with the same lab key?");
        }
    }
}
