using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Fitting;
using MotionStream.Recognition.Spotting;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition;

/// <summary>Recognises one device's movements. Each stage works through what the one before it left of the block.</summary>
internal sealed class MovementAnalyser : IStagedAnalyser
{
    // A long block is worked through in pieces when the stages need not be separate, so that the buffers stay small.
    private const int PieceFrames = 32;

    private readonly AdaptiveModel _model;
    private readonly FrameAdapter _adapter;
    private readonly RowMaker _rowMaker;
    private readonly ISpotter _spotter;
    private readonly RowHistory _history;
    private readonly MountingWatch _mountingWatch;

    // A row has the time of its window's last frame, and stands for the hop in the middle of that window.
    private readonly double _rowStartLagSeconds;
    private readonly double _rowEndLagSeconds;

    // What the stages hand on: rows, the time of the frame that completed each, their features, and what they settled.
    private readonly FrameSequence _adapted;
    private readonly FrameSequence _rows;
    private readonly List<double> _completedSeconds = [];
    private readonly FrameSequence _features;
    private readonly List<Candidate> _settled = [];
    private double _latestSeconds;

    public MovementAnalyser(AdaptiveModel model, FrameAdapter adapter)
    {
        (_model, _adapter, _spotter) = (model, adapter, SpotterOf(model));
        var (wavelet, rateHertz) = (model.Data.Plan.Wavelet, model.Format.RateHertz);
        _rowMaker = new RowMaker(model.Rows, rateHertz, wavelet);
        _rowEndLagSeconds = (wavelet.WindowFrames() - wavelet.HopFrames()) / 2 / rateHertz;
        _rowStartLagSeconds = _rowEndLagSeconds + ((wavelet.HopFrames() - 1) / rateHertz);
        _adapted = new FrameSequence(model.Format.Layout.ChannelCount);
        _rows = new FrameSequence(model.Rows.Width);
        _features = new FrameSequence(model.Map.Count);
        _history = new RowHistory(model.Rows.Width, _spotter.HistoryRows);
        _mountingWatch = new MountingWatch(model);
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
        _adapter.Flush(_adapted);
        MakeRows();
        _rowMaker.Flush(_rows);
        NoteCompletedRows();
        Prune();
        Match();
        Decide(events);

        _spotter.Finish(_history, _settled);
        Report(_latestSeconds, events);
        _history.Break();
    }

    private static ISpotter SpotterOf(AdaptiveModel model)
    {
        if (model.Options.Exercise is not { } exercise)
        {
            return OrdinarySpotterOf(model);
        }

        var movement = model.IndexOf(exercise);
        return new ExerciseSpotter(OrdinarySpotterOf(model), movement, model.Coaches[movement], model.RowsPerSecond);
    }

    private static ISpotter OrdinarySpotterOf(AdaptiveModel model) => model.Verifier is { } verifier
        ? new VerifiedSpotter(model.Data.Movements, verifier, model.RowsPerSecond)
        : new ThresholdSpotter(model.Bank, [.. model.Data.Movements.Select(movement => movement.Threshold)], model.RowsPerSecond);

    private void Transform(FrameSequence frames, int start, int end)
    {
        for (var index = start; index < end; index++)
        {
            var frame = frames[index];
            _latestSeconds = frame.TimeSeconds;
            _adapter.Add(frame, _adapted);
            MakeRows();
            NoteCompletedRows();
        }
    }

    private void MakeRows()
    {
        foreach (var frame in _adapted)
        {
            _rowMaker.Add(frame, _rows);
        }

        _adapted.Clear();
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

    private void Match() => _spotter.Match(_features);

    private void Decide(ICollection<MotionEvent> events)
    {
        for (var row = 0; row < _rows.Count; row++)
        {
            _history.Add(_rows[row]);
            _mountingWatch.Add(_rows[row], events);
            _spotter.Decide(_history, _settled);
            Report(_completedSeconds[row], events);
        }

        _rows.Clear();
        _completedSeconds.Clear();
        _features.Clear();
    }

    private void Report(double decidedSeconds, ICollection<MotionEvent> events)
    {
        foreach (var candidate in _settled)
        {
            if (Coach(candidate, decidedSeconds) is { } movement)
            {
                events.Add(movement);
            }
        }

        _settled.Clear();
    }

    /// <summary>Null when too many of the sensors that tell the movement were dead.</summary>
    private MovementEvent? Coach(Candidate candidate, double decidedSeconds)
    {
        var performance = new Performance(_history, candidate.FirstRow, candidate.Rows);
        if (!_model.CanTell(candidate.Movement, performance.Matched()))
        {
            return null;
        }

        var coach = _model.Coaches[candidate.Movement];
        var attempt = coach.Judge(performance);
        var start = _history.TimeOf(candidate.FirstRow) - _rowStartLagSeconds;
        var end = Math.Min(_history.TimeOf(candidate.LastRow) - _rowEndLagSeconds, decidedSeconds);
        return new MovementEvent(_model.Movements[candidate.Movement], start, end, decidedSeconds, attempt.Score)
        {
            Confidence = candidate.Confidence,
            Range = attempt.Range,
            Tempo = coach.HasTempo ? attempt.Tempo : null,
            Faults = attempt.Faults,
            Attempt = attempt,
        };
    }
}
