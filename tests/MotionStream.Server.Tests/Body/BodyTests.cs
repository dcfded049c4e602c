using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Biomechanics.Onset;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.WebConsole;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Orientation;
using MotionStream.Simulation.Head;
using MotionStream.Simulation.Walking;

namespace MotionStream.Server.Tests.Body;

public sealed class BodyTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly SimulatedFeet Feet = new() { RateHertz = 100, StridesEach = 14 };

    private static readonly object Everything = new
    {
        person = "P7",
        analysers = new { gait = new { }, power = new { mass = 70 }, onset = new { }, orientation = new { filter = "kalman" } },
    };

    [Fact]
    public async Task Gauges_ShowAWalk_UntilItIsOver()
    {
        await using var service = await TestService.Start();
        await service.Configure("feet", Everything);

        await service.Replay(Feet.Record(), "feet");

        Assert.Equal(1.1, await service.Metric("motionstream_gait_stride_seconds{glove=\"feet\"}"), 0.05);
        Assert.InRange(await service.Metric("motionstream_walking_power_watts{glove=\"feet\"}"), 1, 10_000);
        Assert.InRange(await service.Metric("motionstream_inclination_degrees{glove=\"feet\"}"), 0, 90);
        service.Time.Advance(TimeSpan.FromSeconds(6));
        Assert.DoesNotContain("motionstream_gait_stride_seconds{", await service.Http.GetStringAsync("/metrics"));
    }

    [Fact]
    public async Task Visits_GiveATrend_InTheApiAndThePanel()
    {
        await using var service = await TestService.Start();
        await service.Configure("monday", Everything);
        await service.Configure("friday", Everything);
        await service.Replay((Feet with { UnsteadinessSeconds = 0.03 }).Record(), "monday");
        service.Time.Advance(TimeSpan.FromMinutes(61));
        await service.Replay((Feet with { UnsteadinessSeconds = 0.004 }).Record(), "friday");

        var trend = await Eventually.Get(() => service.Json("/api/v1/people/P7/gait"), json => StridesByVisit(json) is [28, 28]);

        Assert.Equal("narrowing", trend.GetProperty("change").GetString());
        Assert.Equal(HttpStatusCode.NotFound, (await service.Http.GetAsync("/api/v1/people/nobody/gait")).StatusCode);
        await using var tab = await chromium.Open(new Uri(service.Http.BaseAddress!, "#/glove/friday"));
        await tab.Shows("steadier at the last visit", tab.Card("Gait"));
        await tab.Shows("Forward swing", tab.Card("Gait"));
        await tab.Shows("Mean power", tab.Card("Walking power"));
        await tab.Shows("Surprise", tab.Card("Onset of turns"));
        await tab.Shows("Show sensor", tab.Card("Orientation"));
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task OrientationReadings_AreThoseOfTheFile()
    {
        await using var service = await TestService.Start();
        await service.Configure("head", new { analysers = new { orientation = new { } } });
        var (turns, live) = (new SimulatedHead { RateHertz = 200, Turns = 2 }.Record(), new List<string>());
        using var listening = service.Lab.Events.Listen(reading => live.Add(EventJson.Serialize("head", reading.Event)));

        await service.Replay(turns, "head");

        Assert.Equal(
            AnalysisSession.Run(new OrientationAnalysis(), turns).Select(reading => EventJson.Serialize("head", reading)), live);
        Assert.InRange(live.Count, 40, 60);
    }

    [Fact]
    public async Task UploadedOnsetModel_IsUsed()
    {
        await using var service = await TestService.Start();
        var model = await service.Upload(SettingsApi.BytesOf(OnsetModel.Threshold(30).Save));
        await service.Configure("head", new { analysers = new { onset = new { model } } });

        await service.Replay(new SimulatedHead { RateHertz = 200, Turns = 4 }.Record(), "head");

        Assert.Equal(
            Enumerable.Repeat("threshold", 4),
            (await service.Events("head")).Select(onset => onset.GetProperty("method").GetString()));
    }

    [Fact]
    public async Task PendulumWithoutAHeight_IsRefused()
    {
        await using var service = await TestService.Start();

        using var response = await service.Http.PutAsJsonAsync(
            SettingsApi.SettingsOf("waist"), new { analysers = new { power = new { mass = 70, stepLength = "pendulum" } } });

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("needs the person", await response.Content.ReadAsStringAsync());
    }

    private static int[] StridesByVisit(JsonElement trend) =>
        [.. trend.GetProperty("visits").EnumerateArray()
            .Select(visit => visit.GetProperty("summary").GetProperty("strides").GetInt32())];
}
