using System.Text.Json;
using Xunit;

namespace MotionStream.Testing.Compatibility;

/// <summary>What each release wrote into tests/Released/Samples, and how today's results are held to it.</summary>
public static class ReleasedSamples
{
    // Processors round sums of floats differently. This is well under one frame, so times must still be the same frame's.
    private const double Tolerance = 0.0005;

    public static IEnumerable<string> Releases =>
        Directory.GetDirectories(PathOf("")).Select(folder => Path.GetFileName(folder)).Where(name => name != "inputs");

    public static string PathOf(string relativePath) => Repository.PathOf($"tests/Released/Samples/{relativePath}");

    public static string Input(string name) => PathOf($"inputs/{name}.csv.gz");

    public static JsonElement Read(string relativePath) => JsonElement.Parse(File.ReadAllText(PathOf(relativePath)));

    /// <summary>A movement's name, times and score are compared, but not its advice. Other events are compared whole.</summary>
    public static void AssertSameEvents(IEnumerable<JsonElement> released, IEnumerable<JsonElement> actual)
    {
        Assert.NotEmpty(released);
        Assert.Equal(released.Count(), actual.Count());
        foreach (var (expected, found) in released.Zip(actual))
        {
            if (!expected.TryGetProperty("movement", out _))
            {
                AssertHolds(expected, found, $"{expected}");
                continue;
            }

            foreach (var field in new[] { "movement", "start", "end", "decided" })
            {
                AssertHolds(expected.GetProperty(field), found.GetProperty(field), $"{field} of {expected}");
            }

            AssertSameScore(expected.Number("score"), found.Number("score"));
        }
    }

    /// <summary>Every released value is still there. An object may have gained fields.</summary>
    public static void AssertHolds(JsonElement released, JsonElement actual, string place)
    {
        switch (released.ValueKind, actual.ValueKind)
        {
            case (JsonValueKind.Object, JsonValueKind.Object):
                foreach (var field in released.EnumerateObject())
                {
                    Assert.True(actual.TryGetProperty(field.Name, out var value), $"{place} has lost {field.Name}.");
                    AssertHolds(field.Value, value, $"{place}.{field.Name}");
                }

                break;
            case (JsonValueKind.Array, JsonValueKind.Array) when released.GetArrayLength() == actual.GetArrayLength():
                for (var index = 0; index < released.GetArrayLength(); index++)
                {
                    AssertHolds(released[index], actual[index], $"{place}[{index}]");
                }

                break;
            case (JsonValueKind.Number, JsonValueKind.Number)
                when Math.Abs(released.GetDouble() - actual.GetDouble()) <= Tolerance:
                break;
            default:
                Assert.True(
                    JsonElement.DeepEquals(released, actual),
                    $"{place} was {released.GetRawText()}, and is {actual.GetRawText()}.");
                break;
        }
    }

    /// <summary>The one place where a score that is computed today meets the one that a release computed.</summary>
    private static void AssertSameScore(double released, double actual) => Assert.Equal(released, actual);
}
