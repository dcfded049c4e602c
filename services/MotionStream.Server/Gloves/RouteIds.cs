using MotionStream.Signals;

namespace MotionStream.Server.Gloves;

/// <summary>
/// Checks the id of a glove that need not be connected. It is wider than the protocol's rule, since a text glove's id is its
/// address.
/// </summary>
internal static class RouteIds
{
    private const int MaximumLength = 64;

    public static string Glove(string? id) =>
        id is { Length: > 0 and <= MaximumLength }
        && id.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_.:%".Contains(letter))
            ? id
            : throw new InvalidInputException(
                $"a glove's id has 1 to {MaximumLength} ASCII letters, digits, hyphens, underscores, dots or colons");
}
