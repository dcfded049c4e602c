using System.Net;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Sensors;
using MotionStream.Protocol.Binary;
using MotionStream.Server;
using MotionStream.Server.Settings;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Hand;

namespace MotionStream.Cli.Tests.Firmware;

/// <summary>The firmware's core against the real service, over loopback.</summary>
[Collection<SharesFirmwareBuild>]
public sealed class HostGloveTests(FirmwareBuild build) : IDisposable
{
    private static readonly string[] Script = ["bend_index", "tilt_left", "bend_thumb"];
    private static readonly Recording Performance = SimulatedHand.Perform(Script, new PerformanceOptions { Person = 101 });

    private readonly TemporaryFolder _data = new();
    private readonly string _recording = build.Save(Performance);

    public void Dispose() => _data.Dispose();

    [Theory]
    [InlineData("glove")]
    [InlineData("recognising-glove")]
    public async Task RecordingPlayed_MovementsAreThoseOfMatch(string name)
    {
        var program = await build.Program(name);
        await using var service = await Start();
        using var http = new HttpClient { BaseAddress = service.Http };
        using var glove = new HostGlove(program, _recording, service.Udp);

        await glove.AssertEndsCleanly();

        var status = await StatusWhen(service, status => status.State == GloveState.Ended);
        Assert.Equal((name == "glove" ? Performance.Frames.Count : 0, 0), (status.FramesReceived, status.FramesLost));
        var model = name == "glove" ? build.Model : FirmwareBuild.WithoutVerifier(build.Model);
        await FirmwareBuild.AssertSameAsMatch(
            model, _recording, count => Eventually.Get(Movements, events => events.Length >= count));
        Assert.Equal(Script, (await Movements()).Select(found => found.Text("movement")));

        async Task<JsonElement[]> Movements() =>
            [.. JsonElement.Parse(await http.GetStringAsync($"/api/v1/events?glove={HostGlove.Id}")).EnumerateArray()];
    }

    [Fact]
    public async Task SensorsUnpluggedAndFrozen_DropAndRecoverWhileTheRestStream()
    {
        var program = await build.Program("glove");
        await using var service = await Start();
        using var glove = new HostGlove(program, _recording, service.Udp, loops: true);
        await StatusWhen(service, status => status.FramesReceived > 0);

        glove.Tell("unplug 7");
        var unplugged = await StatusWhen(service, status => status.Sensors[6].State == SensorState.Dropped);
        Assert.Single(unplugged.Sensors, sensor => sensor.State != SensorState.Healthy);
        glove.Tell("plug 7");
        await StatusWhen(service, status => status.Sensors[6].State == SensorState.Healthy);

        // The glove cannot see this fault, so only the service's request to restart can cure it.
        glove.Tell("freeze 12");
        var cured = await StatusWhen(service, status => status.Sensors[11] is { Dropouts: > 0, State: SensorState.Healthy });

        Assert.Equal(0, cured.Reboots);
        glove.Tell("quit");
        await glove.AssertEndsCleanly();
    }

    [Fact]
    public async Task ServiceRestarted_IsFoundAgain()
    {
        var program = await build.Program("glove");
        var first = await Start();
        var address = first.Udp;
        using var glove = new HostGlove(program, _recording, address, loops: true);
        await using (first)
        {
            await StatusWhen(first, status => status.FramesReceived > 0);
        }

        // Under a key the new service refuses every frame until the glove has discovered it.
        await using var second = await Start(address.Port);

        await StatusWhen(second, status => status.FramesReceived > 200);
        glove.Tell("quit");
        await glove.AssertEndsCleanly();
    }

    [Fact]
    public async Task SensorsSwitchedOff_AreNoLongerSent()
    {
        var program = await build.Program("glove");
        await using var service = await Start(customise: services => services.AddSingleton<IGloveSetups, WithoutFingertips>());
        using var glove = new HostGlove(program, _recording, service.Udp, loops: true);

        var status = await StatusWhen(service, status => status.Sensors.Any(sensor => sensor.State == SensorState.Off));

        Assert.Equal(["15", "16"], status.Sensors.Where(sensor => sensor.State == SensorState.Off).Select(sensor => sensor.Name));
    }

    private static async Task<GloveStatus> StatusWhen(MotionStreamService service, Func<GloveStatus, bool> holds)
    {
        var lab = service.Services.GetRequiredService<Lab>();
        return (await Eventually.Get(
            () => Task.FromResult(lab.Glove(HostGlove.Id)), status => status is not null && holds(status)))!;
    }

    private Task<MotionStreamService> Start(int port = 0, Action<IServiceCollection>? customise = null) =>
        MotionStreamService.StartAsync(
            new ServiceSettings
            {
                // A busy test machine must be taken neither for an overloaded one nor for a silent glove.
                Pipeline = new PipelineOptions
                {
                    Udp = new IPEndPoint(IPAddress.Loopback, port),
                    Key = new LabKey(HostGlove.Key),
                    LatencyBudget = Eventually.Deadline,
                    SilentAfter = Eventually.Deadline,
                },
                Http = new IPEndPoint(IPAddress.Loopback, 0),
                ModelPath = build.Model,
                DataFolder = _data.Root,
                LogLevel = LogLevel.Critical,
            },
            customise);

    private sealed class WithoutFingertips : IGloveSetups
    {
        public GloveSetup For(string gloveId) => new([]) { SensorsToSwitchOff = ["15", "16"] };
    }
}
