using Microsoft.Data.Sqlite;

namespace MotionStream.Server.Catalogue;

/// <summary>Reads a column in the form in which <see cref="CatalogueDatabase"/> stores it.</summary>
internal static class CatalogueRows
{
    public static string? GetOptionalString(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static DateTimeOffset GetTime(this SqliteDataReader row, int column) =>
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));
}
