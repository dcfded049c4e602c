using System.Net;
using System.Net.Http.Json;
using Microsoft.Extensions.DependencyInjection;
using MotionStream.Pipeline.Gloves;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Recordings;
using MotionStream.Server.Tests.Pipeline;

namespace MotionStream.Server.Tests.Recordings;

public sealed class DiskTroubleTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task DiskFills_RecordingStopsWithAnAlarmAndAnalysisGoesOn(bool withoutNotice)
    {
        var probe = new Probe();
        await using var service = await Start(probe);
        var disk = (TroubledDisk)service.Get<RecordingDisk>();
        using var socket = TestService.NewSocket();
        var datagrams = Wire.Datagrams("left", 600);
        var route = await service.StartRecording(new { });
        await service.Send(socket, datagrams[..200]);
        await Eventually.Get(() => service.Json(route), entry => entry.Number("seconds") > 199 / 212.0);

        (disk.FailsNextWrite, disk.HasRoom) = (withoutNotice, withoutNotice);
        await service.Send(socket, datagrams[200..400]);
        var failed = await Eventually.Get(() => service.Json(route), entry => entry.Text("state") == "failed");
        await service.Send(socket, datagrams[400..]);

        Assert.Equal("the disk is full", failed.Text("problem"));
        Assert.Contains("the disk is full", (await service.Json("/api/v1/recorder")).Text("alarm"));
        Assert.Equal(1, await service.Metric("motionstream_recorder_alarm"));
        Assert.Equal(1, await service.Metric("motionstream_recording_failures_total"));
        Assert.InRange((await service.Download(route)).Frames.Count, 200, 400);
        Assert.InRange(probe.TimesSeconds.Count, 590, 600);
        await service.Post($"{route}/stop");
        await service.Http.PostAsJsonAsync(RecordingApi.Recordings, new { }).Problem(HttpStatusCode.InsufficientStorage);

        disk.HasRoom = true;
        await service.StartRecording(new { });
        Assert.Equal(0, await service.Metric("motionstream_recorder_alarm"));
    }

    [Fact]
    public async Task DiskStalls_AnalysisGoesOnAndNothingIsLost()
    {
        var probe = new Probe();
        await using var service = await Start(probe);
        var disk = (TroubledDisk)service.Get<RecordingDisk>();
        var stall = new TaskCompletionSource();
        disk.Stall = stall.Task;
        var route = await service.StartRecording(new { });

        await service.Replay(Wire.Motion, "left");
        var (analysed, written) = (probe.TimesSeconds.Count, (await service.Json(route)).Number("bytes"));
        stall.SetResult();
        await service.Post($"{route}/stop");

        Assert.Equal((Wire.Motion.Frames.Count, 0), (analysed, written));
        Assert.Equal(Wire.Motion.Frames.Count, (await service.Download(route)).Frames.Count);
    }

    [Fact]
    public void QueueFull_FramesDroppedAndCounted()
    {
        var queue = new RecorderQueue(capacitySamples: 1000);
        var file = new RecordingFile(Stream.Null, new RecordingEntry("id", null, null, null, default));
        for (var index = 0; index < 50; index++)
        {
            queue.Add(new FrameOrigin("left", Wire.Motion.Format, default, default), Wire.Motion.Frames[index]);
        }

        queue.DrainInto(file);

        Assert.Equal((9, 41), (file.Gloves()[0].Frames, queue.FramesDropped));
    }

    private static Task<TestService> Start(Probe probe) =>
        TestService.Start(customise: Setups.Of(probe) + (services => services.AddSingleton<RecordingDisk, TroubledDisk>()));

    private sealed class TroubledDisk(DataFolder folder) : RecordingDisk(folder)
    {
        public bool HasRoom { get; set; } = true;

        /// <summary>As when another program takes the last of the room: half of a write lands.</summary>
        public bool FailsNextWrite { get; set; }

        public Task Stall { get; set; } = Task.CompletedTask;

        public override long FreeBytes => HasRoom ? 1L << 40 : 0;

        public override FileStream Create(string path) => new TroubledFile(path, this);
    }

    private sealed class TroubledFile(string path, TroubledDisk disk)
        : FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            disk.Stall.Wait(Eventually.Deadline);
            var fails = disk.FailsNextWrite;
            base.Write(buffer, offset, fails ? count / 2 : count);
            if (fails)
            {
                (disk.FailsNextWrite, disk.HasRoom) = (false, false);
                throw new IOException("No space left on device");
            }
        }
    }
}
