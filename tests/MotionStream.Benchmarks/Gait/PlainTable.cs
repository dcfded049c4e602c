using System.IO.Compression;

namespace MotionStream.Benchmarks.Gait;

/// <summary>A data set's reference file: commas, a header, no quotes.</summary>
internal sealed class PlainTable(string[][] rows)
{
    public static PlainTable Read(string path)
    {
        using var file = File.OpenRead(path);
        using var reader =
            new StreamReader(Path.GetExtension(path) == ".gz" ? new GZipStream(file, CompressionMode.Decompress) : file);
        return new PlainTable(
            [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Trim().Split(','))]);
    }

    /// <param name="offset">How far to the right of the first column of that name.</param>
    public IEnumerable<string> Cells(string column, int offset = 0) =>
        rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], column) + offset]);

    /// <summary>NaN where there is no number.</summary>
    public IEnumerable<double> Numbers(string column, int offset = 0) =>
        Cells(column, offset).Select(cell => double.TryParse(cell, out var number) ? number : double.NaN);
}
