using System.Numerics;
using MotionStream.Recognition;
using MotionStream.Signals;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Models;

namespace MotionStream.Cli.Recognition;

/// <summary>The content of the file that <c>refit</c> writes.</summary>
/// <param name="Side">The hand that the fit was made on.</param>
/// <param name="Turns">By sensor name, the quaternion that turns its readings back, as x, y, z, w.</param>
internal sealed record StoredFit(HandSide Side, Dictionary<string, float[]> Turns)
{
    private static readonly ModelFile File = new("motionstream-fit", 1);

    public static StoredFit Of(HandSide side, IReadOnlyDictionary<string, Quaternion> turns) =>
        new(side, turns.ToDictionary(each => each.Key, each => new[] { each.Value.X, each.Value.Y, each.Value.Z, each.Value.W }));

    /// <exception cref="InvalidInputException">The file is missing, damaged, or holds something else.</exception>
    public static StoredFit Load(string path) => Path.Exists(path)
        ? File.Load<StoredFit>(path, fit => fit.Validate())
        : throw new InvalidInputException($"{path}: no such file; 'motionstream refit' writes a fit");

    public void Save(string path) => File.Save(path, this);

    /// <exception cref="InvalidInputException">The fit is for the other hand, or for a sensor that the model lacks.</exception>
    public RecognitionOptions AddTo(RecognitionOptions options, AdaptiveModel model, string path)
    {
        if (options.Side is { } side && side != Side)
        {
            throw new InvalidInputException(
                $"{path}: this fit was made on the {WearerFlags.WordFor(Side)} hand; "
                + $"re-fit with --side {WearerFlags.WordFor(side)}");
        }

        return Turns.Keys.FirstOrDefault(sensor => model.Format.Layout.IndexOfSensor(sensor) < 0) is { } stranger
            ? throw new InvalidInputException($"{path}: this fit turns sensor {stranger}, which the model does not have")
            : options with { Side = Side, Turns = Turns.ToDictionary(each => each.Key, each => QuaternionOf(each.Value)) };
    }

    private static Quaternion QuaternionOf(float[] parts) => new(parts[0], parts[1], parts[2], parts[3]);

    private void Validate()
    {
        static bool IsATurn(float[]? parts) => parts is { Length: 4 } && QuaternionOf(parts).Length() is > 0.9f and < 1.1f;

        if (!Enum.IsDefined(Side) || !Turns.Values.All(IsATurn))
        {
            throw new InvalidInputException("a fit has a side, and a unit quaternion for each turned sensor");
        }
    }
}
