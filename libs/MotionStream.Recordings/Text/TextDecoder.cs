using System.Text;
using System.Text.Unicode;

namespace MotionStream.Recordings.Text;

/// <summary>
/// Turns the bytes of a header or label into text. Nothing marks a Windows code page, and the first letter outside ASCII may
/// come hours into a file, so the page is chosen when a piece of text first turns out not to be UTF-8.
/// </summary>
internal sealed class TextDecoder(Encoding? codePage, ReadingLog log)
{
    private const int Cyrillic = 1251;
    private const int Western = 1252;
    private const byte FirstLetter = 0xC0;

    private Encoding? _codePage = codePage;
    private bool _hasStrayBytes;

    public string Decode(ReadOnlySpan<byte> text)
    {
        if (Utf8.IsValid(text))
        {
            return Encoding.UTF8.GetString(text);
        }

        if (_codePage is not null)
        {
            return _codePage.GetString(text);
        }

        // A code page forms few sequences of UTF-8 by chance, so text that is mostly such is UTF-8 with a stray byte.
        var lenient = Encoding.UTF8.GetString(text);
        if (lenient.Count(letter => letter is > '\x7F' and not '\uFFFD') > 2 * lenient.AsSpan().Count('\uFFFD'))
        {
            if (!_hasStrayBytes)
            {
                _hasStrayBytes = true;
                log.Warn($"bytes that are not UTF-8 are left out of its text, first of {ReadingLog.Quote(lenient)}");
            }

            return lenient.Replace("\uFFFD", "");
        }

        var guess = CodePagesEncodingProvider.Instance.GetEncoding(LooksCyrillic(text) ? Cyrillic : Western)!;

        // Signs such as ° and µ are the same in both pages, and settle nothing.
        if (text.ContainsAnyInRange(FirstLetter, byte.MaxValue))
        {
            _codePage = guess;
            log.Warn(
                $"the text is not UTF-8, and is read as {guess.WebName}, as in {ReadingLog.Quote(guess.GetString(text))}; "
                + "if that is wrong, pass --encoding");
        }

        return guess.GetString(text);
    }

    /// <summary>Cyrillic words are made of high bytes alone; accented letters stand among ASCII ones.</summary>
    private static bool LooksCyrillic(ReadOnlySpan<byte> text)
    {
        var balance = 0;
        for (var index = 1; index < text.Length; index++)
        {
            var (low, high) = (Math.Min(text[index - 1], text[index]), Math.Max(text[index - 1], text[index]));
            if (high >= FirstLetter)
            {
                balance += low >= FirstLetter ? 1 : char.IsAsciiLetter((char)low) ? -1 : 0;
            }
        }

        return balance > 0;
    }
}
