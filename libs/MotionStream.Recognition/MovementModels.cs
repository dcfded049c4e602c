using MotionStream.Signals;

namespace MotionStream.Recognition;

public static class MovementModels
{
    /// <summary>Reads a model of either method.</summary>
    /// <exception cref="InvalidInputException">The file is missing, damaged, or holds no movements.</exception>
    public static IMovementModel Load(string path) => AdaptiveModel.Load(path);
}
