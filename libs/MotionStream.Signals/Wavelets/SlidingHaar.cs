using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Wavelets;

/// <summary>
/// The Haar approximation over a window of 2^windowLevels frames that slides on by 2^hopLevels. The levels up to the hop are
/// decimated and those above it are not, so windows overlap, and a row depends little on the frame at which the stream began.
/// </summary>
/// <remarks>A row has the time of its last frame. At the start of a stream the first frames stand in for earlier ones.</remarks>
public sealed class SlidingHaar
{
    private readonly HaarCascade _decimated;
    private readonly FrameSequence _hops;

    // For each level that is not decimated, its latest inputs: a row's partner lies 1, 2, 4... hops before it.
    private readonly FrameSequence[] _partners;

    public SlidingHaar(int channelCount, int windowLevels, int hopLevels)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(hopLevels, windowLevels);
        _decimated = new HaarCascade(channelCount, hopLevels);
        _hops = new FrameSequence(channelCount, 1);
        _partners = [.. Enumerable.Range(0, windowLevels - hopLevels).Select(_ => new FrameSequence(channelCount))];
    }

    /// <summary>Adds a row to <paramref name="rows"/> when this frame completes a hop.</summary>
    public void Add(Frame frame, FrameSequence rows)
    {
        _decimated.Add(frame, _hops);
        Slide(rows);
    }

    /// <summary>Ends the stream, with a last row for the frames that fill only part of a hop.</summary>
    public void Flush(FrameSequence rows)
    {
        _decimated.Flush(_hops);
        Slide(rows);
        Array.ForEach(_partners, partners => partners.Clear());
    }

    private void Slide(FrameSequence rows)
    {
        if (_hops.Count == 0)
        {
            return;
        }

        for (var level = 0; level < _partners.Length; level++)
        {
            var partners = _partners[level];
            partners.Add(_hops[0]);
            HaarCascade.Average(_hops.ValuesAt(0), _hops.StatesAt(0), partners[0]);
            partners.RemoveFirst(partners.Count > 1 << level ? 1 : 0);
        }

        rows.Add(_hops[0]);
        _hops.Clear();
    }
}
