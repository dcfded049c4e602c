using System.Net.Http.Json;
using System.Text.Json;
using MotionStream.Biomechanics.Gait;
using MotionStream.Pipeline.Events;
using MotionStream.Recognition;
using MotionStream.Recordings;
using MotionStream.Server.Tests.Gloves;
using MotionStream.Server.Tests.Live;
using MotionStream.Signals.Analysis;
using MotionStream.Testing.Compatibility;

namespace MotionStream.Server.Tests.Compatibility;

/// <summary>What OpenAPI does not describe: events, streams, errors and metrics, with every analyser switched on.</summary>
public sealed class LiveBaselineTests
{
    private static readonly string[] Gloves = ["hand", "feet", "head", "legs"];

    [Fact]
    public async Task EventsStreamsAndMetrics_AreKept()
    {
        await using var service = await TestService.Start();
        await SwitchEverythingOn(service);
        await using var live = await LiveReader.Open(service, "gloves/hand/live");
        await using var events = await LiveReader.Open(service, "events/stream?glove=hand");
        foreach (var glove in Gloves)
        {
            await service.Replay(RecordingReader.ReadAll(ReleasedSamples.Input(glove)), glove);
        }

        new Baseline("metrics").AssertKeptBy(MetricShape.Of(await service.Http.GetStringAsync("/metrics")));

        var fields = JsonShape.Of("events/stream", await events.Next("message")).ToList();
        foreach (var glove in Gloves)
        {
            var latest = await service.Json($"/api/v1/events/latest?glove={glove}");
            var all = (await service.Events(glove)).Concat(latest.EnumerateArray());
            fields.AddRange(all.SelectMany(found => JsonShape.Of("events", found)));
        }

        using var capture = await service.Http.PostAsJsonAsync("/api/v1/gloves/hand/capture", new { label = "wave" });
        capture.EnsureSuccessStatusCode();
        foreach (var name in "lab glove model capture layout frames event reading attempt".Split(' '))
        {
            var message = live.All(name).Where(data => IsFull(name, data)).Cast<JsonElement?>().FirstOrDefault()
                ?? await live.Next(name, data => IsFull(name, data)).WaitAsync(Eventually.Deadline);
            fields.AddRange(JsonShape.Of($"live {name}", message));
        }

        using var error = await service.Http.GetAsync("/api/v1/gloves/nobody");
        fields.AddRange(JsonShape.Of("error", await error.Content.ReadFromJsonAsync<JsonElement>()));
        new Baseline("live-json").AssertKeptBy(fields);
    }

    /// <summary>This reaches the events and the values that the stored inputs do not bring about.</summary>
    [Fact]
    public void EventTypes_KeepTheirFields() => new Baseline("event-types").AssertKeptBy(
        from known in new[] { typeof(MotionEvent), typeof(MovementEvent), typeof(StrideEvent), typeof(RelayedEvent) }
        from type in known.Assembly.GetExportedTypes()
        where type.IsSubclassOf(typeof(MotionEvent)) && type != typeof(RelayedEvent)
        from line in JsonShape.Of(type.Name, type)
        select line);

    /// <summary>Earlier messages have fewer fields filled, and which ones depends on timing.</summary>
    private static bool IsFull(string name, JsonElement data) => data.ValueKind == JsonValueKind.Object && name switch
    {
        "lab" => JsonShape.Each(data, "gloves").Count(glove => glove.Text("state") == "ended") == Gloves.Length,
        "glove" => data.Text("state") == "ended",
        "frames" => data.GetProperty("rows").GetArrayLength() > 0,
        _ => true,
    };

    private static async Task SwitchEverythingOn(TestService service)
    {
        var on = new { };
        await service.Configure("hand", new { model = await Upload("movements"), analysers = new { orientation = on } });
        await service.Configure("feet", new { analysers = new { gait = on, power = new { mass = 70 } } });
        await service.Configure("head", new { analysers = new { onset = new { model = await Upload("onset") } } });
        var (activity, shank) = (new { model = await Upload("activity") }, new { model = await Upload("shank") });
        await service.Configure("legs", new { analysers = new { activity, shank } });

        Task<string> Upload(string name) =>
            service.Upload(File.ReadAllBytes(ReleasedSamples.PathOf($"1.0.0/models/{name}.json")), name);
    }
}
