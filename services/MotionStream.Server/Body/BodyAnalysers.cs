using MotionStream.Biomechanics.Gait;
using MotionStream.Biomechanics.Onset;
using MotionStream.Biomechanics.Power;
using MotionStream.Server.Analysers;
using MotionStream.Signals.Orientation;

namespace MotionStream.Server.Body;

/// <summary>The analysers for sensors worn on feet, waists and heads, with the options that a lab may set.</summary>
internal static class BodyAnalysers
{
    public static AnalyserKind Gait { get; } = new(
        "gait",
        "Gait phases",
        chosen => new GaitAnalysis { Left = chosen.Text("left"), Right = chosen.Text("right") },
        AnalyserOption.Sensor("left", "Left foot"),
        AnalyserOption.Sensor("right", "Right foot"));

    public static AnalyserKind Power { get; } = new(
        "power",
        "Walking power",
        CreatePower,
        AnalyserOption.Number("mass", "Mass", "kg", PowerAnalysis.LeastKilograms, PowerAnalysis.MostKilograms).AsRequired(),
        AnalyserOption.Number("height", "Height", "m", PowerAnalysis.LeastMetres, PowerAnalysis.MostMetres),
        Choice<StepLengthMethod>("stepLength", "Step length"),
        AnalyserOption.Sensor("sensor", "Sensor"));

    public static AnalyserKind Onset { get; } = new(
        "onset",
        "Onset of turns",
        chosen => new OnsetAnalysis
        {
            Model = chosen.Model<OnsetModel>("model") ?? OnsetModel.Untrained,
            Sensor = chosen.Text("sensor"),
        },
        AnalyserOption.Model("model", "Onset model", OnsetModel.FileFormat, OnsetModel.Load),
        AnalyserOption.Sensor("sensor", "Sensor"));

    public static AnalyserKind Orientation { get; } = new(
        "orientation",
        "Orientation",
        chosen => new OrientationAnalysis
        {
            Method = Chosen<OrientationMethod>(chosen, "filter"),
            Sensors = chosen.Text("sensor") is { } sensor ? [sensor] : [],
        },
        Choice<OrientationMethod>("filter", "Filter"),
        AnalyserOption.Sensor("sensor", "Sensor"));

    private static PowerAnalysis CreatePower(AnalyserChoices chosen)
    {
        var analysis = new PowerAnalysis(chosen.Number("mass")!.Value)
        {
            HeightMetres = chosen.Number("height"),
            StepLength = Chosen<StepLengthMethod>(chosen, "stepLength"),
            Sensor = chosen.Text("sensor"),
        };
        analysis.Validate();
        return analysis;
    }

    private static AnalyserOption Choice<T>(string name, string label)
        where T : struct, Enum =>
            AnalyserOption.Choice(name, label, [.. Enum.GetNames<T>().Select(value => value.ToLowerInvariant())]);

    private static T Chosen<T>(AnalyserChoices chosen, string name)
        where T : struct, Enum => chosen.Text(name) is { } value ? Enum.Parse<T>(value, ignoreCase: true) : default;
}
