using System.Text.Json;
using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Gloves;

/// <summary>Gloves' settings in the catalogue.</summary>
internal sealed class GloveSettingsStore(CatalogueDatabase database, PersonStore people)
{
    public IReadOnlyList<(string GloveId, GloveSettings Settings)> List() => database.Query(
        $"SELECT id, name, person, model, switch_off_unused_sensors, analysers, side, exercise, refit FROM glove_settings",
        row => (row.GetString(0), new GloveSettings
        {
            Name = row.GetOptionalString(1),
            Person = row.GetOptionalString(2),
            Model = row.GetOptionalString(3),
            SwitchOffUnusedSensors = row.GetBoolean(4),
            Analysers = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, JsonElement>?>>(
                row.GetOptionalString(5) ?? "{}")!,
            Side = row.GetSide(6),
            Exercise = row.GetOptionalString(7),
            Refit = row.GetRefit(8),
        }));

    /// <returns>The settings as they are stored, with their texts trimmed.</returns>
    public GloveSettings Save(string gloveId, GloveSettings settings)
    {
        var name = UserText.Line(settings.Name, "a glove's name");
        var kept = settings with { Name = name, Person = people.Ensure(settings.Person) };
        var refit = kept.Refit is null ? null : JsonSerializer.Serialize(kept.Refit);
        database.Execute(
            $"""
            INSERT OR REPLACE INTO glove_settings
                (id, name, person, model, switch_off_unused_sensors, analysers, side, exercise, refit)
            VALUES ({gloveId}, {kept.Name}, {kept.Person}, {kept.Model}, {kept.SwitchOffUnusedSensors},
                {JsonSerializer.Serialize(kept.Analysers)}, {kept.Side?.ToString()}, {kept.Exercise}, {refit})
            """);
        return kept;
    }

    public void Delete(string gloveId) => database.Execute($"DELETE FROM glove_settings WHERE id = {gloveId}");
}
