using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Biomechanics.Tests;

/// <summary>Ways to run, and to spoil, a recording.</summary>
internal static class Motions
{
    public static List<TEvent> Find<TEvent>(this IAnalyserFactory analysis, Recording recording) =>
        [.. AnalysisSession.Run(analysis, recording).OfType<TEvent>()];

    public static Recording Losing(this Recording recording, Func<double, bool> isLostAt)
    {
        var frames = recording.Frames.Slice(0, recording.Frames.Count);
        for (var index = 0; index < frames.Count; index++)
        {
            if (isLostAt(frames.TimesSeconds[index]))
            {
                frames.StatesAt(index).Fill(SampleState.Missing);
            }
        }

        return recording with { Frames = frames };
    }

    /// <summary>Each event with the time of the frame that had just been handed over, one at a time, when it came.</summary>
    public static List<(MotionEvent Event, double NowSeconds)> FrameByFrame(this IAnalyserFactory analysis, Recording recording)
    {
        var session = new AnalysisSession(recording.Format, analysis.Create(recording.Format));
        var (timed, events) = (new List<(MotionEvent, double)>(), new List<MotionEvent>());
        for (var index = 0; index < recording.Frames.Count; index++, events.Clear())
        {
            session.Process(recording.Frames.Slice(index, 1), events);
            timed.AddRange(events.Select(found => (found, recording.Frames.TimesSeconds[index])));
        }

        return timed;
    }
}
