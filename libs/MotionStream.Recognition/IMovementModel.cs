using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition;

/// <summary>
/// Trained movements, by whichever method. A model never changes, so any number of gloves can share one. Its analysers
/// report <see cref="MovementEvent"/>s.
/// </summary>
public interface IMovementModel : IAnalyserFactory
{
    /// <summary>What <c>train --method</c> calls it: <c>adaptive</c> or <c>classic</c>.</summary>
    string Method { get; }

    IReadOnlyList<string> Movements { get; }

    /// <summary>The layout and rate of the device that it was trained on.</summary>
    StreamFormat Format { get; }

    /// <summary>The sensors that no pattern needs, by name. A glove may switch them off.</summary>
    IReadOnlyList<string> UnusedSensors { get; }

    /// <summary>Names the one movement in a take, given as it was measured.</summary>
    /// <exception cref="InvalidInputException">The take's sensors do not fit the model.</exception>
    Classification Classify(Recording take);

    /// <exception cref="InvalidInputException">The file cannot be written.</exception>
    void Save(string path);
}

/// <summary>What a model makes of one whole take.</summary>
/// <param name="Movement">Null when the take is like none of the model's movements.</param>
/// <param name="Nearest">The movement that it is most like, however little.</param>
/// <param name="Score">How well it performs <paramref name="Nearest"/>, from 0 to 100.</param>
public sealed record Classification(string? Movement, string Nearest, int Score);
