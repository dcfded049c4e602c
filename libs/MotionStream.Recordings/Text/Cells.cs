using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MotionStream.Recordings.Text;

/// <summary>The cells of one line at a time, without their quotes and padding.</summary>
/// <param name="delimiter">A space stands for any run of spaces and tabs.</param>
internal sealed class Cells(byte delimiter)
{
    private const byte Quote = (byte)'"';

    private readonly (int Start, int Length)[] _cells = new (int, int)[ReadingLimits.Columns + 1];
    private ArraySegment<byte> _line;

    public byte Delimiter { get; } = delimiter;

    /// <summary>Splitting stops one past <see cref="ReadingLimits.Columns"/>.</summary>
    public int Count { get; private set; }

    /// <summary>The count without the empty cells at the end.</summary>
    public int FilledCount { get; private set; }

    /// <summary>A quoted cell runs past the end of the line.</summary>
    public bool HasOpenQuote { get; private set; }

    /// <summary>Empty beyond the last cell.</summary>
    public ReadOnlySpan<byte> this[int index] => index < Count ? _line.AsSpan(_cells[index].Start, _cells[index].Length) : [];

    public void Split(ReadOnlyMemory<byte> line)
    {
        _line = MemoryMarshal.TryGetArray(line, out var array) ? array : line.ToArray();
        (Count, FilledCount, HasOpenQuote) = (0, 0, false);
        var text = line.Span;
        for (var position = AddBareCells(text); position <= text.Length && Count <= ReadingLimits.Columns; position++)
        {
            while (position < text.Length && IsPadding(text[position]))
            {
                position++;
            }

            if (position >= text.Length || text[position] != Quote || !TryAddQuoted(text, ref position))
            {
                AddPlain(text, ref position);
            }
        }
    }

    public string Text(int index, TextDecoder decoder) => decoder.Decode(this[index]).Replace("\"\"", "\"").Trim();

    private bool IsPadding(byte letter) => letter == ' ' || (letter == '\t' && Delimiter != '\t');

    private bool IsDelimiter(byte letter) => letter == Delimiter || (letter == '\t' && Delimiter == ' ');

    /// <summary>Splits 16 bytes at a time for as long as there is no quote or padding, which is most of most lines.</summary>
    /// <returns>Where the first cell that is left begins.</returns>
    private int AddBareCells(ReadOnlySpan<byte> text)
    {
        var bareLength = Delimiter == ' ' ? 0
            : text.IndexOfAny(Quote, (byte)' ', Delimiter == '\t' ? Quote : (byte)'\t') is >= 0 and var found ? found
            : text.Length;
        var (start, width) = (0, Vector128<byte>.Count);
        for (var block = 0; block + width <= bareLength && Count + width <= ReadingLimits.Columns; block += width)
        {
            var ends = Vector128.Equals(Vector128.Create(text[block..]), Vector128.Create(Delimiter))
                .ExtractMostSignificantBits();
            for (; ends != 0; ends &= ends - 1)
            {
                var end = block + BitOperations.TrailingZeroCount(ends);
                Add(start, end);
                start = end + 1;
            }
        }

        return start;
    }

    private void AddPlain(ReadOnlySpan<byte> text, ref int position)
    {
        var (start, end) = (position, position);
        while (end < text.Length && !IsDelimiter(text[end]))
        {
            end++;
        }

        position = end;
        while (end > start && IsPadding(text[end - 1]))
        {
            end--;
        }

        Add(start, end);
    }

    private bool TryAddQuoted(ReadOnlySpan<byte> text, ref int position)
    {
        var closing = position + 1;
        while (closing < text.Length && (text[closing] != Quote || text[closing..].StartsWith("\"\""u8)))
        {
            closing += text[closing] == Quote ? 2 : 1;
        }

        HasOpenQuote |= closing == text.Length;
        var after = closing + 1;
        while (after < text.Length && !IsDelimiter(text[after]) && IsPadding(text[after]))
        {
            after++;
        }

        if (after > text.Length || (after < text.Length && !IsDelimiter(text[after])))
        {
            return false;
        }

        Add(position + 1, closing);
        position = after;
        return true;
    }

    private void Add(int start, int end)
    {
        _cells[Count++] = (start, end - start);
        FilledCount = end > start ? Count : FilledCount;
    }
}
