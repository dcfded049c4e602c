using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using MotionStream.Pipeline.Events;
using MotionStream.Recognition;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Tests.Pipeline;
using MotionStream.Server.Tests.Recordings;

namespace MotionStream.Server.Tests.Catalogue;

public sealed class PeopleTests
{
    // Quotes and a semicolon, to show that a code stays text in SQL and in a route.
    private const string Code = "O'Neil; \"Ж\" 7";

    private static readonly DateTimeOffset NewYear = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly string Route = $"/api/v1/people/{Uri.EscapeDataString(Code)}";

    [Fact]
    public async Task Scores_GroupedByLocalDayAndMovement()
    {
        await using var service = await TestService.Start();
        Wear(service, "left", Code);
        service.Get<EventStore>()
            .Add([Scored("left", 22, 60), Scored("left", 23, 81), Scored("left", 26, 90), Scored("nobody's", 26, 5)]);

        Assert.Equal(
            """
            [{"day":"2026-01-01","movement":"wave","repetitions":2,"meanScore":70.5,"bestScore":81},
            {"day":"2026-01-02","movement":"wave","repetitions":1,"meanScore":90,"bestScore":90}]
            """.ReplaceLineEndings(""),
            await service.Http.GetStringAsync($"{Route}/scores"));
        Assert.Equal(3, Assert.Single(await service.List($"{Route}/scores?utcOffsetMinutes=180")).Number("repetitions"));
        Assert.Equal(81, Assert.Single(await service.List($"{Route}/events?offset=1&limit=1")).Number("score"));
        Assert.Equal(3, service.Get<CatalogueDatabase>().Number($"SELECT count(*) FROM events"));
    }

    [Fact]
    public async Task PersonErased_NoTraceOnDiskAndOthersUntouched()
    {
        await using var service = await TestService.Start();
        var (takes, folder) = (service.Get<TakeStore>(), service.Get<DataFolder>());
        Wear(service, "theirs", Code);
        Wear(service, "other", "P2");
        var shared = await Record(service, new { }, "theirs", "other");
        await service.Post($"{shared}/stop");
        await service.Post($"{await Record(service, new { }, "theirs")}/stop");
        await Record(service, new { person = Code, note = "tremor" }, "third");
        takes.Add("wave", "theirs", Code, Wire.Motion);
        var kept = takes.Add(null, "other", "P2", Wire.Motion);
        service.Get<EventStore>().Add([Scored("theirs", 1, 60), Scored("other", 1, 70)]);
        service.Get<CatalogueDatabase>().Execute(
            $"INSERT INTO models VALUES ('m1', 'Waves', 'movements', 0, NULL); INSERT INTO model_people VALUES ('m1', {Code})");

        var erasure = await (await service.Http.DeleteAsync(Route)).Content.ReadFromJsonAsync<JsonElement>();

        var sharedId = Path.GetFileName(shared);
        Assert.Equal(
            $$"""{"recordings":2,"takes":1,"events":1,"sharedRecordings":["{{sharedId}}"],"models":["m1"]}""",
            erasure.ToString());
        Assert.Equal(
            [folder.RecordingPath(sharedId), folder.TakePath(kept.Id)],
            Directory.GetFiles(folder.Root, "*.xdf", SearchOption.AllDirectories).Order());
        Assert.Equal(Wire.Motion.Frames.Count, takes.Load([kept])[0].Frames.Count);
        var person = Assert.Single(await service.List("/api/v1/people"));
        Assert.Equal(
            ("P2", 1, 1, 1), (person.Text("code"), person.Number("recordings"), person.Number("takes"), person.Number("events")));
        Assert.All(
            Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories),
            path => Assert.DoesNotMatch("O'Neil|tremor", TextOf(path)));
        await service.Http.GetAsync($"{Route}/scores").Problem(HttpStatusCode.NotFound);
    }

    private static string TextOf(string path)
    {
        using var text = new StreamReader(
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
        return text.ReadToEnd();
    }

    private static async Task<string> Record(TestService service, object request, params string[] gloves)
    {
        var route = await service.StartRecording(request);
        foreach (var glove in gloves)
        {
            await service.Replay(Wire.Motion with { Frames = Wire.Motion.Frames.Slice(0, 20) }, glove);
        }

        return route;
    }

    private static void Wear(TestService service, string glove, string person) =>
        service.Get<CatalogueDatabase>().Execute(
            $"INSERT INTO glove_settings (id, person) VALUES ({glove}, {service.Get<PersonStore>().Ensure(person)})");

    private static (GloveEvent, string?) Scored(string glove, int hour, int score) =>
        (new GloveEvent(0, glove, NewYear.AddHours(hour), new MovementEvent("wave", 1, 2, 3, score)), null);
}
