using MotionStream.Server.Body;

namespace MotionStream.Server.Analysers;

/// <summary>
/// The analysers that can be switched on for a glove, besides recognition. The API and the console's form follow from this list.
/// </summary>
internal static class AnalyserKinds
{
    public static IReadOnlyList<AnalyserKind> All { get; } =
    [
        BodyAnalysers.Gait,
        BodyAnalysers.Power,
        BodyAnalysers.Onset,
        BodyAnalysers.Orientation,
        LegAnalysers.Activity,
        LegAnalysers.Shank,
    ];
}
