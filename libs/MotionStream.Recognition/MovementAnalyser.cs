using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition;

/// <summary>Recognises one device's movements. Each stage works through what the one before it left of the block.</summary>
internal sealed class MovementAnalyser : IStagedAnalyser
{
    // A long block is worked through in pieces when the stages need not be separate, so that the buffers stay small.
    private const int PieceFrames = 32;

    private readonly AdaptiveModel _model;
    private readonly RowExtractor _extractor;
    private readonly Spotter _spotter;
    private readonly RowHistory _history;
    private readonly double _rowSpanSeconds;

    // What the stages hand on: rows, the time of the frame that completed each, their features, and what each row settled.
    private readonly FrameSequence _rows;
    private readonly List<double> _completedSeconds = [];
    private readonly FrameSequence _features;
    private readonly List<Candidate> _found = [];
    private readonly List<int> _foundAfterRow = [];
    private double _latestSeconds;

    public MovementAnalyser(AdaptiveModel model, RowExtractor extractor)
    {
        _model = model;
        _extractor = extractor;
        _spotter =
            new Spotter(model.Bank, [.. model.TrainedMovements.Select(movement => movement.Threshold)], model.RowsPerSecond);
        _rows = new FrameSequence(model.Format.Layout.ChannelCount);
        _features = new FrameSequence(model.Map.Count);
        _history = new RowHistory(_rows.ChannelCount, model.Bank.LongestMatchRows + _spotter.LongestWaitRows);
        _rowSpanSeconds = (1 / model.RowsPerSecond) - (1 / model.Format.RateHertz);
        Stages =
        [
            new("wavelet", (frames, _) => Transform(frames, 0, frames.Count)),
            new("prune", (_, _) => Prune()),
            new("match", (_, _) => Match()),
            new("decide", (_, events) => Decide(events)),
        ];
    }

    public IReadOnlyList<AnalyserStage> Stages { get; }

    public void Process(FrameSequence frames, ICollection<MotionEvent> events)
    {
        for (var start = 0; start < frames.Count; start += PieceFrames)
        {
            Transform(frames, start, Math.Min(frames.Count, start + PieceFrames));
            Prune();
            Match();
            Decide(events);
        }
    }

    public void Finish(ICollection<MotionEvent> events)
    {
        _extractor.Flush(_rows);
        NoteCompletedRows();
        Prune();
        Match();
        Decide(events);

        _spotter.Finish(_found);
        _found.ForEach(candidate => Report(candidate, _latestSeconds, events));
        _found.Clear();
    }

    private void Transform(FrameSequence frames, int start, int end)
    {
        for (var index = start; index < end; index++)
        {
            var frame = frames[index];
            _latestSeconds = frame.TimeSeconds;
            _extractor.Add(frame, _rows);
            NoteCompletedRows();
        }
    }

    private void NoteCompletedRows()
    {
        while (_completedSeconds.Count < _rows.Count)
        {
            _completedSeconds.Add(_latestSeconds);
        }
    }

    private void Prune()
    {
        foreach (var row in _rows)
        {
            _model.Map.Add(row, _features);
        }
    }

    private void Match()
    {
        for (var row = 0; row < _features.Count; row++)
        {
            _spotter.Add(_features, row, _found);
            _foundAfterRow.Add(_found.Count);
        }
    }

    private void Decide(ICollection<MotionEvent> events)
    {
        var next = 0;
        for (var row = 0; row < _rows.Count; row++)
        {
            _history.Add(_rows[row]);
            while (next < _foundAfterRow[row])
            {
                Report(_found[next++], _completedSeconds[row], events);
            }
        }

        _rows.Clear();
        _completedSeconds.Clear();
        _features.Clear();
        _found.Clear();
        _foundAfterRow.Clear();
    }

    private void Report(Candidate candidate, double decidedSeconds, ICollection<MotionEvent> events)
    {
        var performance = _history.Excerpt(candidate.FirstRow, candidate.Rows);
        if (!_model.CanTell(candidate.Movement, performance))
        {
            return;
        }

        var attempt = _model.Coaches[candidate.Movement].Judge(performance);
        var start = _history.TimeOf(candidate.FirstRow) - _rowSpanSeconds;
        var end = Math.Min(_history.TimeOf(candidate.LastRow), decidedSeconds);
        events.Add(new MovementEvent(_model.Movements[candidate.Movement], start, end, decidedSeconds, attempt.Score)
        {
            Tempo = attempt.Tempo,
            Faults = attempt.Faults,
            Attempt = attempt,
        });
    }
}
