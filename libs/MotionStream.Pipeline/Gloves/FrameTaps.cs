using System.Collections.Immutable;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Gloves;

/// <summary>
/// The taps on each glove. A tap belongs to an id, so it also catches a glove that comes, or comes back, later.
/// </summary>
public sealed class FrameTaps
{
    private readonly Lab _lab;
    private ImmutableArray<Attachment> _attachments = [];
    private Action<string?, IFrameTap, CancellationToken>? _attachElsewhere;

    internal FrameTaps(Lab lab) => _lab = lab;

    /// <summary>
    /// Attaches a tap to one glove, or to all for a null id. A few frames may still arrive after it is disposed.
    /// </summary>
    public IDisposable Attach(string? gloveId, IFrameTap tap)
    {
        if (_attachElsewhere is null)
        {
            return AttachHere(gloveId, tap);
        }

        var shared = new SharedTap(tap);
        var attachment = AttachHere(gloveId, shared);
        _attachElsewhere(gloveId, shared, attachment.Detached);
        return attachment;
    }

    /// <summary>Has later taps also see the gloves of other nodes.</summary>
    internal void ReachElsewhere(Action<string?, IFrameTap, CancellationToken> attach) => _attachElsewhere = attach;

    internal Attachment AttachHere(string? gloveId, IFrameTap tap)
    {
        var attachment = new Attachment(this, gloveId, tap);
        ImmutableInterlocked.Update(ref _attachments, attachments => attachments.Add(attachment));
        _lab.Reconfigure(gloveId);
        return attachment;
    }

    internal IFrameTap[] Of(string gloveId) =>
        [.. _attachments.Where(attachment => (attachment.GloveId ?? gloveId) == gloveId).Select(attachment => attachment.Tap)];

    /// <summary>While a glove moves, its last frames from one node may meet its first from another.</summary>
    private sealed class SharedTap(IFrameTap tap) : IFrameTap
    {
        private readonly Lock _lock = new();

        public bool NeedsEverySensor => tap.NeedsEverySensor;

        public void OnFrame(in FrameOrigin origin, Frame frame)
        {
            lock (_lock)
            {
                tap.OnFrame(origin, frame);
            }
        }
    }

    internal sealed class Attachment(FrameTaps taps, string? gloveId, IFrameTap tap) : IDisposable
    {
        private readonly CancellationTokenSource _detached = new();

        public CancellationToken Detached => _detached.Token;

        public string? GloveId => gloveId;

        public IFrameTap Tap => tap;

        public void Dispose()
        {
            ImmutableInterlocked.Update(ref taps._attachments, attachments => attachments.Remove(this));
            taps._lab.Reconfigure(gloveId);
            _detached.Cancel();
        }
    }
}
