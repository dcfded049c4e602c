using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json;
using MotionStream.Protocol.Binary;
using MotionStream.Recordings;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Tests.Files;

public sealed class CrashTests
{
    private const int FramesInFlight = 50;

    [Fact]
    public async Task ServiceKilledWhileRecording_FileOpensAndIsCataloguedAtTheNextStart()
    {
        using var data = new TemporaryFolder();
        var motion = SimulatedHand.Aimless(3, new PerformanceOptions());
        await using var first = await ServiceProcess.Start(data.Root);
        using var started = await first.Http.PostAsJsonAsync("/api/v1/recordings", new { person = "P07" });
        var route = started.Headers.Location!.OriginalString;
        using var socket = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var encoder = new GloveEncoder(
            "left", motion.Format, new(), datagram => socket.Send(datagram, IPEndPoint.Parse(first.Udp)));

        // The last frames are still on their way to the file when the service dies.
        for (var frame = 0; frame < 450; frame++)
        {
            encoder.Add(motion.Frames[frame]);
            if (frame % FramesInFlight == 0)
            {
                await Eventually.Get(() => first.Http.GetFromJsonAsync<JsonElement>(route), entry => Frames(entry) > frame);
            }
        }

        await first.Kill();
        var saved = RecordingReader.ReadAll(Assert.Single(Directory.GetFiles(data.PathOf("recordings")))).Frames;
        await using var second = await ServiceProcess.Start(data.Root);
        var recovered = await Eventually.Get(
            () => second.Http.GetFromJsonAsync<JsonElement>(route), entry => entry.GetProperty("state")
                .GetString() == "interrupted");

        Assert.InRange(saved.Count, 401, 450);
        Assert.Equal(motion.Frames.ValuesAt(400).ToArray(), saved.ValuesAt(400).ToArray());
        Assert.Equal(saved.Count, Frames(recovered));
    }

    private static int Frames(JsonElement recording) =>
        recording.GetProperty("gloves").EnumerateArray().Sum(glove => glove.GetProperty("frames").GetInt32());
}
