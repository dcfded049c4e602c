using MotionStream.Pipeline;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Gloves;
using MotionStream.Server.Live;
using MotionStream.Signals;

namespace MotionStream.Server.Teaching;

/// <summary>The <c>start</c> and <c>end</c> of an event that should not have been.</summary>
internal sealed record FalseAlarm(double Start, double End);

/// <summary>Turns a false alarm into a negative example, and takes it out of the wearer's scores.</summary>
internal sealed class FalseAlarms(
    GloveWatches watches, GloveSetups setups, TakeStore takes, CatalogueDatabase database, ServiceClock clock)
{
    // What led up to the motion and followed it is part of why it was mistaken.
    private const double MarginSeconds = 0.3;

    public TakeEntry Mark(string gloveId, FalseAlarm alarm)
    {
        if (!(alarm.End > alarm.Start))
        {
            throw new InvalidInputException("end must be later than start");
        }

        var history = watches.HistoryOf(gloveId);
        var frames = history?.Between(alarm.Start - MarginSeconds, alarm.End + MarginSeconds)
            ?? history?.Between(alarm.Start, alarm.End + MarginSeconds)
            ?? throw Problems.Conflict(
                $"Those frames are not held: a glove's last {GloveWatches.HistorySeconds} s are kept while it is watched.");

        var person = setups.SettingsOf(gloveId).Person;
        var take = takes.Add(label: null, gloveId, person, frames);

        // The event itself stays, as the record of what the service did.
        database.Execute(
            $"""
            UPDATE events SET score = NULL
            WHERE person = {person} AND at > {clock.Now.AddHours(-1)} AND glove = {gloveId}
                AND json ->> 'start' = {alarm.Start} AND json ->> 'end' = {alarm.End}
            """);
        return take;
    }
}
