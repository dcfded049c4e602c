using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Server.Tests.Spotting;

namespace MotionStream.Server.Tests.Gloves;

/// <summary>The routes of settings and models, as a client uses them.</summary>
internal static class SettingsApi
{
    private static readonly Lazy<byte[]> SimulatedFile = new(() => BytesOf(Trial.Simulated.Model.Save));

    /// <summary>The file of the model that knows the simulated hand's movements.</summary>
    public static byte[] HandModel => SimulatedFile.Value;

    public static byte[] BytesOf(Action<string> save)
    {
        using var folder = new TemporaryFolder();
        save(folder.PathOf("model"));
        return File.ReadAllBytes(folder.PathOf("model"));
    }

    public static string SettingsOf(string gloveId) => $"/api/v1/gloves/{gloveId}/settings";

    public static async Task Configure(this TestService service, string gloveId, object settings)
    {
        using var response = await service.Http.PutAsJsonAsync(SettingsOf(gloveId), settings);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }

    /// <returns>All the settings, as they now are.</returns>
    public static async Task<JsonElement> Patch(this TestService service, string gloveId, object change)
    {
        using var response = await service.Http.PatchAsJsonAsync(SettingsOf(gloveId), change);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        await service.Idle();
        return await response.Content.ReadFromJsonAsync<JsonElement>();
    }

    public static Task<HttpResponseMessage> SendModel(this TestService service, string name, byte[] file) =>
        service.Http.PostAsync($"/api/v1/models?name={Uri.EscapeDataString(name)}", new ByteArrayContent(file));

    /// <returns>The new model's id.</returns>
    public static async Task<string> Upload(this TestService service, byte[] file, string name = "hand")
    {
        using var response = await service.SendModel(name, file);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).Text("id")!;
    }
}
