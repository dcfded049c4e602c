using MotionStream.Recognition.Classic;
using MotionStream.Signals;
using MotionStream.Signals.Models;

namespace MotionStream.Recognition;

/// <summary>Where a program that recognises movements begins: it loads a trained model.</summary>
public static class MovementModels
{
    /// <summary>Reads a model of either method.</summary>
    /// <exception cref="InvalidInputException">The file is missing, damaged, or holds no movements.</exception>
    public static IMovementModel Load(string path) =>
        ModelFile.FormatOf(path) == ClassicModel.FileFormat ? ClassicModel.Load(path) : AdaptiveModel.Load(path);
}
