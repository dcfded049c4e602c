using System.Collections.Concurrent;
using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Shank;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Teaching;
using MotionStream.Server.Tests.WebConsole;
using MotionStream.Signals.Analysis;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Legs;

namespace MotionStream.Server.Tests.Legs;

public class LiveLegsTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Theory]
    [InlineData(56.35)]
    [InlineData(100)]
    public async Task OverUdp_EventsEqualThoseOfTheFile(double rateHertz)
    {
        var recording = new SimulatedLegs(101) { RateHertz = rateHertz, AmplifiedSensors = ["right_shin"] }.Record();
        await using var service = await StartWithLegs();
        var live = new ConcurrentQueue<MotionEvent>();
        using var listening = service.Lab.Events.Listen(heard => live.Enqueue(heard.Event));

        await service.Replay(recording, "legs");

        var ofFile = AnalysisSession.Run(ActivityModel.Load(Sample("activity")), recording)
            .Concat(AnalysisSession.Run(ShankModel.Load(Sample("shank")), recording));
        Assert.Equal(
            ["activity", "control", "current_activity", "gyroscope", "shank"], live.Select(it => it.Kind).Distinct().Order());
        Assert.Equal(Comparable(ofFile, rateHertz), Comparable(live, rateHertz));
        Assert.DoesNotContain(await service.Events("legs"), json => json.GetProperty("kind").GetString() == "shank");
    }

    [Fact]
    public async Task GlovePage_ShowsTheActivityAndTheStickFigure()
    {
        await using var service = await StartWithLegs();
        using var legs = await Performer.Connect(service, new SimulatedLegs(101).Record(), new GloveOptions("legs"));
        await using var tab = await chromium.Open(new Uri(service.Http.BaseAddress!, "#/glove/legs"));
        await legs.PlayUntil(40);

        await tab.Shows("Going up", tab.Card("Leg activity"));
        await tab.Shows("Sitting down", tab.Card("Leg activity"));
        await tab.Shows("would drive the shanks");
        await tab.Card("Shanks from the thighs").Locator(".legs path.second[d*='L']").Nth(1).WaitForAsync();
        Assert.Empty(tab.Errors);
    }

    private static string Sample(string kind) =>
        Repository.PathOf($"tests/MotionStream.Biomechanics.Tests/Legs/Samples/{kind}-1.json");

    /// <summary>Datagrams carry times in whole microseconds, so a time is compared as the frame that it names.</summary>
    private static IEnumerable<string> Comparable(IEnumerable<MotionEvent> events, double rateHertz) =>
        events.OrderBy(it => it.Kind, StringComparer.Ordinal).Select(it => EventJson.Serialize("legs", it with
        {
            StartSeconds = Math.Round(it.StartSeconds * rateHertz),
            EndSeconds = Math.Round(it.EndSeconds * rateHertz),
            DecidedSeconds = Math.Round(it.DecidedSeconds * rateHertz),
        }));

    private static async Task<TestService> StartWithLegs()
    {
        var service = await TestService.Start();
        var activity = new { model = await service.Upload(await File.ReadAllBytesAsync(Sample("activity")), "activity") };
        var shank = new { model = await service.Upload(await File.ReadAllBytesAsync(Sample("shank")), "shank") };
        await service.Configure("legs", new { model = "none", analysers = new { activity, shank } });
        return service;
    }
}
