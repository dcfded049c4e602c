namespace MotionStream.Testing;

/// <summary>An empty folder that is deleted with the test.</summary>
public sealed class TemporaryFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("motionstream-");

    public string Root => _folder.FullName;

    public string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    public void Dispose() => _folder.Delete(recursive: true);
}
