using MotionStream.Recognition.Features;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Spotting;

/// <summary>Finds where movements start and end in one stream, and reports each once.</summary>
internal interface ISpotter
{
    /// <summary>How many of the latest rows a history must hold for the movements that this reports.</summary>
    int HistoryRows { get; }

    /// <summary>Runs DTW over the next rows of features.</summary>
    void Match(FrameSequence features);

    /// <summary>Adds the movements that the history's latest row settles. It is called for each matched row in turn.</summary>
    void Decide(RowHistory history, List<Candidate> settled);

    /// <summary>The stream has ended or broken: settles what is still open.</summary>
    void Finish(RowHistory history, List<Candidate> settled);
}
