using System.Net.ServerSentEvents;
using System.Text.Json;

namespace MotionStream.Server.Tests.Live;

/// <summary>A client of a live stream.</summary>
internal sealed class LiveReader(Stream stream) : IAsyncDisposable
{
    private readonly IAsyncEnumerator<SseItem<string>> _messages = SseParser.Create(stream).EnumerateAsync().GetAsyncEnumerator();

    /// <summary>Everything that has been read so far.</summary>
    public List<(string Name, JsonElement Data)> Seen { get; } = [];

    public static async Task<LiveReader> Open(TestService service, string route) =>
        new(await service.Http.GetStreamAsync($"/api/v1/{route}"));

    /// <summary>Reads on to the next acceptable message of this name.</summary>
    public async Task<JsonElement> Next(string name, Func<JsonElement, bool>? accept = null)
    {
        var deadline = DateTime.UtcNow + Eventually.Deadline;
        while (DateTime.UtcNow < deadline && await _messages.MoveNextAsync())
        {
            Seen.Add((_messages.Current.EventType, JsonElement.Parse(_messages.Current.Data)));
            if (Seen[^1].Name == name && accept?.Invoke(Seen[^1].Data) != false)
            {
                return Seen[^1].Data;
            }
        }

        throw new TimeoutException($"No such '{name}' came.");
    }

    public IEnumerable<JsonElement> All(string name) =>
        Seen.Where(message => message.Name == name).Select(message => message.Data);

    public ValueTask DisposeAsync() => stream.DisposeAsync();
}
