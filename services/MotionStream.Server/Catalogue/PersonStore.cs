using MotionStream.Signals;

namespace MotionStream.Server.Catalogue;

/// <param name="LastSeenAt">Of their latest recording, take or event.</param>
internal sealed record Person(string Code, long Recordings, long Takes, long Events, DateTimeOffset? LastSeenAt);

/// <summary>What was deleted with a person, and what was not.</summary>
/// <param name="SharedRecordings">Recordings that hold others' gloves too. They are left for the lab to decide on.</param>
/// <param name="Models">Models trained on the person's takes, which others may depend on. They are left too.</param>
internal sealed record Erasure(
    int Recordings, long Takes, long Events, IReadOnlyList<string> SharedRecordings, IReadOnlyList<string> Models);

/// <summary>People, known only by the code that their lab gives them.</summary>
internal sealed class PersonStore(CatalogueDatabase database, DataFolder folder)
{
    private const int CodeLength = 64;

    public event Action<string>? Erased;

    /// <summary>Makes a person known, so that rows can refer to them.</summary>
    /// <returns>The code as it is stored; null for nobody.</returns>
    /// <exception cref="InvalidInputException">The code could not stand in a route.</exception>
    public string? Ensure(string? code)
    {
        code = UserText.Line(code, "a person's code", CodeLength);
        if (code is "." or ".." || code.AsSpan().ContainsAny('/', '\\'))
        {
            throw new InvalidInputException("a person's code cannot hold a slash, or be only dots");
        }

        database.Execute($"INSERT OR IGNORE INTO people SELECT {code} WHERE {code} IS NOT NULL");
        return code;
    }

    public bool Exists(string code) => database.Number($"SELECT count(*) FROM people WHERE code = {code}") > 0;

    public IReadOnlyList<Person> List() => database.Query(
        $"""
        SELECT code,
            (SELECT count(*) FROM recordings WHERE person = code OR id IN (SELECT recording FROM wearers WHERE person = code)),
            (SELECT count(*) FROM takes WHERE person = code),
            (SELECT count(*) FROM events WHERE person = code),
            (SELECT max(at) FROM (
                SELECT max(at) AS at FROM events WHERE person = code
                UNION SELECT max(started_at) FROM recordings WHERE person = code
                UNION SELECT max(created_at) FROM takes WHERE person = code))
        FROM people ORDER BY code
        """,
        row => new Person(
            row.GetString(0), row.GetInt64(1), row.GetInt64(2), row.GetInt64(3), row.IsDBNull(4) ? null : row.GetTime(4)));

    /// <summary>
    /// Deletes a person's recordings, takes, events and scores, and their code. None of the recordings may be running.
    /// </summary>
    public Erasure Erase(string code)
    {
        Erasure? erasure = null;
        database.InTransaction(() =>
        {
            // A recording is theirs when it was made for them, or when they wore every glove in it.
            var recordings = database.Query(
                $"""
                SELECT id, person IS {code} OR NOT EXISTS (
                    SELECT 1 FROM json_each(gloves) AS entry WHERE entry.value ->> 'id' NOT IN (
                        SELECT glove FROM wearers WHERE recording = recordings.id AND person = {code}))
                FROM recordings WHERE person = {code} OR id IN (SELECT recording FROM wearers WHERE person = {code})
                """,
                row => (Id: row.GetString(0), IsTheirs: row.GetBoolean(1))).ToLookup(found => found.IsTheirs, found => found.Id);
            var takes = database.Query($"SELECT id FROM takes WHERE person = {code}", row => row.GetInt64(0));
            erasure = new Erasure(
                recordings[true].Count(),
                takes.Count,
                database.Number($"SELECT count(*) FROM events WHERE person = {code}"),
                [.. recordings[false]],
                database.Query($"SELECT model FROM model_people WHERE person = {code}", row => row.GetString(0)));

            // Files go first: if this is cut short, the rows that are left let it be done again.
            foreach (var path in recordings[true].Select(folder.RecordingPath).Concat(takes.Select(folder.TakePath)))
            {
                File.Delete(path);
            }

            foreach (var id in recordings[true])
            {
                database.Execute($"DELETE FROM recordings WHERE id = {id}");
            }

            database.Execute($"DELETE FROM people WHERE code = {code}");
        });
        database.PurgeLog();
        Erased?.Invoke(code);
        return erasure!;
    }
}
