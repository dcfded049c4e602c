using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Wavelets;

namespace MotionStream.Recognition.Features;

/// <summary>
/// Makes rows of clean frames: slides the wavelet along them, and adds the joints' angles to each approximation.
/// </summary>
internal sealed class RowMaker(RowLayout layout, double rateHertz, Wavelet wavelet)
{
    private readonly SlidingHaar _haar = new(layout.Device.ChannelCount, wavelet.WindowLevels, wavelet.HopLevels);
    private readonly FlexionFilter _flexion = new(layout.Device, layout.Joints, rateHertz / wavelet.HopFrames());
    private readonly FrameSequence _approximations = new(layout.Device.ChannelCount, 1);

    /// <summary>The rows of a whole stretch of frames.</summary>
    public FrameSequence Apply(FrameSequence frames)
    {
        var rows = new FrameSequence(layout.Width, (frames.Count / wavelet.HopFrames()) + 1);
        foreach (var frame in frames)
        {
            Add(frame, rows);
        }

        Flush(rows);
        return rows;
    }

    public void Add(Frame frame, FrameSequence rows)
    {
        _haar.Add(frame, _approximations);
        Complete(rows);
    }

    public void Flush(FrameSequence rows)
    {
        _haar.Flush(_approximations);
        Complete(rows);
        _flexion.Reset();
    }

    private void Complete(FrameSequence rows)
    {
        foreach (var approximation in _approximations)
        {
            var row = rows.AddMissing(approximation.TimeSeconds);
            var joints = approximation.Values.Length..;
            approximation.Values.CopyTo(rows.ValuesAt(row));
            approximation.States.CopyTo(rows.StatesAt(row));
            _flexion.Next(approximation, rows.ValuesAt(row)[joints], rows.StatesAt(row)[joints]);
        }

        _approximations.Clear();
    }
}
