using MotionStream.Server.Settings;
using MotionStream.Signals;

namespace MotionStream.Server.Catalogue;

/// <summary>
/// Where everything under <c>--data</c> lies. Files are named by ids of our making, never by what a user typed.
/// </summary>
internal sealed class DataFolder
{
    /// <exception cref="InvalidInputException">The folder cannot be made.</exception>
    public DataFolder(ServiceSettings settings)
    {
        Root = Create(Path.GetFullPath(settings.DataFolder));
        Recordings = Create(Path.Combine(Root, "recordings"));
        Takes = Create(Path.Combine(Root, "takes"));
        Models = Create(Path.Combine(Root, "models"));
    }

    public string Root { get; }

    public string Recordings { get; }

    public string Takes { get; }

    public string Models { get; }

    public string Database => Path.Combine(Root, "catalogue.db");

    public string RecordingPath(string id) => Path.Combine(Recordings, $"{id}.xdf");

    public string TakePath(long id) => Path.Combine(Takes, $"{id}.xdf");

    private static string Create(string path)
    {
        try
        {
            // Patients' data: other users of the machine have no business in a folder that the service makes.
            const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            return OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(path).FullName
                : Directory.CreateDirectory(path, OwnerOnly).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException(
                $"{path}: cannot hold the service's data: {error.Message} Choose a folder with --data.", error);
        }
    }
}
