using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Analysis;

/// <summary>
/// Runs an analyser on measured frames as the service does: conditioned first, and started afresh after each break.
/// </summary>
public sealed class AnalysisSession(StreamFormat format, IAnalyser analyser)
{
    private const int BlockFrames = 256;

    private readonly FrameConditioner _conditioner = new(format);
    private readonly FrameSequence _block = new(format.Layout.ChannelCount);

    /// <summary>Every event in a recording.</summary>
    /// <exception cref="InvalidInputException">The recording does not suit the analyser.</exception>
    public static IReadOnlyList<MotionEvent> Run(IAnalyserFactory factory, Recording recording)
    {
        var events = new List<MotionEvent>();
        var session = new AnalysisSession(recording.Format, factory.Create(recording.Format));
        session.Process(recording.Frames, events);
        session.Finish(events);
        return events;
    }

    public void Process(FrameSequence frames, ICollection<MotionEvent> events)
    {
        foreach (var frame in frames)
        {
            if (_conditioner.BreaksBefore(frame))
            {
                Finish(events);
            }

            _conditioner.Add(frame, _block);
            if (_block.Count >= BlockFrames)
            {
                AnalyseBlock(events);
            }
        }

        AnalyseBlock(events);
    }

    public void Finish(ICollection<MotionEvent> events)
    {
        _conditioner.Flush(_block);
        AnalyseBlock(events);
        analyser.Finish(events);
    }

    private void AnalyseBlock(ICollection<MotionEvent> events)
    {
        analyser.Process(_block, events);
        _block.Clear();
    }
}
