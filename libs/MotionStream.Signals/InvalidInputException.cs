namespace MotionStream.Signals;

/// <summary>
/// Something a user supplied cannot be used. The message is one line, fit to show as it is: it names the file, the place
/// and the cause.
/// </summary>
public class InvalidInputException(string message, Exception? cause = null) : Exception(message, cause);
