namespace MotionStream.Recordings.Tables;

/// <summary>Everything above a table's first row of data.</summary>
/// <param name="Names">The header of each column, or its number where there is no header.</param>
/// <param name="Preamble">The lines above the header.</param>
internal sealed record TableHeader(byte Delimiter, IReadOnlyList<string> Names, IReadOnlyList<Column> Columns, string Preamble)
{
    public int AxisCount => Columns.OfType<AxisColumn>().Count();

    public bool Has(string name) => Names.Contains(name, StringComparer.OrdinalIgnoreCase);
}
