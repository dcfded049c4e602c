using System.Text.Json.Serialization;
using MotionStream.Pipeline;
using MotionStream.Recognition;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Gloves;

/// <summary>The movement model that a glove runs.</summary>
/// <param name="Id">Null for the service's default, which is not in the library.</param>
internal sealed record ActiveModel(string? Id, string Name, [property: JsonIgnore] IMovementModel Model)
{
    public IReadOnlyList<string> Movements => Model.Movements;

    public IReadOnlyList<string> UnusedSensors => Model.UnusedSensors;
}

/// <summary>A glove's settings, with the objects that they call for.</summary>
/// <param name="Analysers">By their names in the settings, and recognition if its model could not be loaded.</param>
internal sealed record ConfiguredGlove(
    GloveSettings Settings, ActiveModel? Active, IReadOnlyDictionary<string, IAnalyserFactory> Analysers)
{
    public GloveSetup ToSetup()
    {
        // Only patterns say which sensors they need; any other analyser may need them all.
        var maySwitchOff = Settings.SwitchOffUnusedSensors && Analysers.Count == 0;
        return new GloveSetup(Active is null ? [.. Analysers.Values] : [Active.Model, .. Analysers.Values])
        {
            SensorsToSwitchOff = maySwitchOff ? Active?.UnusedSensors ?? [] : [],
        };
    }
}

/// <summary>
/// Stands for an analyser whose settings no longer work, so that its glove shows why and the rest of the lab runs.
/// </summary>
internal sealed record BrokenAnalyser(string Name, string Reason) : IAnalyserFactory
{
    public IAnalyser Create(StreamFormat format) => throw new InvalidInputException(Reason);
}
