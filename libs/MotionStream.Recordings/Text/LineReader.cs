using System.Text;
using MotionStream.Recordings.Input;

namespace MotionStream.Recordings.Text;

/// <param name="Number">Counted from 1, as an editor shows it.</param>
/// <param name="IsTerminated">False for a last line with no line end.</param>
internal readonly record struct TextLine(ReadOnlyMemory<byte> Text, long Number, bool IsTerminated);

/// <summary>
/// The lines of a file that are not blank, whichever line ends it uses. They stay bytes, because numbers need no decoding;
/// UTF-16 and UTF-32 become UTF-8.
/// </summary>
internal sealed class LineReader : IDisposable
{
    private readonly InputFile _file;
    private readonly Stream _text;
    private readonly ReadingLog _log;
    private readonly List<TextLine> _peeked = [];
    private byte[] _buffer = new byte[1 << 14];
    private int _start;
    private int _end;
    private long _number;
    private bool _afterCarriageReturn;

    public LineReader(InputFile file, ReadingLog log)
    {
        _file = file;
        _log = log;
        var wide = FindWideEncoding(file.Head);
        if (wide is null && LooksBinary(file.Head))
        {
            throw log.Error("is not text, nor any other kind of recording that can be read");
        }

        _text = wide is null ? file : Encoding.CreateTranscodingStream(file, wide, Encoding.UTF8);
        Traits = [.. new[] { wide?.WebName, file.Compression }.OfType<string>()];
    }

    /// <summary>The encoding and the compression, where they are worth a word.</summary>
    public IReadOnlyList<string> Traits { get; }

    // A power cut leaves zeros at the end of a file, and DOS ends one with Ctrl+Z.
    private static ReadOnlySpan<byte> Blanks => " \t\0\x1A"u8;

    /// <summary>A line that is still to be read; 0 is the next.</summary>
    public TextLine? Peek(int index)
    {
        while (_peeked.Count <= index && ReadFilled() is { } line)
        {
            _peeked.Add(line with { Text = line.Text.ToArray() });
        }

        return index < _peeked.Count ? _peeked[index] : null;
    }

    /// <summary>The next line, valid until the next call; null at the end.</summary>
    public TextLine? Read()
    {
        if (_peeked is not [var line, ..])
        {
            return ReadFilled();
        }

        _peeked.RemoveAt(0);
        return line;
    }

    /// <summary>Passes over lines that were peeked at.</summary>
    public void Skip(int count) => _peeked.RemoveRange(0, count);

    public void Dispose() => _text.Dispose();

    private static Encoding? FindWideEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when IsMostlyZero(head, first: 1) && !IsMostlyZero(head, first: 0) => Encoding.Unicode,
        _ when IsMostlyZero(head, first: 0) && !IsMostlyZero(head, first: 1) => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>A tenth of random bytes are control codes. Text has next to none besides its tabs and line ends.</summary>
    private static bool LooksBinary(ReadOnlySpan<byte> head)
    {
        var controls = head.TrimEnd((byte)0).ToArray().Count(code => (char)code is < '\t' or (> '\r' and < ' '));
        return controls > 4 + (head.Length / 25);
    }

    private static bool IsMostlyZero(ReadOnlySpan<byte> head, int first)
    {
        var zeros = 0;
        for (var index = first; index < head.Length; index += 2)
        {
            zeros += head[index] == 0 ? 1 : 0;
        }

        return zeros > head.Length / 4;
    }

    private TextLine? ReadFilled()
    {
        while (ReadAny() is { } line)
        {
            var text = line.Text;
            while (text.Span.StartsWith("\uFEFF"u8))
            {
                text = text["\uFEFF"u8.Length..];
            }

            if (text.Span.ContainsAnyExcept(Blanks) && (line.IsTerminated || !_file.IsCutShort))
            {
                return line with { Text = text };
            }
        }

        return null;
    }

    private TextLine? ReadAny()
    {
        var searched = 0;
        while (true)
        {
            if (_afterCarriageReturn && _start < _end)
            {
                _start += _buffer[_start] == '\n' ? 1 : 0;
                _afterCarriageReturn = false;
            }

            var found = _buffer.AsSpan((_start + searched).._end).IndexOfAny((byte)'\r', (byte)'\n');
            if (found >= 0)
            {
                _afterCarriageReturn = _buffer[_start + searched + found] == '\r';
                return Take(searched + found, isTerminated: true);
            }

            searched = _end - _start;
            if (!Refill())
            {
                return searched > 0 ? Take(searched, isTerminated: false) : null;
            }
        }
    }

    private TextLine Take(int length, bool isTerminated)
    {
        var line = new TextLine(_buffer.AsMemory(_start, length), ++_number, isTerminated);
        _start += length + (isTerminated ? 1 : 0);
        return line;
    }

    private bool Refill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end >= ReadingLimits.LineBytes)
        {
            throw _log.Error($"line {_number + 1}: longer than {ReadingLimits.LineBytes >> 20} MB, so this is no recording");
        }

        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, _buffer.Length * 2);
        }

        var count = _text.Read(_buffer.AsSpan(_end));
        _end += count;
        return count > 0;
    }
}
