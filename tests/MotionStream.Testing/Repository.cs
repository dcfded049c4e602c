using Xunit;

namespace MotionStream.Testing;

/// <summary>Finds files of the checkout, and the public data sets that may lie beside it.</summary>
public static class Repository
{
    private static readonly string Root = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);

    /// <summary>
    /// A path in the public data sets: under MOTIONSTREAM_DATASETS, or ../shared/data. Skips the test without it.
    /// </summary>
    public static string DataSet(string relativePath)
    {
        var folder = Environment.GetEnvironmentVariable("MOTIONSTREAM_DATASETS") ?? PathOf("../shared/data");
        var path = Path.Combine(folder, relativePath);
        Assert.SkipUnless(Path.Exists(path), $"The public data set {relativePath} is not on this machine.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "MotionStream.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
