using System.Text.Json.Serialization;
using MotionStream.Recognition;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Server.Gloves;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Server.Teaching;

/// <summary>The other fields are those of a <see cref="CaptureRequest"/>.</summary>
/// <param name="Movements">Of the glove's model, in the order in which the wearer will perform them, once each.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record RefitRequest(
    [property: JsonRequired] IReadOnlyList<string> Movements,
    CaptureTrigger Trigger = CaptureTrigger.Motion,
    double Seconds = 3,
    double CountdownSeconds = 3);

/// <summary>Captures a few known movements, and keeps in the glove's settings how its sensors are turned.</summary>
internal sealed class Refits(Captures captures, GloveSetups setups, FitWarnings warnings)
{
    private const int MostMovements = 8;

    public CaptureStatus Start(string gloveId, RefitRequest request)
    {
        var (movements, trigger, seconds, countdownSeconds) = request;
        if (movements.Count is < 1 or > MostMovements)
        {
            throw new InvalidInputException($"movements lists 1 to {MostMovements} of the model's movements");
        }

        if (movements.Except(ModelOf(gloveId).Movements).ToList() is [var unknown, ..])
        {
            throw new InvalidInputException($"the model has no movement '{unknown}'");
        }

        // These takes are never stored: they show a turned sensor, and must not teach a later model.
        var takes = new List<Take>();
        var cutting = new CaptureRequest(null, trigger, movements.Count, seconds, countdownSeconds).Checked();
        return captures.Start(gloveId, new CapturePlan(CapturePurpose.Refit, cutting, movements, take =>
        {
            takes.Add(new Take(movements[takes.Count], take with { Name = $"take {takes.Count + 1}" }));
            if (takes.Count == movements.Count)
            {
                Fit(gloveId, takes);
            }
        }));
    }

    private void Fit(string gloveId, List<Take> takes)
    {
        var turns = ModelOf(gloveId).With(new RecognitionOptions { Side = setups.SettingsOf(gloveId).Side }).Refit(takes);
        var refit = turns.ToDictionary(sensor => sensor.Key, sensor => SensorTurn.Of(sensor.Value));
        setups.Change(gloveId, settings => settings with { Refit = refit });
        warnings.CheckAfresh(gloveId);
    }

    private AdaptiveModel ModelOf(string gloveId) =>
        setups.ActiveModelOf(gloveId)?.Taught as AdaptiveModel
        ?? throw Problems.Conflict("A re-fit needs a movement model of the adaptive method on this glove.");
}
