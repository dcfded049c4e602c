using System.Numerics.Tensors;

namespace MotionStream.Recognition.Coaching;

/// <summary>
/// The ways in which any two good performances differ in one aspect: in size, in timing, by drift, and by some noise at every
/// point. It is the inverse of their covariance, built up one way at a time by the Sherman–Morrison formula.
/// </summary>
internal sealed class Nuisance
{
    // Standard deviations: of each track's own size as a share of it, and of the timing as shares of the duration.
    private const float TrackSize = 0.04f;
    private const float Ends = 0.01f;
    private const float Lateness = 0.01f;

    // As multiples of the slack: coming to rest in another place, and being dragged along.
    private const float Settling = 1.3f;
    private const float Sway = 0.25f;

    // A course is smooth, so its points hold only about this many independent errors.
    private const float IndependentPoints = 5;

    // Where a track lies as a whole is not known, since its mean was taken off. This many times the noise is as good as infinite.
    private const float Unknown = 30;

    private readonly List<float[]> _ways = [];
    private readonly float _pointVariance;

    /// <param name="course">The teacher's, on the aspect's tracks.</param>
    /// <param name="scatter">Its shape must be above zero.</param>
    public Nuisance(Aspect aspect, float[] course, Scatter scatter)
    {
        var points = course.Length / aspect.TrackCount;
        _pointVariance = scatter.Shape * scatter.Shape * points / IndependentPoints;

        float[] Way(Func<int, float, float> valueAt) =>
            [.. course.Select((_, index) => valueAt(index, ((index % points) + 0.5f) / points))];

        float Slope(int index)
        {
            var (before, after) = (index % points > 0 ? index - 1 : index, (index + 1) % points > 0 ? index + 1 : index);
            return (course[after] - course[before]) * points / (after - before);
        }

        var size = scatter.Size / (RootMeanSquare(course) + float.Epsilon);
        Add(Way((index, _) => float.IsFinite(size) ? size * course[index] : 0));
        Add(Way((index, time) => Ends * (1 - time) * Slope(index)));
        Add(Way((index, time) => Ends * time * Slope(index)));
        Add(Way((index, time) => Lateness * 4 * time * (1 - time) * Slope(index)));
        for (var track = 0; track < aspect.TrackCount; track++)
        {
            Add(Way((index, _) => index / points == track ? Unknown * scatter.Shape : 0));
            Add(Way((index, _) => index / points == track ? TrackSize * course[index] : 0));
            Add(Way((index, time) => index / points == track ? aspect.Drift * time : 0));
            Add(Way((index, time) => index / points == track ? Settling * aspect.Slack * Settled(time) : 0));
            Add(Way((index, time) => index / points == track ? Sway * aspect.Slack * MathF.Sin(MathF.PI * time) : 0));
        }
    }

    public static float RootMeanSquare(ReadOnlySpan<float> values) => TensorPrimitives.Norm(values) / MathF.Sqrt(values.Length);

    /// <summary>From 0 to 1: how far a part has come towards a new place of rest, which it finds in the second half.</summary>
    public static float Settled(float time) => time < 0.5f ? 0 : MathF.Pow(MathF.Cos(MathF.PI * time), 2);

    /// <summary>What is left of an error when the likeliest amount of each way is taken out.</summary>
    public float[] Unexplained(ReadOnlySpan<float> error)
    {
        var left = error.ToArray();
        foreach (var way in _ways)
        {
            TensorPrimitives.MultiplyAdd(way, -TensorPrimitives.Dot(way, error), left, left);
        }

        return left;
    }

    /// <summary>
    /// The matched filter for one shape of error. Its product with an error says how much of the shape that holds, in standard
    /// deviations; one of these is <c>Amount</c> times the shape.
    /// </summary>
    public (float[] Filter, float Amount) FilterFor(float[] shape)
    {
        var filter = Unexplained(shape);
        var precision = MathF.Sqrt(Math.Max(TensorPrimitives.Dot<float>(filter, shape) / _pointVariance, 1e-12f));
        TensorPrimitives.Divide(filter, _pointVariance * precision, filter);
        return (filter, 1 / precision);
    }

    private void Add(float[] way)
    {
        var left = Unexplained(way);
        TensorPrimitives.Divide(left, MathF.Sqrt(_pointVariance + Math.Max(0, TensorPrimitives.Dot<float>(left, way))), left);
        _ways.Add(left);
    }
}
