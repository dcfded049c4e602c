using MotionStream.Biomechanics.Activity;
using MotionStream.Biomechanics.Shank;

namespace MotionStream.Server.Analysers;

/// <summary>The analysers of the six-sensor leg device. Each is a stored model.</summary>
internal static class LegAnalysers
{
    public static AnalyserKind Activity { get; } = new(
        "activity",
        "Leg activity",
        chosen => chosen.Model<ActivityModel>("model")!,
        AnalyserOption.Model("model", "Activity model", ActivityModel.FileFormat, ActivityModel.Load).AsRequired());

    public static AnalyserKind Shank { get; } = new(
        "shank",
        "Shanks from the thighs",
        chosen => chosen.Model<ShankModel>("model")!,
        AnalyserOption.Model("model", "Shank model", ShankModel.FileFormat, ShankModel.Load).AsRequired());
}
