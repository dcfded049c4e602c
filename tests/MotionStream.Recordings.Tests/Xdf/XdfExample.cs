using MotionStream.Recordings.Xdf;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Tests.Xdf;

/// <summary>A short recording with something of everything: a lost frame, a missing sample, a take and an event.</summary>
internal static class XdfExample
{
    public const int Frames = 30;
    public const int FramesInAChunk = 10;
    public const double OffsetSeconds = -7;

    public static Recording Recording { get; } = Create();

    /// <param name="flushed">Hears the length of the file after each chunk of frames.</param>
    public static byte[] Write(string? secondGlove = null, Action<long>? flushed = null)
    {
        using var file = new MemoryStream();
        var writer = new XdfWriter(
            file, new XdfSession(new DateTimeOffset(2026, 1, 2, 3, 4, 5, default), "P07", "a <b> & \u0001c"));
        var track = writer.AddTrack("left-1", Recording.Format);
        var second = secondGlove is null ? null : writer.AddTrack(secondGlove, Recording.Format);
        track.OffsetSeconds = OffsetSeconds;
        for (var index = 0; index < Frames; index++)
        {
            track.Add(Recording.Frames[index], delaySeconds: 0.004);
            second?.Add(Recording.Frames[index]);
            if ((index + 1) % FramesInAChunk == 0)
            {
                writer.Flush();
                flushed?.Invoke(file.Length);
            }
        }

        writer.AddTake(track, Recording.Labels[0]);
        writer.AddEvent(0.5, """{"glove":"left-1","movement":"wave"}""");
        writer.Finish();
        return file.ToArray();
    }

    private static Recording Create()
    {
        var format =
            new StreamFormat(new DeviceLayout([new("wrist", Axes.Gx | Axes.Az)], ["emg"]), 50) { Ranges = SensorRanges.Glove };
        var frames = new FrameSequence(3);
        for (var index = 0; index < Frames; index++)
        {
            var seconds = 7 + (index / 50.0);
            if (index == 4)
            {
                frames.AddMissing(seconds);
            }
            else
            {
                frames.AddMeasured(seconds, [index * 1.5f, 1, 0]);
            }
        }

        frames.StatesAt(6)[2] = SampleState.Missing;
        return new Recording("", format, frames, [new LabelledInterval("взмах", 7.1, 7.3)]);
    }
}
