using MotionStream.Cli.Terminal;
using MotionStream.Recordings;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;

namespace MotionStream.Cli.Analysis;

/// <summary>A file on its way through an analyser, block by block, so that any length takes the same memory.</summary>
internal sealed class AnalysedFile(RecordingReader reader, Output output) : IDisposable
{
    public RecordingReader Reader { get; } = reader;

    /// <summary>Sees each block as it was measured, before the analyser does: for a report's charts.</summary>
    public Action<FrameSequence>? OnBlock { get; set; }

    /// <summary>The events as they are decided. The file is read as they are enumerated, once.</summary>
    /// <exception cref="InvalidInputException">The recording does not suit the analyser.</exception>
    public IEnumerable<MotionEvent> Events(IAnalyserFactory factory, CancellationToken cancellation) =>
        Events(Prepare(factory.Create), cancellation);

    /// <inheritdoc cref="Events(IAnalyserFactory, CancellationToken)"/>
    public IEnumerable<MotionEvent> Events(IAnalyser analyser, CancellationToken cancellation)
    {
        var session = new AnalysisSession(Reader.Format, analyser);
        var events = new List<MotionEvent>();
        foreach (var block in Reader.Blocks(cancellation))
        {
            OnBlock?.Invoke(block);
            session.Process(block, events);
            foreach (var decided in events)
            {
                yield return decided;
            }

            events.Clear();
        }

        session.Finish(events);
        foreach (var decided in events)
        {
            yield return decided;
        }
    }

    /// <summary>The events of one kind. The analyser's notices become warnings.</summary>
    public IEnumerable<TEvent> Events<TEvent>(IAnalyserFactory factory, CancellationToken cancellation)
        where TEvent : MotionEvent
    {
        foreach (var decided in Events(factory, cancellation))
        {
            if (decided is NoticeEvent notice)
            {
                Warn(notice.Message);
            }
            else if (decided is TEvent wanted)
            {
                yield return wanted;
            }
        }
    }

    public void Warn(string message) => output.Warn($"{Reader.Name}: {message}");

    /// <summary>Makes something for this file's format, and puts the file's name before any refusal.</summary>
    public T Prepare<T>(Func<StreamFormat, T> create) => InvalidInputException.Naming(Reader.Name, () => create(Reader.Format));

    /// <summary>Prints an event as the service would send it, with the file's name for the glove's.</summary>
    public void PrintJson(MotionEvent motionEvent) =>
        output.Results.WriteLine(EventJson.Serialize(Path.GetFileNameWithoutExtension(Reader.Name), motionEvent));

    public void Dispose() => Reader.Dispose();
}
