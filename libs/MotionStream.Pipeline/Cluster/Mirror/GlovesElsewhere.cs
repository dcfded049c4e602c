using MotionStream.Pipeline.Gloves;

namespace MotionStream.Pipeline.Cluster.Mirror;

/// <summary>
/// The latest word on gloves that other nodes own, or owned until lately. A glove whose owner has fallen quiet shows as
/// silent, and is forgotten as one of this node's own would be. On a single node there are none.
/// </summary>
internal sealed class GlovesElsewhere(PipelineOptions options, ServiceClock clock, Action<string> forgotten)
{
    private readonly Dictionary<string, Entry> _entries = new(StringComparer.Ordinal);
    private readonly Lock _lock = new();

    public IReadOnlyList<GloveStatus> Statuses()
    {
        lock (_lock)
        {
            return [.. _entries.Values.Where(IsRemembered).Select(StatusOf)];
        }
    }

    public GloveStatus? Status(string id) => Find(id) is { } entry ? StatusOf(entry) : null;

    public GlovePosition? PositionOf(string id) => Find(id)?.Report.Position;

    /// <summary>Takes a node's list of all its gloves; those that it leaves out have retired.</summary>
    public void Replace(string node, IReadOnlyList<GloveReport> reports)
    {
        var listed = reports.Select(report => report.Status.Id).ToHashSet();
        List<string> gone;
        lock (_lock)
        {
            foreach (var report in reports)
            {
                Add(report, isHandedOver: false);
            }

            gone = [.. _entries.Keys.Where(id => HasGone(id, _entries[id]))];
            gone.ForEach(id => _entries.Remove(id));
        }

        gone.ForEach(forgotten);

        bool HasGone(string id, Entry entry) => !IsRemembered(entry) || (IsOwnedBy(entry, node) && !listed.Contains(id));
    }

    public void AddHandedOver(GloveReport report)
    {
        lock (_lock)
        {
            Add(report, isHandedOver: true);
        }
    }

    private static bool IsOwnedBy(Entry entry, string node) => !entry.IsHandedOver && entry.Report.Status.Node == node;

    private Entry? Find(string id)
    {
        lock (_lock)
        {
            return _entries.GetValueOrDefault(id) is { } entry && IsRemembered(entry) ? entry : null;
        }
    }

    private void Add(GloveReport report, bool isHandedOver)
    {
        // A regular report may arrive after the same node's last word, or after the next owner's first.
        if (!(_entries.GetValueOrDefault(report.Status.Id)?.Report is { } known && IsOlder(report, known)))
        {
            _entries[report.Status.Id] = new Entry(report, clock.Uptime, isHandedOver);
        }
    }

    /// <summary>Two nodes' clocks may differ, but a glove's count of frames goes with it.</summary>
    private static bool IsOlder(GloveReport report, GloveReport known) =>
        report.Status.Node == known.Status.Node
            ? report.At < known.At
            : report.Frames.Received < known.Frames.Received && (report.At - known.At).Duration() < TimeSpan.FromSeconds(2);

    private bool IsRemembered(Entry entry) => clock.Uptime - entry.HeardAt < options.RetireAfter;

    private GloveStatus StatusOf(Entry entry)
    {
        var (status, unheard) = (entry.Report.ToStatus(), clock.Uptime - entry.HeardAt);
        var silentSeconds = Math.Round(status.SilentSeconds + unheard.TotalSeconds, 1);
        return unheard > options.SilentAfter && status.State != GloveState.Ended
            ? status with { State = GloveState.Silent, SilentSeconds = silentSeconds }
            : status;
    }

    private sealed record Entry(GloveReport Report, TimeSpan HeardAt, bool IsHandedOver);
}
