using MotionStream.Signals.Analysis;

namespace MotionStream.Pipeline;

/// <summary>What is to be done with one glove's frames.</summary>
/// <param name="Analysers">
/// An analyser keeps its state through a change of set-up as long as its factory is the same object.
/// </param>
public sealed record GloveSetup(IReadOnlyList<IAnalyserFactory> Analysers)
{
    /// <summary>The names of sensors that the glove is asked not to send, except while it is being recorded.</summary>
    public IReadOnlyCollection<string> SensorsToSwitchOff { get; init; } = [];
}

/// <summary>Asked when a glove appears, and again after <see cref="Lab.Reconfigure"/>. It must answer from memory.</summary>
public interface IGloveSetups
{
    GloveSetup For(string gloveId);
}
