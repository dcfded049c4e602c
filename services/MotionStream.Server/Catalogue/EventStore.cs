using System.Text.Json.Nodes;
using MotionStream.Pipeline.Events;
using MotionStream.Server.Events;
using MotionStream.Signals.Analysis;

namespace MotionStream.Server.Catalogue;

/// <summary>How one movement went on one day.</summary>
internal sealed record DailyScore(DateOnly Day, string Movement, long Repetitions, double MeanScore, int BestScore);

/// <summary>The events of a recording or of a person, of any glove and kind where those are null.</summary>
internal sealed record EventQuery(string? Recording, string? Person, string? Glove, string? Kind);

/// <summary>The events that belong to a recording or to a person. Those of nobody are not kept.</summary>
internal sealed class EventStore(CatalogueDatabase database)
{
    /// <summary>An event is the recording's person's, or else that of whoever wears the glove.</summary>
    public void Add(IEnumerable<(GloveEvent Found, string? Recording)> events) => database.InTransaction(() =>
    {
        foreach (var ((_, glove, at, motion), recording) in events)
        {
            var owner = database.Query(
                $"""
                SELECT (SELECT id FROM recordings WHERE id = {recording}),
                    coalesce(
                        (SELECT person FROM recordings WHERE id = {recording}),
                        (SELECT person FROM glove_settings WHERE id = {glove}))
                """,
                row => (Recording: row.GetOptionalString(0), Person: row.GetOptionalString(1)))[0];
            if (owner is not (null, null))
            {
                var (movement, json) = (MovementFields.Of(motion), EventJson.Serialize(glove, motion));
                database.Execute(
                    $"""
                    INSERT INTO events VALUES (
                        NULL, {at}, {glove}, {owner.Person}, {owner.Recording},
                        {motion.Kind}, {movement?.Movement}, {movement?.Score}, {json})
                    """);
            }
        }
    });

    /// <summary>The oldest first, each with the time at which it was decided, and how many there are in all.</summary>
    public (IReadOnlyList<JsonObject> Page, long Total) List(EventQuery query, int offset, int limit)
    {
        var (recording, person, glove, kind) = query;
        var total = database.Number(
            $"""
            SELECT count(*) FROM events
            WHERE (recording = {recording} OR person = {person})
                AND glove = coalesce({glove}, glove) AND kind = coalesce({kind}, kind)
            """);
        var page = database.Query(
            $"""
            SELECT json, at FROM events
            WHERE (recording = {recording} OR person = {person})
                AND glove = coalesce({glove}, glove) AND kind = coalesce({kind}, kind)
            ORDER BY at, id LIMIT {limit} OFFSET {offset}
            """,
            row =>
            {
                var json = JsonNode.Parse(row.GetString(0))!.AsObject();
                json["at"] = row.GetTime(1);
                return json;
            });
        return (page, total);
    }

    /// <param name="utcOffset">Of the place whose midnight ends a day.</param>
    public IReadOnlyList<DailyScore> Scores(string person, TimeSpan utcOffset) => database.Query(
        $"""
        SELECT date(at / 1000 + {(long)utcOffset.TotalSeconds}, 'unixepoch') AS day,
            movement, count(*), round(avg(score), 1), max(score)
        FROM events WHERE person = {person} AND score IS NOT NULL GROUP BY day, movement ORDER BY day, movement
        """,
        row =>
            new DailyScore(row.GetFieldValue<DateOnly>(0), row.GetString(1), row.GetInt64(2), row.GetDouble(3), row.GetInt32(4)));
}
