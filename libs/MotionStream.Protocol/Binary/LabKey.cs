using System.Security.Cryptography;
using System.Text;
using MotionStream.Signals;

namespace MotionStream.Protocol.Binary;

/// <summary>The secret that a lab's gloves and service share, and under which they tag their datagrams.</summary>
public sealed class LabKey
{
    internal const int MinimumBytes = 16;
    internal const int MaximumBytes = 64;

    internal const int TagBytes = 16;

    private readonly byte[] _key;

    /// <exception cref="InvalidInputException">The key is too short or too long.</exception>
    public LabKey(string text)
    {
        _key = Encoding.UTF8.GetBytes(text);
        if (_key.Length is < MinimumBytes or > MaximumBytes)
        {
            throw new InvalidInputException($"a lab key has {MinimumBytes} to {MaximumBytes} bytes, not {_key.Length}");
        }
    }

    internal void Sign(ReadOnlySpan<byte> message, Span<byte> tag)
    {
        Span<byte> digest = stackalloc byte[HMACSHA256.HashSizeInBytes];
        HMACSHA256.HashData(_key, message, digest);
        digest[..TagBytes].CopyTo(tag);
    }

    internal bool Verify(ReadOnlySpan<byte> message, ReadOnlySpan<byte> tag)
    {
        Span<byte> expected = stackalloc byte[TagBytes];
        Sign(message, expected);
        return CryptographicOperations.FixedTimeEquals(expected, tag);
    }
}
