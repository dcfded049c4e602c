using System.Text;
using MotionStream.Recognition;
using MotionStream.Signals.Layouts;

namespace MotionStream.Cli.Firmware;

/// <summary>
/// Writes a model as C, in the structures of firmware/core/recognition/model.h, so the glove needs no parser or heap.
/// </summary>
internal sealed class ModelSource(AdaptiveModel model, GloveBudget budget, TextWriter output)
{
    private const int Version = 1;

    public void Write()
    {
        output.WriteLine($"""
            // Written by `motionstream export`. Export again rather than edit it.
            #include "glove.h"

            _Static_assert(MS_MODEL_VERSION == {Version}, "this model was exported for another version of the firmware");

            """);
        WriteFeatures();
        WriteMovements();
        WritePatterns();
        output.WriteLine($$"""
            static MsRecogniser recogniser;
            static MsCell cells[{{budget.Cells}}];
            static MsPatternEnergy energies[sizeof patterns / sizeof *patterns];
            static MsPastRow past_rows[{{budget.PastRows}}];

            _Static_assert(sizeof(MsGlove) + sizeof recogniser + sizeof cells + sizeof energies + sizeof past_rows
                           <= {{budget.RamBytes}},
                           "the firmware needs more RAM than was allowed for at export");

            const MsModel ms_model = {
                .rate_hz = {{budget.RateHertz}},
                .rows_per_second = {{model.RowsPerSecond:R}},
                .time_levels = {{model.Reduction.TimeLevels}},
                .members = members,
                .features = features,
                .feature_count = sizeof features / sizeof *features,
                .dead_zone = {{Float(model.Reduction.DeadZone)}},
                .mixing = {{(model.Reduction.Mixing is null ? "NULL" : "mixing")}},
                .patterns = patterns,
                .pattern_count = sizeof patterns / sizeof *patterns,
                .pattern_values = pattern_values,
                .recogniser = &recogniser,
                .cells = cells,
                .energies = energies,
                .past_rows = past_rows,
                .past_row_count = sizeof past_rows / sizeof *past_rows,
            };
            """);
    }

    /// <summary>Everything but plain characters is written in octal, so no name can end the string or form a trigraph.</summary>
    internal static string Quote(string name) => $"\"{string.Concat(Encoding.UTF8.GetBytes(name).Select(Escape))}\"";

    private static string Escape(byte letter) =>
        char.IsAsciiLetterOrDigit((char)letter) || letter is (byte)' ' or (byte)'_' or (byte)'-'
            ? $"{(char)letter}"
            : $"\\{Convert.ToString(letter, 8).PadLeft(3, '0')}";

    private static string Float(float value) =>
        $"{value:R}" is var text && text.AsSpan().ContainsAny('.', 'E') ? $"{text}F" : $"{text}.0F";

    private void WriteFeatures()
    {
        var (scalings, features) = (model.Reduction.Channels, model.Reduction.Features);
        WriteArray(
            "MsMember members",
            from channel in features.SelectMany(channels => channels)
            select $"{{{channel}, {Float(scalings[channel].Centre)}, {Float(scalings[channel].Scale)}}}");
        WriteArray(
            "MsFeature features",
            from channels in features
            let sensors = SensorSets.Of(model.Format.Layout, channels)
            select $"{{{channels.Length}, 0x{sensors:X4}, {Float(scalings[channels[0]].Weight)}}}");
        if (model.Reduction.Mixing is { } mixing)
        {
            WriteTable("mixing", mixing);
        }
    }

    private void WriteMovements()
    {
        WriteArray(
            "MsKnownMovement movements",
            from movement in model.TrainedMovements
            let sets = string.Join(", ", movement.Needs.Select(sensors => $"0x{sensors:X4}"))
            let needs = movement.Needs.Length == 0 ? "NULL" : $"(const uint32_t[]){{{sets}}}"
            select $"{{{Quote(movement.Name)}, {Float(movement.Threshold)}, {needs}, {movement.Needs.Length}}}");
    }

    private void WritePatterns()
    {
        var (patterns, rows) = (new List<string>(), new List<float[]>());
        foreach (var (index, movement) in model.TrainedMovements.Index())
        {
            foreach (var pattern in movement.Patterns)
            {
                patterns.Add($"{{&movements[{index}], {rows.Count}, {pattern.Length}}}");
                rows.AddRange(pattern);
            }
        }

        WriteArray("MsPattern patterns", patterns);
        WriteTable("pattern_values", rows);
    }

    private void WriteTable(string name, IEnumerable<float[]> rows) =>
        WriteArray($"float {name}", rows.Select(row => string.Join(", ", row.Select(Float))));

    private void WriteArray(string declaration, IEnumerable<string> lines)
    {
        output.WriteLine($"static const {declaration}[] = {{");
        foreach (var line in lines)
        {
            output.WriteLine($"    {line},");
        }

        output.WriteLine("};");
        output.WriteLine();
    }
}
