using System.Text.Json;
using MotionStream.Server.Tests.Recordings;

namespace MotionStream.Server.Tests.Teaching;

/// <summary>The routes of teaching, as a client uses them for the glove <c>left</c>.</summary>
internal static class TeachingApi
{
    public const string Capture = "/api/v1/gloves/left/capture";
    public const string Takes = "/api/v1/takes";
    public const string Training = "/api/v1/training";

    public static async Task Record(this TestService service, Performer glove, string label, int takes)
    {
        await service.Post(Capture, new { label, takes });
        await glove.Perform(takes);
        Assert.Equal(takes, (await service.CaptureEnded()).Number("taken"));
    }

    public static Task<JsonElement> CaptureEnded(this TestService service) =>
        Eventually.Get(() => service.Json(Capture), capture => !capture.Flag("running"));

    /// <returns>The new model.</returns>
    public static async Task<JsonElement> Train(this TestService service, object request)
    {
        await service.Post(Training, request);
        var training = await Eventually.Get(() => service.Json(Training), status => status.Text("state") != "running");
        Assert.Null(training.Text("error"));
        return await service.Json($"/api/v1/models/{training.Text("model")}");
    }

    public static async Task<JsonElement> UploadFile(this TestService service, string path, string query = "")
    {
        using var body = new ByteArrayContent(await File.ReadAllBytesAsync(path));
        using var response =
            await service.Http.PostAsync($"{RecordingApi.Recordings}/upload?name={Path.GetFileName(path)}&{query}", body);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, text);
        return JsonElement.Parse(text);
    }
}
