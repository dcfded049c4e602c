using System.Numerics;
using System.Numerics.Tensors;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Fitting;

/// <summary>A take beside the reference of its movement. Both are rows with a vector of about unit size for each triad.</summary>
internal sealed class TakeComparison
{
    // Gravity shows how the hand is held as well as how a sensor sits, so it counts for half as much as rotation does.
    private const float AccelerometerSize = 0.7f;
    private const float Stiffness = 0.05f;

    private readonly Triad[] _triads;
    private readonly Vector3[][] _performed;
    private readonly Vector3[][] _taught;

    /// <param name="reference">By row, then channel.</param>
    public TakeComparison(Triad[] triads, ChannelScaling[] scalings, Excerpt take, float[][] reference)
    {
        _triads = [.. triads.Where(triad => !take.IsPresent.AsSpan(triad.Channel, 3).Contains(false))];
        _performed = Normalise(take.Stretch(Math.Min(take.RowCount, 2 * reference.Length)), scalings);
        _taught = Normalise(reference, scalings);
    }

    /// <summary>Pairs the rows as if the take kept the reference's pace throughout.</summary>
    public WarpingStep[] AlignEvenly() => [.. Enumerable.Range(0, _taught.Length)
        .Select(row => new WarpingStep((int)((row + 0.5) * _performed.Length / _taught.Length), row))];

    /// <summary>Pairs the rows by the vectors' lengths, which no turn changes.</summary>
    public WarpingStep[] AlignByLength()
    {
        static float[] Lengths(Vector3[] row) => Array.ConvertAll(row, vector => vector.Length());

        return Align(Array.ConvertAll(_performed, Lengths), Array.ConvertAll(_taught, Lengths));
    }

    /// <param name="turns">By sensor.</param>
    public WarpingStep[] AlignTurned(Quaternion[] turns)
    {
        static float[] Flatten(IEnumerable<Vector3> row) => [.. row.SelectMany(vector => new[] { vector.X, vector.Y, vector.Z })];

        var turned =
            _performed.Select(row => row.Zip(_triads, (vector, triad) => Vector3.Transform(vector, turns[triad.Sensor])));
        return Align([.. turned.Select(Flatten)], [.. _taught.Select(Flatten)]);
    }

    /// <summary>Gives each sensor's fit the vectors that a path pairs.</summary>
    public void AddPairs(WarpingStep[] path, RotationFit[] fits, float weight, bool withAccelerometers)
    {
        var triads = Triads(withAccelerometers);
        foreach (var (row, referenceRow) in path)
        {
            foreach (var (index, triad) in triads)
            {
                fits[triad.Sensor].Add(_performed[row][index], _taught[referenceRow][index], weight / path.Length);
            }
        }
    }

    /// <summary>Pairs the reference with itself, which shows what a flawless take would determine.</summary>
    public void AddReference(RotationFit[] fits, bool withAccelerometers)
    {
        foreach (var (index, triad) in Triads(withAccelerometers))
        {
            Array.ForEach(_taught, row => fits[triad.Sensor].Add(row[index], row[index], 1f / _taught.Length));
        }
    }

    private static WarpingStep[] Align(float[][] rows, float[][] reference)
    {
        var stiffness = Stiffness * reference.Average(row => TensorPrimitives.SumOfSquares<float>(row));
        return reference[0].Length == 0 ? [] : new DynamicTimeWarping(reference)
            .Align([.. rows.SelectMany(row => row)], [.. Enumerable.Range(0, reference[0].Length)], stiffness);
    }

    private List<(int Index, Triad Item)> Triads(bool withAccelerometers) =>
        [.. _triads.Index().Where(each => withAccelerometers || each.Item.IsGyroscope)];

    /// <summary>A triad that reads little stays small, so that its noise is not taken for a direction.</summary>
    private Vector3[][] Normalise(float[][] rows, ChannelScaling[] scalings)
    {
        var factors = Array.ConvertAll(_triads, triad => (triad.IsGyroscope ? 1 : AccelerometerSize)
            / Math.Max(1 / scalings[triad.Channel].Scale, MathF.Sqrt(rows.Average(row => triad.In(row).LengthSquared()))));
        return Array.ConvertAll(rows, row => _triads.Zip(factors, (triad, factor) => factor * triad.In(row)).ToArray());
    }
}
