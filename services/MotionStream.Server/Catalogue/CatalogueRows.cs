using System.Text.Json;
using Microsoft.Data.Sqlite;
using MotionStream.Signals.Hands;

namespace MotionStream.Server.Catalogue;

/// <summary>Reads a column in the form in which <see cref="CatalogueDatabase"/> stores it.</summary>
internal static class CatalogueRows
{
    public static string? GetOptionalString(this SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static DateTimeOffset GetTime(this SqliteDataReader row, int column) =>
        DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));

    public static HandSide? GetSide(this SqliteDataReader row, int column) =>
        row.GetOptionalString(column) is { } name ? Enum.Parse<HandSide>(name) : null;

    public static Dictionary<string, SensorTurn>? GetRefit(this SqliteDataReader row, int column) =>
        JsonSerializer.Deserialize<Dictionary<string, SensorTurn>>(row.GetOptionalString(column) ?? "null");
}
