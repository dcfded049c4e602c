using System.Globalization;
using System.Net;
using Microsoft.Playwright;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Recordings;
using MotionStream.Server.Tests.Teaching;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Server.Tests.WebConsole;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    // Shown as it stands, or else it would load an image and fail.
    private const string Markup = "<img src=x> pinch";

    [Fact]
    public async Task NewMovement_IsTaughtActivatedRecognisedAndScored_ThenASensorDropsOut()
    {
        await using var service = await TestService.Start();
        await using var tab = await chromium.Open(service.Http.BaseAddress!);
        await tab.Shows($"simulate --to {service.Udp}");

        var script = Performer.Script(
            ["bend_index", "bend_index", HandMovements.TiltLeft, "bend_index", "bend_index", "bend_index"]);
        var dropout = new SensorFault("16") { FromSeconds = script.Labels[^1].EndSeconds + 1.3 };
        using var glove = await Performer.Connect(
            service, script, new GloveOptions("left") { Faults = new() { Sensors = [dropout] } });
        await tab.Shows("Streaming");

        await tab.Visit("Teach");
        await tab.Field("Movement").FillAsync(Markup);
        await tab.Field("Takes").FillAsync("4");
        await tab.Press("Record");
        await tab.Shows("Hold still");
        await glove.Perform(4);
        await tab.Button("Discard").Nth(3).WaitForAsync();
        await tab.Button("Discard").Nth(2).ClickAsync();
        await tab.Shows($"{Markup} 3");
        await tab.Field("Model name").FillAsync("first lesson");
        await tab.Press("Train");
        await tab.Press("Activate on this glove");
        await tab.Shows("Active on this glove");

        await tab.Visit("Practise");
        await tab.Shows("Make a movement.");
        await glove.Perform(2);
        await tab.Card("Score").GetByRole(AriaRole.Listitem).Nth(1).WaitForAsync();
        var score = (await service.Events("left"))[^1].Number("score");
        Assert.InRange(score, 60, 100);
        Assert.Equal(score.ToString(CultureInfo.InvariantCulture), await tab.Page.Locator(".dial strong").TextContentAsync());
        await tab.Shows(Markup, tab.Card("Score"));
        await tab.Card("Attempt").Locator(".corridor .band[d]").WaitForAsync();

        await tab.Visit("Glove");
        await tab.Shows("16 of 16 healthy");
        await tab.Press("False alarm");
        await tab.Shows("Marked");
        await glove.PlayUntil(dropout.FromSeconds + 1);
        await tab.Button("Sensor 16, dropped").PressAsync("Enter");
        await tab.Shows("little finger, distal");
        await tab.Visit("Lab");
        await tab.Shows("1 glove in trouble");
        await tab.Shows("Sensor 16 dropped");

        Assert.Equal([Markup, Markup, Markup, null], (await service.List("/api/v1/takes")).Select(take => take.Text("label")));
        Assert.True(tab.Errors.IsEmpty, string.Join('\n', tab.Errors));
    }

    [Fact]
    public async Task Glove_IsSetUpAndRecorded_AndItsRecordingViewedDownloadedUploadedAndDeleted()
    {
        await using var service = await TestService.Start(customise: Metronome.Register);
        await service.Upload(SettingsApi.HandModel);
        using var glove = await Performer.Connect(service, Performer.Script(["bend_ring"]));
        await using var tab = await chromium.Open(new Uri(service.Http.BaseAddress!, "#/glove/left"));

        await tab.Field("Name").FillAsync(Markup);
        await tab.Field("Person").FillAsync("P-7");
        await tab.Field("Movement model").SelectOptionAsync("hand");
        await tab.Field("Metronome").CheckAsync();
        await tab.Field("Mass, kg").FillAsync("70.5");
        await tab.Press("Save");
        await tab.Shows(Markup, tab.Page.GetByRole(AriaRole.Heading));
        Assert.Equal(
            """{"metronome":{"mass":70.5}}""",
            (await service.Json(SettingsApi.SettingsOf("left"))).GetProperty("analysers").GetRawText());

        await tab.Visit("Recordings");
        await tab.Card("Record").GetByLabel("Name").FillAsync("visit");
        await tab.Press("Start recording");
        await tab.Button("Stop").WaitForAsync();
        await glove.Perform();
        await Eventually.Get(() => service.List("/api/v1/people/P-7/scores"), scores => scores.Length > 0);
        await tab.Press("Stop");
        await tab.Card("Scores over the days").GetByRole(AriaRole.Cell).First.WaitForAsync();
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "visit" }).ClickAsync();
        await tab.Shows("bend_ring", tab.Card("Signals"));
        var download = await tab.Page.RunAndWaitForDownloadAsync(
            () => tab.Page.GetByRole(AriaRole.Link, new() { Name = "CSV" }).ClickAsync());
        await tab.Press("Delete");
        await tab.Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
        await tab.Shows("No recordings yet.");

        await tab.Press("Upload a file");
        await tab.Field("File").SetInputFilesAsync(await download.PathAsync());
        await tab.Press("Upload");
        await tab.Shows("is uploaded.");
        Assert.InRange(
            (await service.List(RecordingApi.Recordings)).Single().Number("seconds"), glove.Seconds - 0.6, glove.Seconds);
        Assert.Empty(tab.Errors);
    }

    [Fact]
    public async Task WithAToken_ThePageSignsIn_SaysWhenItIsStale_AndReconnects()
    {
        var token = new string('t', 16);
        var first = await TestService.Start(settings => settings with { Token = token });
        var address = first.Http.BaseAddress!;
        Tab tab;
        await using (first)
        {
            tab = await chromium.Open(address);
            await tab.Field("Token").FillAsync("wrong");
            await tab.Press("Sign in");
            await tab.Shows("That is not the service's token.");
            await tab.Field("Token").FillAsync(token);
            await tab.Field("Token").PressAsync("Enter");
            await tab.Shows("No gloves yet");
        }

        await tab.Shows("What you see is stale");
        await using var second = await TestService.Start(
            settings => settings with { Token = token, Http = new IPEndPoint(IPAddress.Loopback, address.Port) });
        await tab.Shows($"simulate --to {second.Udp}");
        await tab.Shows("Live", tab.Page.GetByRole(AriaRole.Banner));

        await tab.Press("Sign out");
        await tab.Field("Token").WaitForAsync();
        await tab.DisposeAsync();
    }
}
