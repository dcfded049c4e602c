using System.Buffers.Binary;
using MotionStream.Pipeline;
using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Sensors;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Server.Tests.Pipeline;

public sealed class SensorTests
{
    [Theory]
    [InlineData(SensorFaultKind.Vanish, false)]
    [InlineData(SensorFaultKind.Freeze, false)]
    [InlineData(SensorFaultKind.Saturate, false)]
    [InlineData(SensorFaultKind.Vanish, true)]
    public async Task DropoutAndRecovery_EachShowWithinHalfASecond(SensorFaultKind kind, bool isText)
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();
        var fault = new SensorFault("7", kind) { FromSeconds = 1, UntilSeconds = 3 };
        var glove = Glove(new GloveOptions("glove") { IsText = isText, Faults = new() { Sensors = [fault] } });

        await service.Send(socket, Until(glove, 0.99));
        await Shows(service, "healthy");
        await service.Send(socket, Until(glove, 1.5));
        await Shows(service, "dropped");
        await service.Send(socket, Until(glove, 3.1));
        await Shows(service, "recovering");
        await service.Send(socket, Until(glove, 3.5));
        await Shows(service, "healthy");

        Assert.Equal(1, service.Lab.Gloves()[0].Sensors.Sum(sensor => sensor.Dropouts));
    }

    [Fact]
    public async Task DroppedSensor_GloveIsAskedToRestartIt()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();

        await service.Send(
            socket, Until(Glove(new GloveOptions("glove") { Faults = new() { Sensors = [new SensorFault("7")] } }), 0.5));

        Assert.Equal(1u << 6, SensorsIn(await Wire.Answer(socket, DatagramKind.RestartSensors)));
    }

    [Fact]
    public async Task SpikingSensor_IsSuspect()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();
        var faults = new FaultPlan { Sensors = [new SensorFault("7", SensorFaultKind.Spike)] };

        await service.Send(socket, Until(Glove(new GloveOptions("glove") { Faults = faults }), 3));

        await Shows(service, "suspect");
    }

    [Theory]
    [InlineData(16)]
    [InlineData(4)]
    public async Task LostDatagrams_AreNotHeldAgainstSensors(int sensorsPerDatagram)
    {
        await using var service = await TestService.Start();
        var faults = new FaultPlan { Loss = 0.2, OutageSeconds = 0.4, OutageEverySeconds = 1.5 };

        await service.Send(Glove(new GloveOptions("glove") { SensorsPerDatagram = sensorsPerDatagram, Faults = faults }));

        Assert.All(
            service.Glove("glove").Sensors, sensor => Assert.Equal((SensorState.Healthy, 0), (sensor.State, sensor.Dropouts)));
    }

    [Fact]
    public async Task StillSensor_ShowsItsBiasAndNoise()
    {
        await using var service = await TestService.Start();
        var frames = new FrameSequence(96);
        for (var index = 0; index < 400; index++)
        {
            // Bias (1, 2, 2) has length 3; alternating by ±0.1 gives a deviation of 0.1.
            var wobble = index % 2 == 0 ? 0.1f : -0.1f;
            frames.AddMeasured(
                index / 212.0,
                [.. Enumerable.Repeat<float[]>([1 + wobble, 2 + wobble, 2 + wobble, 0, 0, 1], 16).SelectMany(axes => axes)]);
        }

        await service.Replay(new Recording("still", StreamFormat.Glove, frames, []), "glove");

        await Eventually.True(() => service.Glove("glove").Sensors[3].GyroscopeBias is not null);
        Assert.Equal(3, service.Glove("glove").Sensors[3].GyroscopeBias!.Value, 0.01);
        Assert.Equal(0.1, service.Glove("glove").Sensors[3].GyroscopeNoise!.Value, 0.002);
    }

    [Fact]
    public async Task UnneededSensors_AreSwitchedOffExceptWhileTappedForARecording()
    {
        await using var service =
            await TestService.Start(customise: Setups.Of(_ => new GloveSetup([]) { SensorsToSwitchOff = ["7"] }));
        using var socket = TestService.NewSocket();
        var datagrams = new List<byte[]>();
        var encoder = new GloveEncoder("glove", StreamFormat.Glove, new(), datagram => datagrams.Add(datagram.ToArray()));

        encoder.Add(Wire.Motion.Frames[0]);
        await service.Send(socket, datagrams[0]);
        encoder.SendingSensors = SensorsIn(await Wire.Answer(socket, DatagramKind.SelectSensors));
        encoder.Add(Wire.Motion.Frames[1]);
        await service.Send(socket, datagrams[1]);
        await Shows(service, "off");

        using var recording = service.Lab.Taps.Attach("glove", new RecordingTap());
        service.Time.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(0xFFFFu, SensorsIn(await Wire.Answer(socket, DatagramKind.SelectSensors)));
    }

    [Fact]
    public void SensorThatStaysDropped_IsRestartedEverMoreRarely()
    {
        var health = new SensorHealth();

        var asked = Enumerable.Range(0, 400).Select(quarter => quarter / 4.0)
            .Where(seconds => health.Update(new SensorReport(seconds, SensorSpell.Silent, true, float.NaN, float.NaN)));

        Assert.Equal([0, 1, 3, 7, 15, 31, 61, 91], asked.ToList());
    }

    private static SimulatedGlove Glove(GloveOptions options) => new(FrameSources.Of(Wire.Motion), options);

    private static List<byte[]> Until(SimulatedGlove glove, double seconds)
    {
        var datagrams = new List<byte[]>();
        glove.Advance(seconds, datagram => datagrams.Add(datagram.Bytes.ToArray()));
        return datagrams;
    }

    private static uint SensorsIn(byte[] answer) => BinaryPrimitives.ReadUInt32LittleEndian(new Datagram(answer).Body);

    /// <summary>
    /// Sensor 7 is in this state and the others are healthy. No frame is sent meanwhile, so device time stands still.
    /// </summary>
    private static Task<string> Shows(TestService service, string state) => Eventually.Get(
        async () => string.Join(
            ' ',
            (await service.Json("/api/v1/gloves"))[0].GetProperty("sensors").EnumerateArray()
                .Select(sensor => sensor.GetProperty("state"))),
        states => states == string.Join(' ', Enumerable.Range(1, 16).Select(number => number == 7 ? state : "healthy")));

    private sealed class RecordingTap : IFrameTap
    {
        public bool NeedsEverySensor => true;

        public void OnFrame(in FrameOrigin origin, Frame frame)
        {
        }
    }
}
