using System.Numerics.Tensors;

namespace MotionStream.Recognition.Coaching;

/// <summary>
/// Tests one aspect of a performance against the teacher's own variation: for too much or too little in some stretch, for being
/// too large or too small as a whole, and for any other departure.
/// </summary>
internal sealed class CourseCheck
{
    // What is assumed of any teacher: shares of the aspect's motion, and a share of its slack.
    private const float UsualSize = 0.05f;
    private const float UsualShape = 0.035f;
    private const float UsualWaver = 0.17f;

    // The standard deviations from which each kind of error counts. There are many stretches to err in by chance, and one size.
    private const float StretchDeviations = 2.1f;
    private const float SizeDeviations = 1.55f;
    private const float OffCourseDeviations = 3;

    // A teacher is loose whose takes differ in shape or in size by these shares of their motion. Such takes also stray far
    // now and then, which a few of them do not show.
    private const float LooseShape = 0.1f;
    private const float SteadySize = 0.13f;
    private const float LooseSize = 0.3f;

    // For a loose teacher, the limits of a stretch and of the size grow by these multiples.
    private const float StretchLooseness = 1.5f;
    private const float SizeLooseness = 2.5f;

    // An error below this share of the busiest aspect's motion is not worth a word.
    private const float LeastShare = 0.08f;

    // An error has a direction when that explains the first share of it, and the motion's size changes by the second.
    private const float ExplainedShare = 0.3f;
    private const float LeastChange = 0.15f;

    // An error that lasts only a while counts for this much more than its root mean square over the whole movement.
    private const float BriefWeight = 2.4f;

    private readonly Aspect _aspect;
    private readonly float[] _course;
    private readonly float _motion;
    private readonly float _takeSize;
    private readonly Nuisance _nuisance;
    private readonly Test[] _tests;
    private readonly float _leastError;
    private readonly float _leastDeviations;
    private readonly float _leastSize;
    private readonly float _leastOffCourse;

    /// <param name="seen">In the teacher's takes.</param>
    /// <param name="busiest">The largest root mean square of any aspect's course.</param>
    /// <param name="carried">How much of another part's motion may show in this aspect.</param>
    public CourseCheck(Aspect aspect, TeacherForm form, Scatter seen, float busiest, float carried)
    {
        (_aspect, _course) = (aspect, form.Course[aspect.In(form.Points)]);
        _motion = Nuisance.RootMeanSquare(_course);
        _takeSize = Nuisance.RootMeanSquare(form.Sizes.AsSpan(aspect.FirstTrack, aspect.TrackCount));
        var usual = Usual(aspect, _course);
        var scatter = new Scatter(form.Blend(usual.Size, seen.Size), Math.Max(usual.Shape, seen.Shape));
        var motion = Math.Max(_motion, busiest / 4) + float.Epsilon;
        var looseness = Math.Min(1, Math.Max(
            MathF.Pow(seen.Shape / motion / LooseShape, 4), ((seen.Size / motion) - SteadySize) / (LooseSize - SteadySize)));
        _nuisance = new Nuisance(aspect, _course, scatter);
        _leastError = Math.Max(Math.Max(LeastShare * busiest, aspect.Slack), carried);
        _leastDeviations = StretchDeviations * form.Caution() * (1 + (StretchLooseness * looseness));
        _leastSize = Math.Max(_leastError, SizeDeviations * form.Caution() * (1 + (SizeLooseness * looseness)) * scatter.Size);
        _leastOffCourse = Math.Max(_leastError, OffCourseDeviations * form.Caution() * scatter.Shape);
        _tests = [.. Tests(form.Points)];
    }

    private bool IsMoving => _motion > _leastError;

    /// <summary>The variation of a teacher who repeats well.</summary>
    public static Scatter Usual(Aspect aspect, float[] course)
    {
        var motion = Nuisance.RootMeanSquare(course);
        return new Scatter(UsualSize * motion, (UsualShape * motion) + (UsualWaver * aspect.Slack));
    }

    /// <summary>A performance less the teacher's course. An absent track is taken to be scaled as the others are.</summary>
    public static float[] ErrorOf(ReadOnlySpan<float> performed, ReadOnlySpan<float> course)
    {
        var error = new float[course.Length];
        TensorPrimitives.Subtract(performed, course, error);
        float along = 0, motion = float.Epsilon;
        for (var index = 0; index < error.Length; index++)
        {
            along += float.IsNaN(error[index]) ? 0 : error[index] * course[index];
            motion += float.IsNaN(error[index]) ? 0 : course[index] * course[index];
        }

        for (var index = 0; index < error.Length; index++)
        {
            error[index] = float.IsNaN(error[index]) ? Math.Clamp(along / motion, -1, 1) * course[index] : error[index];
        }

        return error;
    }

