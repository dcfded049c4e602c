using MotionStream.Signals;

namespace MotionStream.Server.Catalogue;

/// <summary>Holds what users type to its limits before it is stored.</summary>
internal static class UserText
{
    public const int NameLength = 128;
    public const int NoteLength = 4000;

    /// <summary>One trimmed line; null when there is no text.</summary>
    /// <exception cref="InvalidInputException">It is too long, or has control characters.</exception>
    public static string? Line(string? text, string what, int longest = NameLength) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Trim() is var line && line.Length <= longest && !line.Any(char.IsControl) ? line
        : throw new InvalidInputException($"{what} is one line of at most {longest} characters");

    /// <inheritdoc cref="Line"/>
    public static string? Note(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : text.Length <= NoteLength ? text.Trim()
        : throw new InvalidInputException($"a note has at most {NoteLength} characters");
}
