using System.Reflection;

namespace MotionStream.Cli.Tests.Product;

public sealed class DependencyTests
{
    private static readonly string[] Libraries = ["Signals", "Protocol", "Recognition", "Biomechanics", "Recordings"];

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Signals"] = [],
        ["Protocol"] = ["Signals"],
        ["Recognition"] = ["Signals"],
        ["Biomechanics"] = ["Signals"],
        ["Recordings"] = ["Signals"],
        ["Simulation"] = ["Signals", "Protocol"],
        ["Pipeline"] = ["Signals", "Protocol"],
        ["Server"] = [.. Libraries, "Pipeline"],
    };

    public static TheoryData<string> Projects => [.. MayUse.Keys];

    [Fact]
    public void EveryLibrary_HasARule() =>
        Assert.Equal(
            Directory.GetDirectories(Repository.PathOf("libs")).Select(folder => folder.Split('.')[^1]).Order(),
            MayUse.Keys.Except(["Server"]).Order());

    [Theory]
    [MemberData(nameof(Projects))]
    public void Dependencies_PointTowardsSignals(string project) =>
        Assert.Empty(ReferencesOf(project).Where(name => name.StartsWith("MotionStream.", StringComparison.OrdinalIgnoreCase))
            .Select(name => name.Split('.')[1]).Except(MayUse[project]));

    [Fact]
    public void Algorithms_KnowNothingOfAkkaOrSockets()
    {
        Assert.Contains("Akka", ReferencesOf("Pipeline"));
        Assert.DoesNotContain(
            Libraries.Append("Simulation").SelectMany(ReferencesOf), name => name.StartsWith("Akka", StringComparison.Ordinal));
        Assert.DoesNotContain("System.Net.Sockets", Libraries.SelectMany(ReferencesOf));
    }

    private static IEnumerable<string> ReferencesOf(string project) =>
        Assembly.Load($"MotionStream.{project}").GetReferencedAssemblies().Select(reference => reference.Name!);
}
