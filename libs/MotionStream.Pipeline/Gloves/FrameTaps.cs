using System.Collections.Immutable;
using MotionStream.Signals.Frames;

namespace MotionStream.Pipeline.Gloves;

/// <summary>Where a tapped frame comes from, and when it came.</summary>
/// <param name="ReceivedAt">When the datagram arrived that let this frame leave reassembly.</param>
/// <param name="TimeZero">The receiver's best estimate of when the glove's time axis began; it lines gloves up.</param>
public readonly record struct FrameOrigin(string GloveId, StreamFormat Format, DateTimeOffset ReceivedAt, DateTimeOffset TimeZero);

/// <summary>Sees frames as they were measured: in order, lost ones with their samples missing, before any repair or shedding.</summary>
public interface IFrameTap
{
    /// <summary>Whether a glove must send all its sensors while this tap is attached, as it must for a recording.</summary>
    bool NeedsEverySensor { get; }

    /// <summary>Called on the frame path, so it must copy what it needs and return at once. Calls for one glove never overlap.</summary>
    void OnFrame(in FrameOrigin origin, Frame frame);
}

/// <summary>The taps on each glove. A tap belongs to an id, so it also catches a glove that comes, or comes back, later.</summary>
public sealed class FrameTaps
{
    private readonly Lab _lab;
    private ImmutableArray<Attachment> _attachments = [];

    internal FrameTaps(Lab lab) => _lab = lab;

    /// <summary>Attaches a tap to one glove, or to all for a null id. A few frames may still arrive after it is disposed.</summary>
    public IDisposable Attach(string? gloveId, IFrameTap tap)
    {
        var attachment = new Attachment(this, gloveId, tap);
        ImmutableInterlocked.Update(ref _attachments, attachments => attachments.Add(attachment));
        _lab.Reconfigure(gloveId);
        return attachment;
    }

    internal IFrameTap[] Of(string gloveId) =>
        [.. _attachments.Where(attachment => (attachment.GloveId ?? gloveId) == gloveId).Select(attachment => attachment.Tap)];

    private sealed class Attachment(FrameTaps taps, string? gloveId, IFrameTap tap) : IDisposable
    {
        public string? GloveId => gloveId;

        public IFrameTap Tap => tap;

        public void Dispose()
        {
            ImmutableInterlocked.Update(ref taps._attachments, attachments => attachments.Remove(this));
            taps._lab.Reconfigure(gloveId);
        }
    }
}
