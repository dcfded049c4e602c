using MotionStream.Signals;

namespace MotionStream.Recordings.Input;

/// <summary>Holds a decompressor to the limits on size, and turns damage into a warning and an early end.</summary>
/// <param name="open">Called at the first read, because decompressors may fail as they are made.</param>
internal sealed class DecompressedStream(Stream compressed, Func<Stream> open, Func<long> compressedBytes, ReadingLog log)
    : ForwardStream(compressed)
{
    // What a failing read had already decompressed is lost with it, so reads are kept small.
    private const int ReadBytes = 4096;

    private Stream? _decompressor;
    private long _bytes;

    public bool IsDamaged { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        var count = IsDamaged ? 0 : Decompress(buffer[..Math.Min(buffer.Length, ReadBytes)]);
        _bytes += count;
        if (_bytes > ReadingLimits.DecompressedBytes)
        {
            throw log.Error($"decompresses to more than {ReadingLimits.DecompressedBytes >> 30} GB");
        }

        if (_bytes > ReadingLimits.FreelyDecompressedBytes && _bytes > compressedBytes() * ReadingLimits.CompressionRatio)
        {
            throw log.Error(
                $"decompresses to over {ReadingLimits.CompressionRatio} times its size; if it is a recording, unpack it");
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _decompressor?.Dispose();
        base.Dispose(disposing);
    }

    private int Decompress(Span<byte> buffer)
    {
        try
        {
            _decompressor ??= open();
            return _decompressor.Read(buffer);
        }
        catch (Exception error) when (error is not InvalidInputException)
        {
            // SharpZipLib meets corrupt input with exceptions of many types, an index out of range among them.
            IsDamaged = true;
            if (_bytes == 0)
            {
                throw log.Error("the compressed data is damaged or cut short", error);
            }

            log.Warn($"the compressed data is damaged or cut short; only its first {_bytes} bytes were read");
            return 0;
        }
    }
}
