using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Coaching;

/// <summary>Learns a <see cref="TeacherForm"/> by measuring each take as a pupil's performance will be measured.</summary>
internal static class FormLearner
{
    private const int Rounds = 2;

    // What is assumed where takes cannot show it, as shares of an aspect's motion.
    private const float UnknownSize = 0.15f;
    private const float UnknownShape = 0.2f;

    public static TeacherForm Learn(TrackLayout layout, IReadOnlyList<Performance> performances, int referenceRows)
    {
        var points = Math.Clamp(referenceRows, TeacherForm.LeastPoints, TeacherForm.MostPoints);
        var takes = performances.Select(take => (Rows: take.WithMargins(), Matched: take.Timing)).ToList();

        float[] CourseOf(Excerpt rows, Timing timing)
        {
            var course = new float[layout.Tracks.Length * points];
            CourseFitter.Sample(layout, rows, timing, course);
            return course;
        }

        var courses = takes.ConvertAll(take => CourseOf(take.Rows, take.Matched));
        for (var round = 0; round < Rounds && takes.Count > 1; round++)
        {
            var fitter = new CourseFitter(layout, new Total(courses).Mean());
            courses = takes.ConvertAll(take => CourseOf(take.Rows, fitter.Fit(take.Rows, take.Matched)));
        }

        var total = new Total(courses);
        var mean = total.Mean();
        var sizes = new Total(courses.ConvertAll(course => SizesOf(course, points)));
        if (takes.Count == 1)
        {
            return new TeacherForm(1, points, mean, sizes.Mean(), Assumed(layout, mean, UnknownSize, UnknownShape), UnknownSize);
        }

        // A take lies nearer to a mean that it is part of than a new one will, so each is held against the others alone.
        var trials = takes.Zip(courses, (take, own) =>
        {
            var others = total.Mean(without: own);
            var timing = new CourseFitter(layout, others).Fit(take.Rows, take.Matched);
            var range = RangeGauge.RangeOf(CourseOf(take.Rows, timing), others, sizes.Mean(without: SizesOf(own, points)));
            return (Performed: CourseOf(take.Rows, timing with { Lateness = 0 }), Others: others, Range: range);
        }).ToList();
        var scatters =
            from aspect in layout.Aspects
            let tracks = aspect.In(points)
            let errors = trials.ConvertAll(trial =>
                CourseCheck.ErrorOf(trial.Performed.AsSpan(tracks), trial.Others.AsSpan(tracks)))
            select ScatterOf(aspect, mean[tracks], errors);
        var rangeScatter = trials.Select(trial => trial.Range - 1).Where(float.IsFinite).DefaultIfEmpty().RootMeanSquare();
        var sizeDeviation = courses
            .Select(own => RangeGauge.CompareSizes(own, sizes.Mean(without: SizesOf(own, points))).Deviation)
            .Where(float.IsFinite).DefaultIfEmpty().Median();
        return new TeacherForm(takes.Count, points, mean, sizes.Mean(), [.. scatters], (float)rangeScatter, sizeDeviation);
    }

    /// <summary>For a model of version 1, which holds only the mean of its takes and one figure for their variation.</summary>
    public static TeacherForm Estimate(TrackLayout layout, ReferencePattern reference)
    {
        const int UsualTakes = 5;
        var points = Math.Clamp(reference.Mean.Length, TeacherForm.LeastPoints, TeacherForm.MostPoints);
        var course = new float[layout.Tracks.Length * points];
        var rows = new Excerpt(reference.Mean[0].Length).Load(reference.Mean);
        CourseFitter.Sample(layout, rows, Performance.TimingOf(0, rows.RowCount), course);
        var share = reference.TypicalDeviation / 2;
        return new TeacherForm(UsualTakes, points, course, SizesOf(course, points), Assumed(layout, course, share, share), share);
    }

    private static float[] SizesOf(float[] course, int points) =>
        [.. course.Chunk(points).Select(track => Nuisance.RootMeanSquare(track))];

    private static Scatter[] Assumed(TrackLayout layout, float[] course, float sizeShare, float shapeShare)
    {
        var points = course.Length / layout.Tracks.Length;
        var motions = Array.ConvertAll(layout.Aspects, aspect => Nuisance.RootMeanSquare(course.AsSpan(aspect.In(points))));

        // A part that the teacher keeps still is shaken by the others.
        return [.. motions.Select(motion => Math.Max(motion, motions.Max() / 4))
            .Select(motion => new Scatter(sizeShare * motion, shapeShare * motion))];
    }

    private static Scatter ScatterOf(Aspect aspect, float[] course, List<float[]> errors)
    {
        var size = (float)errors.Select(error => CourseCheck.SizeError(error, course)).RootMeanSquare();

        // How much is put down to noise depends on the noise that is expected, so the estimate is refined.
        var usual = CourseCheck.Usual(aspect, course);
        var shape = usual.Shape;
        for (var round = 0; round < Rounds; round++)
        {
            var nuisance = new Nuisance(aspect, course, new Scatter(Math.Max(size, usual.Size), Math.Max(shape, usual.Shape)));
            shape = (float)errors.Select(error => Nuisance.RootMeanSquare(nuisance.Unexplained(error))).RootMeanSquare();
        }

        return new Scatter(size, shape);
    }

    /// <summary>The sum of some courses, each point over those that have it.</summary>
    private sealed class Total(List<float[]> courses)
    {
        private readonly (float Sum, int Count)[] _points = [.. courses[0].Select((_, index) =>
            (courses.Sum(course => float.IsNaN(course[index]) ? 0 : course[index]),
                courses.Count(course => !float.IsNaN(course[index]))))];

        public float[] Mean(float[]? without = null) => [.. _points.Select((point, index) =>
            without is null || float.IsNaN(without[index]) || point.Count == 1
                ? point.Sum / Math.Max(1, point.Count)
                : (point.Sum - without[index]) / (point.Count - 1))];
    }
}
