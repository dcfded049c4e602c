using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Tests.Recordings;

/// <summary>The routes of recordings, as a client uses them.</summary>
internal static class RecordingApi
{
    public const string Recordings = "/api/v1/recordings";

    /// <returns>The route of the new recording.</returns>
    public static async Task<string> StartRecording(this TestService service, object request)
    {
        using var response = await service.Http.PostAsJsonAsync(Recordings, request);
        Assert.True(response.StatusCode == HttpStatusCode.Created, await response.Content.ReadAsStringAsync());
        await service.Idle();
        return response.Headers.Location!.OriginalString;
    }

    public static async Task<JsonElement> Post(this TestService service, string route, object? body = null)
    {
        using var response = await service.Http.PostAsJsonAsync(route, body ?? new { });
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, text);
        return text.Length == 0 ? default : JsonElement.Parse(text);
    }

    public static async Task<JsonElement[]> List(this TestService service, string route) =>
        [.. (await service.Json(route)).EnumerateArray()];

    public static async Task<Recording> Download(
        this TestService service, string recording, string query = "", string? glove = null)
    {
        using var folder = new TemporaryFolder();
        await File.WriteAllBytesAsync(
            folder.PathOf("download"), await service.Http.GetByteArrayAsync($"{recording}/download{query}"));
        return RecordingReader.ReadAll(
            folder.PathOf("download"), new ReadOptions { Stream = glove, Warn = warning => Assert.Fail(warning) });
    }

    /// <returns>The problem's detail.</returns>
    public static async Task<string> Problem(this Task<HttpResponseMessage> request, HttpStatusCode expected)
    {
        using var response = await request;
        Assert.Equal(
            (expected, "application/problem+json"), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).Text("detail")!;
    }
}
