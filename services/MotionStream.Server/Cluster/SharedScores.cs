using MotionStream.Pipeline;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Cluster;

/// <summary>Every node stores people's events as they happen. This fetches those that it missed while it was away.</summary>
internal sealed class SharedScores(
    PeerStreams peers, SharedLedger ledger, CatalogueDatabase database, PersonStore people, ServiceClock clock)
{
    private const int PageRows = 1000;

    // Younger events are still on their way into this node's catalogue by themselves.
    private static readonly TimeSpan SettledAfter = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(3);

    public void Serve() => peers.Serve<FollowScores>(TellAsync);

    public async Task FollowAsync(string node, CancellationToken cancellation)
    {
        var after = database.Number($"SELECT coalesce(max(last_event), 0) FROM peers WHERE node = {node}");
        await using var stream = await peers.AskAsync(node, new FollowScores(after), cancellation);
        await foreach (var page in stream.ReadLinesAsync<StoredEvent[]>(cancellation))
        {
            database.InTransaction(() =>
            {
                foreach (var stored in page.Where(IsNotErased))
                {
                    Add(stored);
                }

                database.Execute($"INSERT OR REPLACE INTO peers VALUES ({node}, {page[^1].Id})");
            });
        }
    }

    private bool IsNotErased(StoredEvent stored) =>
        stored.AtMilliseconds > ledger.ChangedAtMilliseconds(SharedKind.Erasure, SharedLedger.DigestOf(stored.Person));

    /// <summary>The same event may have its fields in another order here, so its JSON is not compared whole.</summary>
    private void Add(StoredEvent stored) => database.Execute(
        $"""
        INSERT INTO events
        SELECT NULL, {stored.AtMilliseconds}, {stored.Glove}, {people.Ensure(stored.Person)}, NULL,
            {stored.Kind}, {stored.Movement}, {stored.Score}, {stored.Json}
        WHERE NOT EXISTS (
            SELECT 1 FROM events
            WHERE person = {stored.Person} AND at = {stored.AtMilliseconds} AND glove = {stored.Glove}
                AND kind = {stored.Kind} AND json ->> 'start' = {stored.Json} ->> 'start')
        """);

    private async Task TellAsync(FollowScores request, Stream stream, CancellationToken cancellation)
    {
        // A place beyond the end was one in a catalogue that has since been replaced.
        var lastId = database.Number($"SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'events'");
        var after = request.AfterId <= lastId ? request.AfterId : 0;
        while (true)
        {
            var settledMilliseconds = (clock.Now - SettledAfter).ToUnixTimeMilliseconds();
            var page = Page(after).TakeWhile(stored => stored.AtMilliseconds < settledMilliseconds).ToArray();
            if (page.Length > 0)
            {
                await stream.WriteLineAsync(page, cancellation);
                after = page[^1].Id;
            }

            await Task.Delay(page.Length < PageRows ? LookInterval : TimeSpan.Zero, cancellation);
        }
    }

    private List<StoredEvent> Page(long after) => database.Query(
        $"""
        SELECT id, at, glove, person, kind, movement, score, json FROM events
        WHERE id > {after} AND +person IS NOT NULL ORDER BY id LIMIT {PageRows}
        """,
        row => new StoredEvent(
            row.GetInt64(0), row.GetInt64(1), row.GetString(2), row.GetString(3), row.GetString(4), row.GetOptionalString(5),
            row.IsDBNull(6) ? null : row.GetInt32(6), row.GetString(7)));

    private sealed record FollowScores(long AfterId);

    private sealed record StoredEvent(
        long Id, long AtMilliseconds, string Glove, string Person, string Kind, string? Movement, int? Score, string Json);
}
