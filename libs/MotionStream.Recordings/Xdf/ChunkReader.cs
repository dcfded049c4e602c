using System.Buffers.Binary;
using MotionStream.Recordings.Input;

namespace MotionStream.Recordings.Xdf;

/// <summary>
/// Steps through the whole chunks of an XDF file. Damage is skipped up to the next boundary; a cut chunk ends the file.
/// </summary>
internal sealed class ChunkReader : IDisposable
{
    private readonly InputFile _file;
    private readonly ReadingLog _log;
    private byte[] _chunk = new byte[1 << 12];
    private int _length;

    public ChunkReader(InputFile file, ReadingLog log)
    {
        (_file, _log) = (file, log);
        TryFill(ChunkBuffer.Magic.Length);
        End = file.BytesRead;
    }

    public ChunkTag Tag => (ChunkTag)BinaryPrimitives.ReadUInt16LittleEndian(_chunk);

    /// <summary>The stream that the chunk belongs to; null for the file's header and for boundaries.</summary>
    public uint? Stream => HasStream ? BinaryPrimitives.ReadUInt32LittleEndian(_chunk.AsSpan(sizeof(ushort))) : null;

    public ReadOnlyMemory<byte> Content => _chunk.AsMemory((sizeof(ushort) + (HasStream ? sizeof(uint) : 0)).._length);

    /// <summary>Where in the file the current chunk begins.</summary>
    public long Start { get; private set; }

    /// <summary>Where in the file the last whole chunk ends.</summary>
    public long End { get; private set; }

    private bool HasStream => Tag is not (ChunkTag.FileHeader or ChunkTag.Boundary);

    public bool MoveNext()
    {
        while (true)
        {
            Start = _file.BytesRead;
            if (!TryFill(1))
            {
                return false;
            }

            var length = _chunk[0] is (1 or 4 or 8) and var width ? ReadLength(width) : 0;
            var isPlausible = length is >= sizeof(ushort) and <= ReadingLimits.ChunkBytes;
            if (length is null || (isPlausible && !TryFill((int)length)))
            {
                _log.Warn($"byte {Start}: the file ends in the middle of a chunk; everything before it is read");
                return false;
            }

            if (isPlausible && Tag is >= ChunkTag.FileHeader and <= ChunkTag.StreamFooter
                && (!HasStream || length >= sizeof(ushort) + sizeof(uint)))
            {
                End = _file.BytesRead;
                return true;
            }

            _log.Warn(FileFault.SkippedRow, $"byte {Start}: the file is damaged; it is read on from the next boundary");
            SkipToBoundary();
        }
    }

    public void Dispose() => _file.Dispose();

    private ulong? ReadLength(int width)
    {
        _chunk.AsSpan(0, sizeof(ulong)).Clear();
        return TryFill(width) ? BinaryPrimitives.ReadUInt64LittleEndian(_chunk) : null;
    }

    private bool TryFill(int length)
    {
        if (_chunk.Length < length)
        {
            _chunk = new byte[Math.Min(2 * length, ReadingLimits.ChunkBytes)];
        }

        _length = _file.ReadAtLeast(_chunk.AsSpan(0, length), length, throwOnEndOfStream: false);
        return _length == length;
    }

    private void SkipToBoundary()
    {
        // The mark's first byte occurs in it only once, so a failed match never hides the start of another.
        var mark = ChunkBuffer.BoundaryMark;
        for (var matched = 0; matched < mark.Length && TryFill(1);)
        {
            matched = _chunk[0] == mark[matched] ? matched + 1 : _chunk[0] == mark[0] ? 1 : 0;
        }
    }
}
