using System.Text.Json;
using MotionStream.Pipeline.Cluster.Peers;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Gloves;
using MotionStream.Server.Models;
using MotionStream.Server.Recordings;
using MotionStream.Signals.Models;

namespace MotionStream.Server.Cluster;

/// <summary>Brings models, gloves' settings and erasures to every node, also one that was down or joins later.</summary>
internal sealed class SharedCatalogue(
    PeerStreams peers, SharedLedger ledger, CatalogueDatabase database, ModelLibrary models, GloveSetups setups,
    PersonEraser eraser)
{
    // A change that no request made, such as the end of a training, is noticed within this time.
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(3);

    public void Serve()
    {
        peers.Serve<FollowCatalogue>((_, stream, cancellation) => TellAsync(stream, cancellation));
        peers.Serve<FetchModel>(async (request, stream, cancellation) =>
        {
            await using var file = File.OpenRead(models.PathOf(models.Get(request.Id)));
            await file.CopyToAsync(stream, cancellation);
        });
    }

    public async Task FollowAsync(string node, CancellationToken cancellation)
    {
        ledger.NoticeChanges();
        await using var stream = await peers.AskAsync(node, new FollowCatalogue(), cancellation);
        await foreach (var entry in stream.ReadLinesAsync<SharedEntry>(cancellation).Where(ledger.IsNews))
        {
            ledger.Adopt(entry, await PrepareAsync(entry, node, cancellation));
        }
    }

    private async Task TellAsync(Stream stream, CancellationToken cancellation)
    {
        HashSet<SharedEntry> told = [];
        while (true)
        {
            ledger.NoticeChanges();
            var (changed, entries) = (ledger.Changed, ledger.Entries().Where(CanBeFetched).ToList());
            foreach (var entry in entries.Where(entry => !told.Contains(entry)))
            {
                await stream.WriteLineAsync(entry, cancellation);
            }

            told = [.. entries];
            await changed.WaitAsync(LookInterval, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>A model whose file has been lost here is not offered, since failing to fetch it would hold up the rest.</summary>
    private bool CanBeFetched(SharedEntry entry) =>
        entry is not { Kind: SharedKind.Model, Value: not null } || File.Exists(models.PathOf(entry.Key));

    /// <summary>Does what takes time, and returns the quick rest.</summary>
    private async Task<Action> PrepareAsync(SharedEntry entry, string node, CancellationToken cancellation)
    {
        switch (entry)
        {
            case { Kind: SharedKind.Erasure }:
                var code = database.Query($"SELECT code FROM people", row => row.GetString(0))
                    .Find(code => SharedLedger.DigestOf(code) == entry.Key);
                await (code is null ? Task.CompletedTask : eraser.StopRecordingsAsync(code));
                return code is null ? Nothing : () => eraser.Erase(code);
            case { Kind: SharedKind.Settings, Value: { } json }:
                return () => setups.Adopt(entry.Key, JsonSerializer.Deserialize<GloveSettings>(json)!);
            case { Kind: SharedKind.Settings }:
                return () => setups.Reset(entry.Key);
            case { Value: { } json }:
                return await FetchAsync(entry.Key, JsonSerializer.Deserialize<ModelRow>(json)!, node, cancellation);
            default:
                return models.Find(entry.Key) is { } model ? () => models.Delete(model) : Nothing;
        }

        static void Nothing()
        {
        }
    }

    private async Task<Action> FetchAsync(string id, ModelRow row, string node, CancellationToken cancellation)
    {
        // The id becomes a file's name.
        ArgumentOutOfRangeException.ThrowIfNotEqual(id.All(char.IsAsciiHexDigitLower), true, nameof(id));
        using var bytes = new MemoryStream();
        await using var stream = await peers.AskAsync(node, new FetchModel(id), cancellation);
        await stream.CopyToAsync(bytes, cancellation);
        AtomicFile.Write(models.PathOf(id), bytes.WriteTo);
        var (name, kind, createdAt, details) = row;
        return () => database.Execute($"INSERT OR IGNORE INTO models VALUES ({id}, {name}, {kind}, {createdAt}, {details})");
    }

    private sealed record FollowCatalogue;

    private sealed record FetchModel(string Id);
}
