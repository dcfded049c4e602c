using Xunit;

namespace MotionStream.Testing.Compatibility;

/// <summary>
/// A sorted list of promises, in tests/Released/Baselines. Every line must stay true, and the product may have more.
/// A line is a subject, then optionally a colon and a detail. A subject alone is kept by a line with any detail.
/// </summary>
public sealed class Baseline(string name)
{
    private const string ExtendVariable = "MOTIONSTREAM_EXTEND_BASELINES";

    private readonly string _path = Repository.PathOf($"tests/Released/Baselines/{name}.txt");

    public IReadOnlyList<string> Lines => IsExtending && !File.Exists(_path) ? [] : File.ReadAllLines(_path);

    private static bool IsExtending => Environment.GetEnvironmentVariable(ExtendVariable) == "1";

    /// <summary>Fails unless the product still does all that is listed. Extending only ever adds lines.</summary>
    public void AssertKeptBy(IEnumerable<string> product)
    {
        var present = product.ToHashSet();
        var subjects = present.Where(line => SubjectOf(line) != line).Select(SubjectOf).ToHashSet();
        var broken = Lines.Where(line => !present.Contains(line) && !subjects.Contains(line)).ToList();
        if (broken.Count > 0)
        {
            Assert.Fail($"These promises of {name}.txt are broken (see docs/compatibility.md):\n{string.Join('\n', broken)}");
        }

        if (IsExtending)
        {
            File.WriteAllLines(_path, [.. Lines.Union(present.Except(subjects)).Order(StringComparer.Ordinal)]);
        }

        Assert.NotEmpty(Lines);
    }

    private static string SubjectOf(string line) => line.Split(": ")[0];
}
