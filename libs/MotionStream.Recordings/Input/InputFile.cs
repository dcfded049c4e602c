using System.IO.Compression;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.GZip;

namespace MotionStream.Recordings.Input;

/// <summary>The content of a file, decompressed if need be, whose first bytes can be looked at before it is read.</summary>
internal sealed class InputFile : ForwardStream
{
    private const int HeadBytes = 4096;
    private const int BufferBytes = 1 << 16;

    private readonly byte[] _head;

    private InputFile(Stream content, string? compression)
        : base(content)
    {
        Compression = compression;
        var head = new byte[HeadBytes];
        _head = head[..content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    public ReadOnlySpan<byte> Head => _head;

    public string? Compression { get; }

    public long BytesRead { get; private set; }

    /// <summary>The content ended early, so its last line or chunk cannot be trusted.</summary>
    public bool IsCutShort => Inner is DecompressedStream { IsDamaged: true };

    public static InputFile Open(string path, ReadingLog log)
    {
        if (!File.Exists(path))
        {
            throw log.Error(Directory.Exists(path) ? "is a folder, where a recording is needed" : "no such file");
        }

        try
        {
            // A recording may be read while the service is still writing it.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, BufferBytes);
            return Decompress(new InputFile(file, null), log);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw log.Error($"cannot be read: {error.Message}", error);
        }
    }

    public static InputFile Open(ZipArchiveEntry entry, ReadingLog log) =>
        Decompress(new InputFile(new DecompressedStream(Null, entry.Open, () => entry.CompressedLength, log), "zip"), log);

    /// <summary>Makes the reader that will own this file, and closes the file if that fails.</summary>
    public T Into<T>(Func<T> create)
    {
        try
        {
            return create();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (BytesRead < _head.Length)
        {
            count = Math.Min(buffer.Length, _head.Length - (int)BytesRead);
            _head.AsSpan((int)BytesRead, count).CopyTo(buffer);
        }
        else
        {
            count = Inner.Read(buffer);
        }

        BytesRead += count;
        return count;
    }

    private static InputFile Decompress(InputFile file, ReadingLog log) => file.Head switch
    {
        [0x1F, 0x8B, ..] => Decompress(file, "gzip", () => new GZipInputStream(file, BufferBytes), log),
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] =>
            Decompress(file, "bzip2", () => new BZip2InputStream(new BufferedStream(file)), log),
        _ => file,
    };

    private static InputFile Decompress(InputFile file, string compression, Func<Stream> open, ReadingLog log) =>
        file.Into(() => new InputFile(new DecompressedStream(file, open, () => file.BytesRead, log), compression));
}
