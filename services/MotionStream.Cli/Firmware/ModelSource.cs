using System.Text;
using MotionStream.Recognition;
using MotionStream.Recognition.Features;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Cli.Firmware;

/// <summary>
/// Writes a model as C, in the structures of firmware/core/recognition/model.h, so the glove needs no parser or heap.
/// </summary>
internal sealed class ModelSource(AdaptiveModel model, GloveBudget budget, TextWriter output)
{
    private const int Version = 2;

    private readonly FeaturePlan _plan = model.Data.Plan;
    private readonly IReadOnlyList<HandJoint> _joints = model.Rows.Joints;

    public void Write()
    {
        output.WriteLine($"""
            // Written by `motionstream export`. Export again rather than edit it.
            #include "glove.h"

            #if MS_MODEL_VERSION > {Version} || MS_NEWEST_MODEL_VERSION < {Version}
            #error "this model was exported for another version of the firmware"
            #endif

            """);
        WriteJoints();
        WriteFeatures();
        WriteMovements();
        WritePatterns();
        WriteMemory();
        output.WriteLine($$"""
            const MsModel ms_model = {
                .rate_hz = {{budget.RateHertz}},
                .rows_per_second = {{model.RowsPerSecond:R}},
                .time_levels = {{_plan.Wavelet.HopLevels}},
                .sliding_levels = {{budget.SlidingLevels}},
                .joints = {{(_joints.Count > 0 ? "joints" : "NULL")}},
                .joint_count = {{_joints.Count}},
                .flexion_memory_seconds = {{Float(FlexionFilter.MemorySeconds)}},
                .members = members,
                .features = features,
                .feature_count = sizeof features / sizeof *features,
                .dead_zone = {{Float(_plan.DeadZone)}},
                .mixing = {{(_plan.Mixing is null ? "NULL" : "mixing")}},
                .patterns = patterns,
                .pattern_count = sizeof patterns / sizeof *patterns,
                .pattern_values = pattern_values,
                .recogniser = &recogniser,
                .flexions = {{(_joints.Count > 0 ? "flexions" : "NULL")}},
                .partners = {{(budget.Partners > 0 ? "partners" : "NULL")}},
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

    /// <summary>The firmware's bit for a channel: its sensor's, or after those its joint's.</summary>
    private uint BitOf(int channel) => 1u << (model.Rows.Channels[channel].Kind == ChannelKind.Flexion
        ? model.Format.Layout.Sensors.Count + channel - model.Format.Layout.ChannelCount
        : model.Rows.Channels[channel].Sensor);

    private string SetOf(IEnumerable<int> channels) => $"0x{channels.Aggregate(0u, (set, channel) => set | BitOf(channel)):X4}";

    /// <summary>A joint counts for the sensor beyond it.</summary>
    private string WithTheirJoints(uint sensors) => SetOf(model.Rows.Where(channel => sensors.HasSensor(channel.Sensor)));

    /// <summary>By channel: -1 where the other hand reads the opposite, when the glove is for that hand; otherwise 1.</summary>
    private float[] Signs()
    {
        float[] signs = [.. model.Rows.Channels.Select(_ => 1f)];
        var isMirrored = (model.Options.Side ?? model.Side) != model.Side;
        new Mounting(model.Format.Layout, model.Options.Turns, isMirrored).Apply(signs, new SampleState[signs.Length]);
        return signs;
    }

    private void WriteJoints()
    {
        if (_joints.Count > 0)
        {
            WriteArray("MsJoint joints", _joints.Select(joint => $"{{{joint.ParentSensor}, {joint.ChildSensor}}}"));
        }
    }

    private void WriteFeatures()
    {
        var (scalings, features, signs) = (_plan.Channels, _plan.Features, Signs());
        WriteArray(
            "MsMember members",
            from channel in features.SelectMany(channels => channels)
            let sign = signs[channel]
            select $"{{{channel}, {Float(sign * scalings[channel].Centre)}, {Float(sign * scalings[channel].Scale)}}}");
        WriteArray(
            "MsFeature features",
            from channels in features
            select $"{{{channels.Length}, {SetOf(channels)}, {Float(scalings[channels[0]].Weight)}}}");
        if (_plan.Mixing is { } mixing)
        {
            WriteTable("mixing", mixing);
        }
    }

    private void WriteMovements()
    {
        WriteArray(
            "MsKnownMovement movements",
            from movement in model.Data.Movements
            let sets = string.Join(", ", movement.Needs.Select(WithTheirJoints))
            let needs = movement.Needs.Length == 0 ? "NULL" : $"(const uint32_t[]){{{sets}}}"
            select $"{{{Quote(movement.Name)}, {Float(movement.Threshold)}, {needs}, {movement.Needs.Length}}}");
    }

    private void WritePatterns()
    {
        var (patterns, rows) = (new List<string>(), new List<float[]>());
        foreach (var (index, movement) in model.Data.Movements.Index())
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

    /// <summary>The arrays that the model needs in RAM, and a check that they fit what <c>export</c> printed.</summary>
    private void WriteMemory()
    {
        (string Type, string Name, int Length)[] all =
        [
            ("MsFlexion", "flexions", _joints.Count),
            ("MsRow", "partners", budget.Partners),
            ("MsCell", "cells", budget.Cells),
            ("MsPatternEnergy", "energies", model.Data.Movements.Sum(movement => movement.Patterns.Length)),
            ("MsPastRow", "past_rows", budget.PastRows),
        ];

        // C has no empty arrays.
        var arrays = Array.FindAll(all, array => array.Length > 0);
        output.WriteLine("static MsRecogniser recogniser;");
        Array.ForEach(arrays, array => output.WriteLine($"static {array.Type} {array.Name}[{array.Length}];"));
        output.WriteLine($"""

            _Static_assert(sizeof(MsGlove) + sizeof recogniser
                           + {string.Join(" + ", arrays.Select(array => $"sizeof {array.Name}"))}
                           <= {budget.RamBytes},
                           "the firmware needs more RAM than was allowed for at export");

            """);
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
