using System.Collections.Concurrent;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Tests.Pipeline;

/// <summary>
/// An analyser that notes the frames it is given, and reports how many there were each time it is told to finish.
/// </summary>
internal sealed class Probe(Action<Frame>? onFrame = null) : IAnalyserFactory
{
    public string Name => "probe";

    public ConcurrentQueue<double> TimesSeconds { get; } = new();

    public IAnalyser Create(StreamFormat format) => new Analyser(this, onFrame);

    public sealed record Segment(double StartSeconds, double EndSeconds, int Frames)
        : MotionEvent("segment", StartSeconds, EndSeconds, EndSeconds);

    private sealed class Analyser(Probe probe, Action<Frame>? onFrame) : IAnalyser
    {
        private readonly List<double> _times = [];

        public void Process(FrameSequence frames, ICollection<MotionEvent> events)
        {
            foreach (var frame in frames)
            {
                onFrame?.Invoke(frame);
                _times.Add(frame.TimeSeconds);
                probe.TimesSeconds.Enqueue(frame.TimeSeconds);
            }
        }

        public void Finish(ICollection<MotionEvent> events)
        {
            if (_times.Count > 0)
            {
                events.Add(new Segment(_times[0], _times[^1], _times.Count));
            }

            _times.Clear();
        }
    }
}
