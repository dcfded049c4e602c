using System.Net;
using System.Net.Http.Headers;
using MotionStream.Server.Live;
using MotionStream.Server.Recordings;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Server.Tests.Teaching;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Server.Tests.Live;

public sealed class LabOverviewTests
{
    private const string Lab = "/api/v1/lab";

    [Fact]
    public async Task TroubledGloves_ComeFirstWithTheirTrouble()
    {
        await using var service = await TestService.Start();
        await service.Configure("b-fine", new { model = await service.Upload(SettingsApi.HandModel) });
        var bend = Performer.Script(["bend_ring"]);
        await service.Replay(bend, "a-ended");
        GloveOptions[] gloves =
        [
            new("b-fine"),
            new("c-lossy") { Faults = new() { Loss = 0.2 } },
            new("d-broken") { Faults = new() { Sensors = [new SensorFault("7")] } },
        ];
        foreach (var options in gloves)
        {
            using var glove = await Performer.Connect(service, bend, options);
            await glove.Perform();
        }

        service.Time.Advance(TimeSpan.FromSeconds(1.5));
        var lab = await Eventually.Get(
            () => service.Json(Lab), found => found.GetProperty("gloves")[1].Text("trouble") is not null);

        var lines = lab.GetProperty("gloves").EnumerateArray().ToList();
        Assert.Equal(
            [
                ("d-broken", "fault", "Sensor 7 dropped"),
                ("c-lossy", "warning", "Poor link"),
                ("b-fine", "fine", null),
                ("a-ended", "idle", null),
            ],
            lines.Select(glove => (glove.Text("id"), glove.Text("condition"), glove.Text("trouble"))));
        var last = lines[2].GetProperty("lastMovement");
        Assert.Equal(("bend_ring", 1.5), (last.Text("movement"), last.Number("ageSeconds")));
        Assert.InRange(lab.GetProperty("latency").Number("p99Seconds"), 0, lab.GetProperty("latency").Number("budgetSeconds"));
    }

    [Fact]
    public async Task RefusalAlarm_PassesWhileTheRecordersStays()
    {
        await using var service = await TestService.Start();
        using var socket = TestService.NewSocket();
        Assert.Empty(await Alarms(service));

        await service.Send(socket, "hello"u8.ToArray());
        service.Get<RecorderStatus>().Raise("The disk is full.");
        Assert.Equal(
            ["The disk is full.", "A datagram was refused (1 so far): it is in neither glove format."], await Alarms(service));

        service.Time.Advance(LabAlarms.Hold);
        Assert.Equal(["The disk is full."], await Alarms(service));
    }

    [Fact]
    public async Task ReadToken_SeesTheLabButNoPersonAndNoFrames()
    {
        var (full, read) = (new string('f', 16), new string('r', 16));
        await using var service = await TestService.Start(settings => settings with { Token = full, ReadToken = read });
        service.Http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", full);
        await service.Configure("left", new { name = "bench", person = "P-7" });
        await service.Replay(Performer.Script(["bend_ring"]), "left");
        Assert.Contains("P-7", await service.Http.GetStringAsync(Lab));

        service.Http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", read);
        await using var live = await LiveReader.Open(service, "lab/live");

        foreach (var lab in new[] { await live.Next("lab"), await service.Json(Lab) })
        {
            Assert.Equal(
                ("bench", null), (lab.GetProperty("gloves")[0].Text("name"), lab.GetProperty("gloves")[0].Text("person")));
        }

        string[] closed = ["gloves/left/live", "gloves/left/settings", "gloves/left/attempt", "models", "takes", "training"];
        foreach (var route in closed)
        {
            await service.Http.GetAsync($"/api/v1/{route}").Problem(HttpStatusCode.Forbidden);
        }
    }

    private static async Task<IEnumerable<string?>> Alarms(TestService service) =>
        (await service.Json(Lab)).GetProperty("alarms").EnumerateArray().Select(alarm => alarm.Text("text"));
}
