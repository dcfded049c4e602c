using System.Text.Json.Nodes;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Simulation.Hand;

namespace MotionStream.Recognition.Tests;

public sealed class ModelFileTests
{
    // Tilts to the left and right, learned from the back of the simulated hand.
    private static readonly string Sample = Repository.PathOf("tests/MotionStream.Recognition.Tests/Samples/version-1.json");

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
    public void AnyPartDamaged_RefusedOrHarmless()
    {
        using var folder = new TemporaryFolder();
        var path = folder.PathOf("damaged.json");
        var stream = SimulatedHand.Perform([HandMovements.TiltLeft], new() { Person = 1, MaximumPauseSeconds = 0.8 });
        var document = JsonNode.Parse(File.ReadAllText(Sample))!;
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
