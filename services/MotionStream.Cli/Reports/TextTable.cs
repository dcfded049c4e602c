using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Reports;

/// <summary>A table that goes both to the terminal and into a report.</summary>
internal sealed record TextTable(string[] Headers, IEnumerable<string[]> Rows)
{
    /// <summary>Stands for a figure that is not known.</summary>
    public const string Blank = "–";

    /// <summary>A table is laid out in memory, at many times the size of its text.</summary>
    public const int RowsAtOnce = 500;

    public static string Cell(double? value, string format) => value?.ToString(format, null) ?? Blank;

    /// <summary>Figures as one row under their labels.</summary>
    public static TextTable Of(IReadOnlyList<(string Label, string Value)> figures) =>
        new([.. figures.Select(figure => figure.Label)], [[.. figures.Select(figure => figure.Value)]]);

    /// <summary>Figures on one line, to stand under a table.</summary>
    public static string Line(IEnumerable<(string Label, string Value)> figures) =>
        string.Join("   ", figures.Select(figure => $"{figure.Label}: {figure.Value}"));

    public void Print(Output output)
    {
        foreach (var rows in Rows.Chunk(RowsAtOnce))
        {
            output.Table(Headers, rows);
        }
    }

    public Report AddTo(Report report) => report.Table(Headers, Rows);
}
