using System.Collections;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Protocol.Reassembly;

/// <summary>
/// Turns the datagrams of one boot into frames in order: joins parts, drops duplicates, and fills holes from copies. A frame
/// with nothing missing before it leaves at once. A hole is given up when enough later frames have come, not after some
/// time, so the result does not depend on when datagrams arrive.
/// </summary>
public sealed class FrameAssembler(StreamFormat format, Timeline timeline, FrameCounts counts, IFrameSink sink)
{
    private const double PatienceSeconds = 0.04;
    private const int PatienceDatagrams = 4;

    // Powers of two, so that the rings carry on across the wrap of the sequence number.
    private const int WaitingFrames = 256;
    private const int RememberedFrames = 2048;

    private readonly float[] _unitsPerCount = (format.Ranges ?? SensorRanges.Glove).UnitsPerCount(format.Layout);
    private readonly PendingFrame?[] _waiting = new PendingFrame?[WaitingFrames];
    private readonly Stack<PendingFrame> _spare = new();
    private readonly BitArray _originalSeen = new(RememberedFrames);
    private readonly float[] _noValues = new float[format.Layout.ChannelCount];
    private readonly SampleState[] _allMissing = [.. Enumerable.Repeat(SampleState.Missing, format.Layout.ChannelCount)];

    private bool _hasStarted;
    private int _patienceFrames = format.FramesIn(PatienceSeconds);

    // The next frame to leave, and the one after the newest that has been heard of.
    private uint _next;
    private uint _end;

    // Lost frames leave together with the next frame that arrived, since only its time tells theirs.
    private long _lostInARow;
    private long? _previousMicroseconds;

    /// <summary>Another assembler's <see cref="NextSequence"/> for this boot. Frames missed since then count as lost.</summary>
    public uint? ResumeAt
    {
        get;
        init => (field, _hasStarted, _next, _end) = (value, value is not null, value ?? 0, value ?? 0);
    }

    /// <summary>The first frame not yet counted as received or lost; null before the stream has begun.</summary>
    public uint? NextSequence => _hasStarted ? _next : null;

    private double PeriodMicroseconds => 1e6 / format.RateHertz;

    public void Add(FramesBody body)
    {
        if (!_hasStarted)
        {
            // A glove that has only just started can say what was lost before this; an older one was simply not listened to.
            var isYoung = body.FramesBefore <= format.FramesIn(StreamFormat.BreakSeconds);
            _next = _end = body.FirstSequence - (uint)(isYoung ? body.FramesBefore : 0);
            _hasStarted = true;
        }

        var newFrames = body.FrameCount - body.CopyCount;
        _patienceFrames = Math.Max(_patienceFrames, body.FrameCount + (PatienceDatagrams * newFrames));
        for (var frame = 0; frame < body.FrameCount; frame++)
        {
            Place(body, frame);
        }
    }

    /// <summary>Stops waiting: every frame heard of leaves, whole or not.</summary>
    public void Flush() => ReleaseBefore(_end);

    /// <summary>The glove has said that its last frame was the one before this.</summary>
    public void End(uint endSequence)
    {
        if (_hasStarted && (int)(endSequence - _end) > 0)
        {
            Extend(endSequence);
        }

        Flush();
    }

    private void Place(FramesBody body, int frame)
    {
        var sequence = body.FirstSequence + (uint)frame;
        if ((int)(sequence - _end) >= 0)
        {
            Extend(sequence + 1);
        }

        var hasLeft = (int)(sequence - _next) < 0;
        if (frame >= body.CopyCount && body.IsLeadPart)
        {
            CountOriginal(sequence, hasLeft);
        }

        if (hasLeft)
        {
            return;
        }

        ref var pending = ref _waiting[sequence % WaitingFrames];
        if (pending is null)
        {
            pending = _spare.TryPop(out var spare) ? spare : new PendingFrame(format.Layout.ChannelCount);
            pending.Begin(body, frame);
        }

        pending.AddPart(body, frame, _unitsPerCount);
        ReleaseWholeFrames();
    }

    private void CountOriginal(uint sequence, bool hasLeft)
    {
        var isRemembered = _end - sequence <= RememberedFrames;
        var index = (int)(sequence % RememberedFrames);
        if (isRemembered && _originalSeen[index])
        {
            counts.Duplicated++;
            return;
        }

        counts.Late += hasLeft ? 1 : 0;
        _originalSeen[index] |= isRemembered;
    }

    private void Extend(uint end)
    {
        for (var step = 0u; step < Math.Min(end - _end, RememberedFrames); step++)
        {
            _originalSeen[(int)((_end + step) % RememberedFrames)] = false;
        }

        ReleaseBefore(end - 1 - (uint)_patienceFrames);
        _end = end;
    }

    private void ReleaseWholeFrames()
    {
        while (_waiting[_next % WaitingFrames] is { IsWhole: true })
        {
            ReleaseNext();
        }
    }

    private void ReleaseBefore(uint sequence)
    {
        // Past one turn of the ring nothing can be waiting, so a jump of any size takes bounded work.
        for (var step = 0; step < WaitingFrames && (int)(sequence - _next) > 0; step++)
        {
            ReleaseNext();
        }

        var skipped = Math.Max(0, (int)(sequence - _next));
        counts.Lost += skipped;
        _lostInARow += skipped;
        _next += (uint)skipped;
        ReleaseWholeFrames();
    }

    private void ReleaseNext()
    {
        var index = _next++ % WaitingFrames;
        if (_waiting[index] is not { } frame)
        {
            counts.Lost++;
            _lostInARow++;
            return;
        }

        counts.Lost += frame.IsWhole ? 0 : 1;
        counts.Received += frame.IsWhole ? 1 : 0;
        counts.Recovered += frame is { IsWhole: true, IsRecovered: true } ? 1 : 0;
        _waiting[index] = null;
        _spare.Push(frame);

        ReleaseLostFrames(frame.DeviceTimeMicroseconds);
        _previousMicroseconds = frame.DeviceTimeMicroseconds;
        sink.Add(new Frame(timeline.Advance(frame.DeviceTimeMicroseconds), frame.Values, frame.States), frame.Sensors);
    }

    private void ReleaseLostFrames(long nextMicroseconds)
    {
        var steps = _lostInARow + 1;
        _lostInARow = 0;
        var previous = _previousMicroseconds ?? nextMicroseconds - (long)(steps * PeriodMicroseconds);
        var spanMicroseconds = nextMicroseconds - previous;

        // A longer span is a break. A span far too short for so many frames is a sender's mistake, and not worth the work.
        if (spanMicroseconds > StreamFormat.BreakSeconds * 1e6 || spanMicroseconds < steps * PeriodMicroseconds / 4)
        {
            return;
        }

        for (var step = 1; step < steps; step++)
        {
            sink.Add(new Frame(timeline.Advance(previous + (spanMicroseconds * step / steps)), _noValues, _allMissing), 0);
        }
    }
}
