using System.Text.Json;

namespace MotionStream.Testing;

/// <summary>Reads one field of a JSON object.</summary>
public static class JsonFields
{
    public static string? Text(this JsonElement json, string name) => json.GetProperty(name).GetString();

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static bool Flag(this JsonElement json, string name) => json.GetProperty(name).GetBoolean();
}
