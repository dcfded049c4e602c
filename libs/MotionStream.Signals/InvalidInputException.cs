namespace MotionStream.Signals;

/// <summary>
/// Something a user supplied cannot be used. The message is one line, fit to show as it is: it names the file, the place
/// and the cause.
/// </summary>
public class InvalidInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Does some work, and puts a file's name before any refusal by code that does not know it.</summary>
    public static T Naming<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{name}: {error.Message}", error);
        }
    }
}
