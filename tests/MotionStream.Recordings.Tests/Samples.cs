namespace MotionStream.Recordings.Tests;

/// <summary>Files as released versions wrote them. They are never rewritten: a new version adds a new one.</summary>
internal static class Samples
{
    public static string PathOf(string name) => Repository.PathOf($"tests/MotionStream.Recordings.Tests/Samples/{name}");
}
