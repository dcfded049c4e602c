namespace MotionStream.Recordings.Text;

/// <summary>Keeps text from being run as a formula by a spreadsheet, in a way that reading undoes.</summary>
internal static class SpreadsheetText
{
    /// <summary>The text as one cell of CSV on one line.</summary>
    public static string Escape(string text)
    {
        var cell = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();

        // Spreadsheets of many countries split at semicolons, where the rest of the text would begin a cell of its own.
        cell = string.Join(';', cell.Split(';').Select(part => LooksLikeFormula(part) ? $"'{part}" : part));
        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
    }

    public static string Unescape(string cell) =>
        string.Join(';', cell.Split(';').Select(part => part.StartsWith('\'') && LooksLikeFormula(part) ? part[1..] : part));

    private static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart("' \"") is ['=' or '+' or '-' or '@', ..];
}
