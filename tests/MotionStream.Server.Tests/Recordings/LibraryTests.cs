using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Tests.Pipeline;

namespace MotionStream.Server.Tests.Recordings;

public sealed class LibraryTests
{
    private const string Uploads = RecordingApi.Recordings + "/upload";

    // Ten seconds with a labelled start, one spike, and a second without the accelerometer.
    private static readonly string Rows = "gx_1;az_1;label\n" + string.Concat(
        Enumerable.Range(0, 1000)
            .Select(row => $"{(row == 333 ? 90 : 0)};{(row / 100 == 5 ? "" : "1,0")};{(row < 50 ? "кивок" : "")}\n"));

    [Fact]
    public async Task Upload_ListedDrawnAndDeleted()
    {
        await using var service = await TestService.Start();
        var first = await Upload(service, "name=../../first.csv&person=P1&rate=100", Rows);
        await Upload(service, "name=second&rate=100", Rows);
        var route = $"{RecordingApi.Recordings}/{first.Text("id")}";

        using var page = await service.Http.GetAsync($"{RecordingApi.Recordings}?offset=1&limit=1");
        Assert.Equal("2", page.Headers.GetValues("X-Total-Count").Single());
        Assert.Equal("../../first.csv", (await page.Content.ReadFromJsonAsync<JsonElement>())[0].Text("name"));
        Assert.Single(await service.List($"{RecordingApi.Recordings}?person=P1&state=finished"));
        Assert.Equal("кивок", Assert.Single(await service.List($"{route}/takes")).Text("label"));

        var channels = (await service.Json($"{route}/traces?points=10")).GetProperty("channels");
        Assert.Equal("[0,0,0,90,0,0,0,0,0,0]", channels[0].GetProperty("max").ToString());
        Assert.Equal("[1,1,1,1,1,null,1,1,1,1]", channels[1].GetProperty("min").ToString());
        Assert.Equal(
            "[3.32,3.33,3.34]", (await service.Json($"{route}/traces?from=3.32&to=3.34")).GetProperty("times").ToString());

        Assert.Equal(HttpStatusCode.NoContent, (await service.Http.DeleteAsync(route)).StatusCode);
        await service.Http.GetAsync(route).Problem(HttpStatusCode.NotFound);
        Assert.Single(Directory.GetFiles(service.Get<DataFolder>().Recordings));
        Assert.Single(service.Get<TakeStore>().List());
    }

    [Fact]
    public async Task OwnRecordingUploaded_KeptByteForByte()
    {
        await using var service = await TestService.Start();
        var route = await service.StartRecording(new { });
        using var socket = TestService.NewSocket();
        await service.Send(socket, [.. Wire.Datagrams("a", 30), .. Wire.Datagrams("b", 40)]);
        await service.Post($"{route}/stop");
        var file = await service.Http.GetByteArrayAsync($"{route}/download");

        using var response = await service.Http.PostAsync(Uploads, new ByteArrayContent(file));

        Assert.Equal(file, await service.Http.GetByteArrayAsync($"{response.Headers.Location}/download"));
    }

    [Fact]
    public async Task BadRequests_RefusedAndNothingKept()
    {
        await using var service = await TestService.Start();
        Task<HttpResponseMessage> Start(object request) => service.Http.PostAsJsonAsync(RecordingApi.Recordings, request);
        using var huge = new HttpRequestMessage(HttpMethod.Post, Uploads) { Content = new StreamContent(Stream.Null) };
        (huge.Headers.ExpectContinue, huge.Content.Headers.ContentLength) = (true, 2L << 30);
        using var patient = new HttpClient(new SocketsHttpHandler { Expect100ContinueTimeout = Eventually.Deadline });
        patient.BaseAddress = service.Http.BaseAddress;

        var noRate = await service.Http.PostAsync($"{Uploads}?name=walk.csv", new StringContent(Rows))
            .Problem(HttpStatusCode.BadRequest);
        await service.Http.PostAsync($"{Uploads}?rate=100&gyroUnit=turns", new StringContent(Rows))
            .Problem(HttpStatusCode.BadRequest);
        await service.Http.PostAsync($"{Uploads}?rate=NaN", new StringContent(Rows)).Problem(HttpStatusCode.BadRequest);
        await patient.SendAsync(huge).Problem(HttpStatusCode.RequestEntityTooLarge);
        await Start(new { gloves = Array.Empty<string>() }).Problem(HttpStatusCode.BadRequest);
        await Start(new { gloves = new string?[] { null } }).Problem(HttpStatusCode.BadRequest);
        await Start(new { person = "../P1" }).Problem(HttpStatusCode.BadRequest);
        await Start(new { note = new string('x', 5000) }).Problem(HttpStatusCode.BadRequest);
        await service.Http.GetAsync($"{RecordingApi.Recordings}/..%2Fcatalogue/download").Problem(HttpStatusCode.NotFound);

        Assert.StartsWith("walk.csv: it has no time column", noRate);
        Assert.Empty(await service.List(RecordingApi.Recordings));
        Assert.Empty(Directory.GetFiles(service.Get<DataFolder>().Recordings));
    }

    private static async Task<JsonElement> Upload(TestService service, string query, string text)
    {
        using var response = await service.Http.PostAsync($"{Uploads}?{query}", new StringContent(text));
        Assert.True(response.StatusCode == HttpStatusCode.Created, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("recording");
    }
}
