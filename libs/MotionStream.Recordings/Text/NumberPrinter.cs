using System.Globalization;
using System.Runtime.CompilerServices;

namespace MotionStream.Recordings.Text;

/// <summary>
/// Prints the shortest text that reads back as the same number. Finding that text is slow, and sensors give the same few
/// thousand readings again and again, so it is remembered.
/// </summary>
internal sealed class NumberPrinter
{
    public const int MostBytes = 16;

    private const int SlotBits = 15;

    private Slot[]? _slots;

    /// <param name="cell">With room for <see cref="MostBytes"/>.</param>
    /// <returns>The length of the text.</returns>
    public int Print(float number, Span<byte> cell)
    {
        if (float.IsInteger(number) && Math.Abs(number) < int.MaxValue)
        {
            ((int)number).TryFormat(cell, out var length, default, CultureInfo.InvariantCulture);
            return length;
        }

        // Fibonacci hashing, because the low bits of a count times a scale are mostly zero.
        _slots ??= new Slot[1 << SlotBits];
        ref var slot = ref _slots[(BitConverter.SingleToUInt32Bits(number) * 2654435769) >> (32 - SlotBits)];
        if (slot.Number != number)
        {
            slot.Number = number;
            number.TryFormat(slot.Text, out slot.Length, default, CultureInfo.InvariantCulture);
        }

        ((ReadOnlySpan<byte>)slot.Text).CopyTo(cell);
        return slot.Length;
    }

    [InlineArray(MostBytes)]
    private struct Digits
    {
        private byte _first;
    }

    private struct Slot
    {
        public float Number;
        public int Length;
        public Digits Text;
    }
}