    /// <summary>The root mean square of the part of an error that follows the course; below zero for too small.</summary>
    public static float SizeError(float[] error, float[] course) =>
        TensorPrimitives.Dot<float>(error, course) / ((Nuisance.RootMeanSquare(course) * course.Length) + float.Epsilon);

    /// <param name="performed">The performance's course on the aspect's tracks.</param>
    public Finding? Find(ReadOnlySpan<float> performed)
    {
        var error = ErrorOf(performed, _course);
        var whole = Nuisance.RootMeanSquare(error);
        var directed = InStretch(error) ?? InSize(error);
        directed = directed is null || _aspect.IsBend || IsBorneOut(directed, error) ? directed : null;
        if (directed is not null && (_aspect.IsBend || directed.Size > ExplainedShare * Overall(whole)))
        {
            return directed;
        }

        var left = _nuisance.Unexplained(error);
        return Nuisance.RootMeanSquare(left) is var size && size > _leastOffCourse
            ? new Finding(_aspect.Part!, FaultKind.OffCourse, false, Stretch.Holding(left, _aspect.TrackCount), Overall(size))
            : directed;
    }

    private Finding? InStretch(float[] error)
    {
        var (best, deviations) = ((Test?)null, 0f);
        foreach (var test in _tests)
        {
            var found = TensorPrimitives.Dot<float>(test.Filter, error);
            (best, deviations) = Math.Abs(found) > Math.Abs(deviations) ? (test, found) : (best, deviations);
        }

        return Math.Abs(deviations) > _leastDeviations && Math.Abs(deviations) * best!.SizePerDeviation > _leastError
            ? Directed(best, deviations * best.SizePerDeviation)
            : null;
    }

    private Finding? InSize(float[] error) =>
        IsMoving && SizeError(error, _course) is var size && Math.Abs(size) > _leastSize ? Directed(_tests[0], size) : null;

    /// <summary>Motion that is merely out of step with the teacher's also lies less along it, but is no smaller.</summary>
    private bool IsBorneOut(Finding finding, float[] error)
    {
        var share = MathF.Sqrt(error.Zip(_course, (off, taught) => (off + taught) * (off + taught)).Average()) / _takeSize;
        var least = finding.When == Stretch.Whole ? LeastChange : LeastChange / 2;
        return finding.Kind == FaultKind.TooLittle ? share < 1 - least : share > 1 + least;
    }

    private Finding Directed(Test test, float size) =>
        new(_aspect.Part!, size > 0 ? FaultKind.TooMuch : FaultKind.TooLittle, test.IsBend, test.When, Overall(Math.Abs(size)));

    /// <summary>Over all of the aspect's tracks together, so that aspects compare.</summary>
    private float Overall(float size) => size * MathF.Sqrt(_aspect.TrackCount);

    /// <summary>The shapes that an error may have. The first, where the teacher moves, is the course itself.</summary>
    private IEnumerable<Test> Tests(int points)
    {
        float[] fromStart = [.. _course.Select((value, index) => value - _course[index - (index % points)])];
        if (IsMoving)
        {
            // A finger that opens too little moves too little, but does not bend too little.
            yield return TestFor(_course, Stretch.Whole, _aspect.IsBend && fromStart.Sum() > 0);
        }

        // A finger can bend where the teacher's does not. Any other part has no direction but that of the teacher's motion.
        foreach (var when in _aspect.IsBend || IsMoving ? Stretch.Tested : [])
        {
            float[] shape = [.. fromStart.Select((value, index) => (_aspect.IsBend ? 1 : value) * when.WeightAt(index, points))];
            yield return TestFor(shape, when, _aspect.IsBend);
        }
    }

    private Test TestFor(float[] shape, Stretch when, bool isBend)
    {
        var (filter, amount) = _nuisance.FilterFor(shape);
        var weight = when == Stretch.Whole ? 1 : BriefWeight;
        return new Test(filter, weight * amount * Nuisance.RootMeanSquare(shape), when, isBend);
    }

    private sealed record Test(float[] Filter, float SizePerDeviation, Stretch When, bool IsBend);
}
