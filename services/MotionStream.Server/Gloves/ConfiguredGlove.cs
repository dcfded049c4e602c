using System.Text.Json.Serialization;
using MotionStream.Pipeline;
using MotionStream.Recognition;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;

namespace MotionStream.Server.Gloves;

/// <summary>The movement model that a glove runs.</summary>
/// <param name="Id">Null for the service's default, which is not in the library.</param>
/// <param name="Taught">As its file holds it, and shared by every glove that uses it.</param>
internal sealed record ActiveModel(string? Id, string Name, [property: JsonIgnore] IMovementModel Taught)
{
    /// <summary>With the glove's side, exercise and re-fit.</summary>
    [JsonIgnore]
    public IMovementModel Model { get; private init; } = Taught;

    public IReadOnlyList<string> Movements => Taught.Movements;

    public IReadOnlyList<string> UnusedSensors => Taught.UnusedSensors;

    public string Method => Taught.Method;

    /// <summary>The hand that it was taught on. Null for a classic model, which takes no side, exercise or re-fit.</summary>
    public HandSide? Side => (Taught as AdaptiveModel)?.Side;

    /// <summary>The glove's, if the model knows it.</summary>
    public string? Exercise { get; private init; }

    /// <summary>An adaptive model becomes a new object each time, for which the pipeline starts a new analyser.</summary>
    public ActiveModel For(GloveSettings settings)
    {
        if (Taught is not AdaptiveModel adaptive)
        {
            return this;
        }

        var exercise = Movements.FirstOrDefault(movement => movement == settings.Exercise);
        var turns = SensorTurn.Quaternions(settings.Refit);
        var options = new RecognitionOptions { Side = settings.Side, Exercise = exercise, Turns = turns };
        return this with { Model = adaptive.With(options), Exercise = exercise };
    }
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
