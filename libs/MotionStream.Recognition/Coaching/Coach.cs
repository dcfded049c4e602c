using System.Buffers;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Coaching;

/// <summary>Judges performances of one movement. It keeps nothing between them, so all gloves share it.</summary>
internal sealed class Coach
{
    // A range is given only when the motion along the teacher's course is this share of the motion across it.
    private const float LeastAlong = 0.3f;
    private const float MostRange = 10;

    private readonly bool _isCyclic;
    private readonly Aligner _aligner;
    private readonly Scorer _scorer;
    private readonly PostureCheck _posture;
    private readonly FaultFinder _faults;

    public Coach(RowLayout layout, FeaturePlan plan, Movement movement, double rowsPerSecond)
    {
        var reference = movement.Reference;
        var tracks = new TrackLayout(layout, plan.Channels, reference.Mean.Length, rowsPerSecond);
        var form = reference.Form ?? FormLearner.Estimate(tracks, reference);
        (Reference, IsPosture) = (reference, movement.IsPosture && PostureCheck.CanSee(layout, plan.Channels));
        _isCyclic = movement.Cycles.Length > 0;
        _aligner = new Aligner(layout, plan, reference.Mean, isVersion1: reference.Form is null);
        _scorer = new Scorer(layout, plan.Channels, IsPosture);
        _posture = new PostureCheck(layout, plan.Channels, reference, form.Caution());
        _faults = new FaultFinder(layout, tracks, form, _posture);
        Gauge = new RangeGauge(tracks, form);
    }

    public ReferencePattern Reference { get; }

    public bool IsPosture { get; }

    /// <summary>How long a posture or a repeated motion goes on says nothing of its speed.</summary>
    public bool HasTempo => !IsPosture && !_isCyclic;

    public RangeGauge Gauge { get; }

    public Attempt Judge(in Performance performance)
    {
        var length = Reference.Mean.Length * Reference.Mean[0].Length;
        var memory = ArrayPool<float>.Shared.Rent(length);
        var attempt = IsPosture ? JudgePosture(performance.Matched(), memory.AsSpan(0, length))
            : _isCyclic ? JudgeCycles(performance.Middle(Reference.Mean.Length), memory.AsSpan(0, length))
            : JudgeMovement(performance, memory.AsSpan(0, length));
        ArrayPool<float>.Shared.Return(memory);
        return attempt;
    }

    private static int? InPercent(float? range) => range is { } share ? (int)MathF.Round(100 * share) : null;

    /// <summary>A posture has a shape, but neither a tempo nor a range.</summary>
    private Attempt JudgePosture(Excerpt held, Span<float> aligned)
    {
        PostureCheck.Hold(held, aligned);
        var (rows, steps) = (held.RowCount, Math.Max(held.RowCount, Reference.Mean.Length));
        var score = _scorer.Score(aligned, Reference);
        return new Attempt(Reference, aligned)
        {
            Path = [.. Enumerable.Range(0, steps)
                .Select(step => new WarpingStep(step * rows / steps, step * Reference.Mean.Length / steps))],
            Score = score,
            Tempo = 1,
            Faults = _faults.InPosture(aligned, score),
        };
    }

    /// <summary>Any number of cycles is right, so moments do not correspond, and only the tracks' sizes compare.</summary>
    private Attempt JudgeCycles(Excerpt rows, Span<float> aligned)
    {
        _posture.DropUnsureJoints(rows);
        var (path, _) = _aligner.Align(rows, aligned);
        var course = new float[Gauge.Form.Course.Length];
        CourseFitter.Sample(Gauge.Layout, rows, new Timing(0, rows.RowCount), course);
        var (share, deviation) = RangeGauge.CompareSizes(course, Gauge.Form.Sizes);
        float? range = deviation < MostRange && share > 0 ? share : null;
        var score = Scorer.OfSizes(deviation, Gauge.Form);
        return new Attempt(Reference, aligned)
        {
            Path = path,
            Score = score,
            Tempo = 1,
            Range = InPercent(range),
            Faults = _faults.InMovement(aligned, course: [], range, score),
        };
    }

    private Attempt JudgeMovement(in Performance performance, Span<float> aligned)
    {
        // 1. The angles that were turned give the range.
        var reading = Gauge.Read(performance.WithMargins(), performance);
        float? range = reading.Along > LeastAlong * reading.Across && reading.Range is > 0 and < MostRange ? reading.Range : null;

        // 2. Every channel, warped onto the teacher's mean, gives the score. A model of version 1 scores the matched rows alone.
        var rows = Reference.Form is null || range is null ? performance.Matched() : performance.Covering(reading.Timing);
        _posture.DropUnsureJoints(rows);
        var (path, tempo) = _aligner.Align(rows, aligned);
        var score = _scorer.Score(aligned, Reference, range);

        // 3. For advice the angles are taken at an even pace, since being early or late within the movement is an error too.
        var memory = ArrayPool<float>.Shared.Rent(Gauge.Form.Course.Length);
        var course = memory.AsSpan(0, Gauge.Form.Course.Length);
        CourseFitter.Sample(Gauge.Layout, performance.WithMargins(), reading.Timing with { Lateness = 0 }, course);
        var faults = _faults.InMovement(aligned, course, range, score);
        ArrayPool<float>.Shared.Return(memory);

        return new Attempt(Reference, aligned)
        {
            Path = path,
            Score = score,
            Tempo = Math.Round(tempo, 2),
            Range = InPercent(range),
            Faults = faults,
        };
    }
}
