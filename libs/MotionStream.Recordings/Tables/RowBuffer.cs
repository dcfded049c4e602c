using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tables;

/// <summary>Rows as the file has them: in its units, and with its stamps in the place of times.</summary>
internal sealed class RowBuffer(int channelCount)
{
    public FrameSequence Samples { get; } = new(channelCount);

    public List<(long Line, string Label)> Notes { get; } = [];

    public int Count => Samples.Count;

    public ReadOnlySpan<double> Stamps => Samples.TimesSeconds;

    /// <summary>Adds a row in which every sample is missing, and returns its index.</summary>
    public int Add(double stamp, long line, string label)
    {
        Notes.Add((line, label));
        return Samples.AddMissing(stamp);
    }

    public void RemoveFirst(int count)
    {
        Samples.RemoveFirst(count);
        Notes.RemoveRange(0, count);
    }
}
