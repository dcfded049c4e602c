using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Analysis;

/// <summary>
/// Frames in, events out: a synchronous state machine for one device, the same live and on files. Its events must depend
/// only on the frames, never on how they were cut into blocks, and its work and memory for each frame must be bounded.
/// </summary>
public interface IAnalyser
{
    /// <summary>
    /// Takes the next frames, which hold no break, and adds whatever they decide. The block is reused afterwards.
    /// </summary>
    void Process(FrameSequence frames, ICollection<MotionEvent> events);

    /// <summary>The stream has ended or broken: decides what is still open, and is then ready for a fresh start.</summary>
    void Finish(ICollection<MotionEvent> events);
}

/// <summary>An analyser whose steps the live pipeline runs, and times, as separate stream stages.</summary>
public interface IStagedAnalyser : IAnalyser
{
    /// <summary>Running these in order on a block is the same as <see cref="IAnalyser.Process"/>.</summary>
    IReadOnlyList<AnalyserStage> Stages { get; }
}

/// <summary>One step of an <see cref="IStagedAnalyser"/>.</summary>
/// <param name="Name">A fixed lower-case word, used as a metric label.</param>
public sealed record AnalyserStage(string Name, Action<FrameSequence, ICollection<MotionEvent>> Run);

/// <summary>An analyser's settings or model, shared by every device that uses it.</summary>
public interface IAnalyserFactory
{
    /// <summary>A fixed lower-case word: <c>recognition</c>, <c>gait</c>.</summary>
    string Name { get; }

    /// <exception cref="InvalidInputException">The device does not suit this analyser; the message says why.</exception>
    IAnalyser Create(StreamFormat format);
}
