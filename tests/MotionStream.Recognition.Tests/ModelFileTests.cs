using System.Text.Json.Nodes;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests;

public sealed class ModelFileTests
{
    // Each holds tilts to the left and right, learned from the back of the simulated hand.
    private static readonly string Samples = Repository.PathOf("tests/MotionStream.Recognition.Tests/Samples");

    [Fact]
    public void SavedAndLoaded_GivesTheSameEvents()
    {
        using var folder = new TemporaryFolder();
        SimulatedLab.Model.Save(folder.PathOf("model.json"));

        static IEnumerable<string> Lines(IMovementModel model) =>
            AnalysisSession.Run(model, SimulatedLab.Strangers[0]).Select(found => EventJson.Serialize("glove", found));

        Assert.Equal(Lines(SimulatedLab.Model), Lines(MovementModels.Load(folder.PathOf("model.json"))));
    }

    [Fact]
    public void FileOfVersion2_GivesTheEventsThatItGaveWhenWritten()
    {
        var recording = RecordingReader.ReadAll(Path.Combine(Samples, "version-2-input.csv.gz"));
        var expected =
            File.ReadLines(Path.Combine(Samples, "version-2-events.jsonl")).Select(line => JsonNode.Parse(line)!).ToList();

        var events = AdaptiveModel.Load(Path.Combine(Samples, "version-2.json")).Events(recording);

        Assert.NotEmpty(events);
        Assert.Equal(expected.Select(line => (string)line["movement"]!), events.Select(found => found.Movement));
        Assert.All(expected.Zip(events), pair =>
        {
            Assert.Equal((double)pair.First["start"]!, pair.Second.StartSeconds, 0.002);
            Assert.Equal((double)pair.First["end"]!, pair.Second.EndSeconds, 0.002);
            Assert.Equal((double)pair.First["decided"]!, pair.Second.DecidedSeconds, 0.002);
            Assert.Equal((double)pair.First["score"]!, pair.Second.Score, 1.0);
        });
    }

    [Theory]
    [InlineData("version-1.json")]
    [InlineData("version-2.json")]
    public void AnyPartDamaged_RefusedOrHarmless(string sample)
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("damaged.json");
        var stream = SimulatedHand.Perform([HandMovements.TiltLeft], new() { Person = 1, MaximumPauseSeconds = 0.8 });
        var document = JsonNode.Parse(File.ReadAllText(Path.Combine(Samples, sample)))!;
        var refusals = 0;
        foreach (var replace in Places(document["model"]!).ToList())
        {
            foreach (var damage in new[] { "null", "[]", "-1", "0", "1e30" })
            {
                var original = replace(JsonNode.Parse(damage));
                File.WriteAllText(path, document.ToJsonString());
                replace(original);

                var error = Record.Exception(() => AnalysisSession.Run(MovementModels.Load(path), stream));

                Assert.True(error is null or InvalidInputException, $"{original?.GetPath()} = {damage}: {error}");
                refusals += error is null ? 0 : 1;
            }
        }

        Assert.InRange(refusals, 100, int.MaxValue);
    }

    /// <summary>Every property, and the first item of every list, as a function that swaps its value.</summary>
    private static IEnumerable<Func<JsonNode?, JsonNode?>> Places(JsonNode node)
    {
        var count =
            node switch { JsonObject properties => properties.Count, JsonArray items => Math.Min(1, items.Count), _ => 0 };
        return Enumerable.Range(0, count).SelectMany(index => (node[index] is { } child ? Places(child) : []).Append(value =>
        {
            var old = node[index];
            node[index] = value;
            return old;
        }));
    }
}
