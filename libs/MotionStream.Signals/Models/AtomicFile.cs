namespace MotionStream.Signals.Models;

/// <summary>Writes a file so that a reader, or a crash, sees the old content or the new and never a part.</summary>
public static class AtomicFile
{
    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        var temporaryPath = $"{path}.{Guid.NewGuid():N}.partial";
        try
        {
            using (var stream = new FileStream(temporaryPath, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporaryPath, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause =
                error is DirectoryNotFoundException ? "its folder does not exist" : error.Message.Replace(temporaryPath, path);
            throw new InvalidInputException($"{path}: cannot be written: {cause}", error);
        }
        finally
        {
            if (File.Exists(temporaryPath))
            {
                File.Delete(temporaryPath);
            }
        }
    }
}
