using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using MotionStream.Pipeline;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Gloves;

namespace MotionStream.Server.Cluster;

/// <summary>In the order in which they must be applied: settings may name a person or a model.</summary>
internal enum SharedKind
{
    Erasure,
    Model,
    Settings,
}

/// <param name="Key">A model's or a glove's id, or the digest of an erased person's code.</param>
/// <param name="Value">JSON; null when the thing has been deleted.</param>
internal sealed record SharedEntry(SharedKind Kind, string Key, long ChangedAtMilliseconds, string? Value);

internal sealed record ModelRow(string Name, string Kind, long CreatedAtMilliseconds, string? Details);

/// <summary>
/// When each thing that all nodes share was last changed, so that they can agree: the latest change wins. Changes are found
/// by comparing the catalogue with the ledger, which leaves the rest of the service unaware of the cluster.
/// </summary>
internal sealed class SharedLedger
{
    private readonly CatalogueDatabase _database;
    private readonly GloveSettingsStore _settings;
    private readonly ServiceClock _clock;
    private readonly Lock _lock = new();
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public SharedLedger(CatalogueDatabase database, GloveSettingsStore settings, PersonStore people, ServiceClock clock)
    {
        (_database, _settings, _clock) = (database, settings, clock);
        people.Erased += code =>
        {
            // An erasure that is being applied holds the lock, and keeps the time that it came with.
            if (!_lock.IsHeldByCurrentThread)
            {
                Write(new SharedEntry(SharedKind.Erasure, DigestOf(code), NowMilliseconds, null));
            }
        };
    }

    /// <summary>Completes with the next change.</summary>
    public Task Changed => _changed.Task;

    private long NowMilliseconds => _clock.Now.ToUnixTimeMilliseconds();

    /// <summary>The ledger must remember an erased person without keeping their code.</summary>
    public static string DigestOf(string code) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(code)));

    /// <summary>In the order in which they must be applied; a model is deleted only after settings have let go of it.</summary>
    public IReadOnlyList<SharedEntry> Entries() =>
    [
        .. _database
            .Query(
                $"SELECT kind, key, changed_at, value FROM shared",
                row => new SharedEntry(
                    Enum.Parse<SharedKind>(row.GetString(0)), row.GetString(1), row.GetInt64(2), row.GetOptionalString(3)))
            .OrderBy(entry => entry is { Kind: SharedKind.Model, Value: null })
            .ThenBy(entry => entry.Kind),
    ];

    public long ChangedAtMilliseconds(SharedKind kind, string key) =>
        _database.Number($"SELECT coalesce(max(changed_at), 0) FROM shared WHERE kind = {kind.ToString()} AND key = {key}");

    /// <summary>Of two changes in the same millisecond, every node picks the same.</summary>
    public bool IsNews(SharedEntry entry) => _database.Number(
        $"""
        SELECT count(*) FROM shared WHERE kind = {entry.Kind.ToString()} AND key = {entry.Key}
            AND (changed_at, coalesce(value, '')) >= ({entry.ChangedAtMilliseconds}, {entry.Value ?? ""})
        """) == 0;

    /// <summary>Dates whatever has been changed on this node since the last look.</summary>
    public void NoticeChanges()
    {
        lock (_lock)
        {
            foreach (var entry in Differences())
            {
                Write(entry with { ChangedAtMilliseconds = Math.Max(NowMilliseconds, entry.ChangedAtMilliseconds + 1) });
            }
        }
    }

    /// <summary>Makes another node's change here, unless a later one is known.</summary>
    public void Adopt(SharedEntry entry, Action apply)
    {
        lock (_lock)
        {
            if (!IsNews(entry))
            {
                return;
            }

            // An erasure also takes the person out of gloves' settings. That is no news, and must not outdate what is.
            var isErasure = entry.Kind == SharedKind.Erasure;
            if (isErasure)
            {
                NoticeChanges();
            }

            apply();
            Write(entry);
            (isErasure ? Differences() : []).ForEach(Write);
        }
    }

    /// <summary>
    /// Fields that came after the first release are left out while they are null. Otherwise an upgrade would look like a change
    /// to every glove, and a node that had been away would overwrite newer settings with its own.
    /// </summary>
    private static string ValueOf(GloveSettings settings)
    {
        var json = JsonSerializer.SerializeToNode(settings)!.AsObject();
        string[] later = [nameof(settings.Side), nameof(settings.Exercise), nameof(settings.Refit)];
        foreach (var field in later.Where(field => json[field] is null))
        {
            json.Remove(field);
        }

        return json.ToJsonString();
    }

    /// <summary>The entries whose value in the catalogue is not the ledger's, with the new value and the old time.</summary>
    private List<SharedEntry> Differences()
    {
        var models = _database.Query(
            $"SELECT id, name, kind, created_at, details FROM models",
            row => (Key: (SharedKind.Model, row.GetString(0)),
                Value: JsonSerializer.Serialize(
                    new ModelRow(row.GetString(1), row.GetString(2), row.GetInt64(3), row.GetOptionalString(4)))));
        var settings = _settings.List()
            .Select(glove => (Key: (SharedKind.Settings, glove.GloveId), Value: ValueOf(glove.Settings)));
        var present = models.Concat(settings).ToDictionary(thing => thing.Key, thing => thing.Value);
        var known = Entries().Where(entry => entry.Kind != SharedKind.Erasure).ToDictionary(entry => (entry.Kind, entry.Key));
        return
        [
            .. from key in present.Keys.Union(known.Keys)
               let entry = known.GetValueOrDefault(key) ?? new SharedEntry(key.Item1, key.Item2, 0, null)
               where present.GetValueOrDefault(key) != entry.Value
               select entry with { Value = present.GetValueOrDefault(key) },
        ];
    }

    private void Write(SharedEntry entry)
    {
        var (kind, key, changedAt, value) = entry;
        _database.Execute($"INSERT OR REPLACE INTO shared VALUES ({kind.ToString()}, {key}, {changedAt}, {value})");
        Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }
}
