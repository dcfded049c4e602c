using System.Diagnostics;
using System.Globalization;
using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Bench;

/// <summary>
/// When each frame of a load was finished with. It is laid out beforehand, so that keeping it allocates nothing.
/// </summary>
internal sealed class FrameLog(BenchLoad load)
{
    private const int Never = -1;

    private readonly long _createdTimestamp = Stopwatch.GetTimestamp();
    private readonly int[] _finishedMicroseconds = [.. Enumerable.Repeat(Never, load.Gloves * load.FramesEach)];
    private readonly TaskCompletionSource _first = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes with the first frame.</summary>
    public Task Started => _first.Task;

    /// <summary>The sender's <see cref="Stopwatch"/> reading when its schedule began. Processes share that clock.</summary>
    public long ScheduleTimestamp { get; set; }

    public void Add(int glove, int firstFrame, int count)
    {
        var microseconds = (int)Stopwatch.GetElapsedTime(_createdTimestamp).TotalMicroseconds;
        _finishedMicroseconds.AsSpan((glove * load.FramesEach) + firstFrame, count).Fill(microseconds);
        _first.TrySetResult();
    }

    /// <summary>Notes the load's own frames, and not the stand-ins for those that were lost or shed.</summary>
    public void AddAnalysed(string gloveId, FrameSequence frames)
    {
        foreach (var frame in frames)
        {
            var index = BenchLoad.FrameAt(frame.TimeSeconds);
            if (gloveId[0] == load.Prefix && frame.States[0] == SampleState.Measured && index < load.FramesEach)
            {
                Add(int.Parse(gloveId.AsSpan(1), CultureInfo.InvariantCulture), index, 1);
            }
        }
    }

    /// <summary>The frames that were due in a stretch of the schedule.</summary>
    public IEnumerable<LoggedFrame> Between(double fromSeconds, double untilSeconds)
    {
        var startSeconds = Stopwatch.GetElapsedTime(_createdTimestamp, ScheduleTimestamp).TotalSeconds;
        var endFrame = Math.Min(load.FramesEach, BenchLoad.FrameAt(untilSeconds));
        for (var glove = 0; glove < load.Gloves; glove++)
        {
            for (var frame = BenchLoad.FrameAt(fromSeconds); frame < endFrame; frame++)
            {
                var (finished, due) = (_finishedMicroseconds[(glove * load.FramesEach) + frame], load.DueSeconds(glove, frame));
                yield return new LoggedFrame(glove, due, finished == Never ? null : (finished / 1e6) - startSeconds - due);
            }
        }
    }
}

/// <param name="LatencySeconds">
/// From when it was due to be sent, so a stalled sender counts too; null if it was never finished.
/// </param>
internal readonly record struct LoggedFrame(int Glove, double DueSeconds, double? LatencySeconds);
