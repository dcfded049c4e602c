using System.Buffers;
using System.Text;
using MotionStream.Signals;

namespace MotionStream.Protocol.Binary;

/// <summary>
/// The rule for glove ids. It is narrow so that an id is safe as it stands in a route, a log line or an actor's name.
/// </summary>
public static class GloveIds
{
    public const int MaximumLength = 32;

    private static readonly SearchValues<byte> Allowed =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.:"u8);

    /// <exception cref="InvalidInputException">The id breaks the rule.</exception>
    internal static byte[] Encode(string id) =>
        Encoding.UTF8.GetBytes(id) is var bytes && IsValid(bytes)
            ? bytes
            : throw new InvalidInputException(
                $"the glove id '{id}' must be 1 to {MaximumLength} ASCII letters, digits or - _ . : "
                + "and begin with a letter or digit");

    internal static bool IsValid(ReadOnlySpan<byte> id) =>
        id.Length is > 0 and <= MaximumLength && char.IsAsciiLetterOrDigit((char)id[0]) && !id.ContainsAnyExcept(Allowed);
}
