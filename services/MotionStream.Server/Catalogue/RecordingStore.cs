using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using MotionStream.Pipeline;
using MotionStream.Recordings.Xdf;
using MotionStream.Signals.Hands;

namespace MotionStream.Server.Catalogue;

/// <summary>What a user says about a new recording.</summary>
internal sealed record RecordingDetails(string? Name, string? Person, string? Note);

/// <summary>What a user says about an uploaded file's takes, since no glove's settings describe them.</summary>
/// <param name="IsOtherMotion">Each of its gloves is one negative example, whatever labels it has.</param>
internal sealed record UploadedTakes(HandSide? Side, bool IsOtherMotion);

/// <summary>The catalogue's recordings. Their files are the truth; the rows make them quick to list.</summary>
internal sealed class RecordingStore(CatalogueDatabase database, DataFolder folder, PersonStore people, ServiceClock clock)
{
    /// <summary>
    /// Enters a recording as running, before its file exists, so that no file is ever unknown to the catalogue.
    /// </summary>
    /// <param name="wears">Which gloves' wearers, as their settings name them now, belong to it.</param>
    public RecordingEntry Begin(RecordingDetails details, Func<string, bool> wears)
    {
        var now = DateTimeOffset.FromUnixTimeMilliseconds(clock.Now.ToUnixTimeMilliseconds());
        var id = $"{now:yyyyMMdd-HHmmss}-{RandomNumberGenerator.GetHexString(6, lowercase: true)}";
        var (name, note) = (UserText.Line(details.Name, "a recording's name"), UserText.Note(details.Note));
        var entry = new RecordingEntry(id, name, people.Ensure(details.Person), note, now);
        database.InTransaction(() =>
        {
            database.Execute(
                $"INSERT INTO recordings VALUES ({id}, {name}, {entry.Person}, {note}, {now}, 'Recording', NULL, 0, 0, '[]')");
            var worn = database.Query($"SELECT id FROM glove_settings WHERE person IS NOT NULL", row => row.GetString(0));
            foreach (var glove in worn.Where(glove => entry.Person is null && wears(glove)))
            {
                database.Execute($"INSERT INTO wearers SELECT {id}, id, person FROM glove_settings WHERE id = {glove}");
            }
        });
        return entry;
    }

    /// <summary>Stores how a recording ended, and the gloves and takes that its file holds.</summary>
    /// <param name="uploaded">Null for what the service recorded itself.</param>
    public RecordingEntry End(RecordingEntry entry, IReadOnlyList<XdfGlove> gloves, UploadedTakes? uploaded = null)
    {
        var file = new FileInfo(folder.RecordingPath(entry.Id));
        entry =
            entry with { Bytes = file.Exists ? file.Length : 0, OpenTake = null, Gloves = [.. gloves.Select(RecordedGlove.Of)] };
        var json = JsonSerializer.Serialize(entry.Gloves, JsonSerializerOptions.Web);
        database.InTransaction(() =>
        {
            database.Execute(
                $"""
                UPDATE recordings SET state = {entry.State.ToString()}, problem = {entry.Problem}, bytes = {entry.Bytes},
                    frames_dropped = {entry.FramesDropped}, gloves = {json}
                WHERE id = {entry.Id};
                DELETE FROM wearers WHERE recording = {entry.Id} AND glove NOT IN (SELECT value ->> 'id' FROM json_each({json}))
                """);
            foreach (var (glove, label, start, end) in gloves.SelectMany(glove => TakesOf(glove, uploaded)))
            {
                var worn = uploaded is null ? glove : null;
                database.Execute(
                    $"""
                    INSERT INTO takes (label, glove, person, created_at, recording, start_seconds, end_seconds, side, refit)
                    SELECT {label}, {glove},
                        coalesce(person, (SELECT person FROM wearers WHERE recording = id AND glove = {glove})),
                        started_at, id, {start}, {end},
                        coalesce((SELECT side FROM glove_settings WHERE id = {worn}), {uploaded?.Side?.ToString()}),
                        (SELECT refit FROM glove_settings WHERE id = {worn})
                    FROM recordings WHERE id = {entry.Id}
                    """);
            }
        });
        return entry;
    }

    public RecordingEntry? Find(string id) => database.Query($"SELECT * FROM recordings WHERE id = {id}", Read).SingleOrDefault();

    /// <summary>The newest first, and how many there are in all.</summary>
    public (IReadOnlyList<RecordingEntry> Page, long Total) List(
        string? person, RecordingState? state, int offset = 0, int limit = -1)
    {
        var ids = database.Query(
            $"""
            SELECT id FROM recordings
            WHERE ({person} IS NULL OR person = {person} OR id IN (SELECT recording FROM wearers WHERE person = {person}))
                AND state = coalesce({state?.ToString()}, state)
            ORDER BY started_at DESC, rowid DESC
            """,
            row => row.GetString(0));
        return ([.. ids.Skip(offset).Take(limit < 0 ? ids.Count : limit).Select(Find).OfType<RecordingEntry>()], ids.Count);
    }

    /// <summary>With its takes and events. The file goes first, which also makes room on a full disk.</summary>
    public void Delete(RecordingEntry entry)
    {
        File.Delete(folder.RecordingPath(entry.Id));
        database.Execute($"DELETE FROM recordings WHERE id = {entry.Id}");
        database.PurgeLog();
    }

    private static IEnumerable<(string Glove, string? Label, double Start, double End)> TakesOf(
        XdfGlove glove, UploadedTakes? uploaded) =>
        uploaded?.IsOtherMotion == true
            ? [(glove.Name, null, glove.StartSeconds, glove.EndSeconds)]
            : glove.Takes.Select(take => (glove.Name, (string?)take.Label, take.StartSeconds, take.EndSeconds));

    private static RecordingEntry Read(SqliteDataReader row) =>
        new(row.GetString(0), row.GetOptionalString(1), row.GetOptionalString(2), row.GetOptionalString(3), row.GetTime(4))
        {
            State = Enum.Parse<RecordingState>(row.GetString(5)),
            Problem = row.GetOptionalString(6),
            Bytes = row.GetInt64(7),
            FramesDropped = row.GetInt64(8),
            Gloves = JsonSerializer.Deserialize<RecordedGlove[]>(row.GetString(9), JsonSerializerOptions.Web)!,
        };
}
