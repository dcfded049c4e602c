namespace MotionStream.Recordings.Tables;

/// <summary>Everything above a table's first row of data.</summary>
/// <param name="Names">The header of each column, or its number where there is no header.</param>
internal sealed record TableHeader(byte Delimiter, IReadOnlyList<string> Names, IReadOnlyList<Column> Columns)
{
    /// <summary>The lines above the header.</summary>
    public string Preamble { get; init; } = "";

    public int AxisCount => Columns.OfType<AxisColumn>().Count();

    public bool Has(string name) => Names.Contains(name, StringComparer.OrdinalIgnoreCase);
}
