using System.Numerics;
using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Wavelets;

/// <summary>
/// The Haar approximation of every channel of a stream, in windows that abut: one row for each 2^levels frames. Pairs are
/// averaged rather than divided by √2, so that rows keep the units of their frames.
/// </summary>
/// <remarks>A missing sample takes its partner's value. A row has the time of its last frame.</remarks>
public sealed class HaarCascade
{
    // For each level, the first frame of a pair while it waits for the second.
    private readonly FrameSequence[] _waiting;

    public HaarCascade(int channelCount, int levels) =>
        _waiting = [.. Enumerable.Range(0, levels).Select(_ => new FrameSequence(channelCount, 1))];

    /// <summary>The rows of a whole stretch of frames.</summary>
    public static FrameSequence Apply(FrameSequence frames, int levels)
    {
        var cascade = new HaarCascade(frames.ChannelCount, levels);
        var rows = new FrameSequence(frames.ChannelCount, (frames.Count >> levels) + 1);
        foreach (var frame in frames)
        {
            cascade.Add(frame, rows);
        }

        cascade.Flush(rows);
        return rows;
    }

    /// <summary>Adds a row to <paramref name="rows"/> when this frame completes one.</summary>
    public void Add(Frame frame, FrameSequence rows) => Add(0, frame, rows);

    /// <summary>Ends the stream. A frame without a partner is paired with itself, which is symmetric extension.</summary>
    public void Flush(FrameSequence rows)
    {
        foreach (var (level, waiting) in _waiting.Index())
        {
            if (waiting.Count > 0)
            {
                Add(level + 1, waiting[0], rows);
                waiting.Clear();
            }
        }
    }

    internal static void Average(Span<float> values, Span<SampleState> states, Frame partner)
    {
        // Where both lack the same channels, as when a sensor is dead, what is averaged in their place does not matter.
        var channel = 0;
        if (states.SequenceEqual(partner.States) || (partner.IsComplete && !states.Contains(SampleState.Missing)))
        {
            for (; channel + Vector<float>.Count <= values.Length; channel += Vector<float>.Count)
            {
                ((new Vector<float>(values[channel..]) + new Vector<float>(partner.Values[channel..])) * 0.5f)
                    .CopyTo(values[channel..]);
            }
        }

        for (; channel < values.Length; channel++)
        {
            if (states[channel] == SampleState.Missing)
            {
                (values[channel], states[channel]) = (partner.Values[channel], partner.States[channel]);
            }
            else if (partner.States[channel] != SampleState.Missing)
            {
                values[channel] = (values[channel] + partner.Values[channel]) * 0.5f;
            }
        }
    }

    private void Add(int level, Frame frame, FrameSequence rows)
    {
        if (level == _waiting.Length)
        {
            rows.Add(frame);
        }
        else if (_waiting[level] is { Count: > 0 } waiting)
        {
            Average(waiting.ValuesAt(0), waiting.StatesAt(0), frame);
            Add(level + 1, new Frame(frame.TimeSeconds, waiting.ValuesAt(0), waiting.StatesAt(0)), rows);
            waiting.Clear();
        }
        else
        {
            _waiting[level].Add(frame);
        }
    }
}
