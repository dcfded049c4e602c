using MotionStream.Recognition.Features;
using MotionStream.Signals;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Models;

/// <summary>The content of a model file of version 1. Its windows abut, and it has neither joints nor a verifier.</summary>
internal sealed record ModelVersion1(
    DeviceLayout Layout, double RateHertz, Reduction Reduction, CorrelationMap Correlations, TrainedMovement[] Movements)
{
    /// <summary>The same model in today's terms. It finds the same movements, and gives them the same scores.</summary>
    public ModelData Upgrade()
    {
        var (timeLevels, sensorLevels, channels, features, deadZone, mixing) = Reduction;
        var plan = new FeaturePlan(new Wavelet(timeLevels, timeLevels), sensorLevels, channels, features, deadZone, mixing);
        var movements = Array.ConvertAll(Movements, Upgrade);
        return new ModelData(Layout, RateHertz, HandSide.Right, plan, Correlations, movements, Verifier: null, Rest: null);
    }

    private static Movement Upgrade(TrainedMovement? old) => old is null
        ? throw new InvalidInputException("one of its movements is empty")
        : new(old.Name, old.Patterns, old.Threshold, old.TakeThreshold, old.Needs, old.Reference, IsPosture: false);
}
