using System.Buffers;
using System.Numerics.Tensors;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Coaching;

/// <summary>
/// Lays performances over one reference, and takes their tempo out, so that only their form is left to compare.
/// </summary>
internal sealed class Aligner
{
    // As a share of a row's mean energy. A path that bent freely would hide errors of timing, such as letting go early.
    private const float Stiffness = 0.4f;

    // A path goes in stairs, which are evened out over this share of the movement to either side.
    private const float SmoothingShare = 0.3f;

    private readonly FeaturePlan _plan;
    private readonly FeatureMap _map;
    private readonly DynamicTimeWarping _warping;
    private readonly bool _isVersion1;
    private readonly int _rowCount;
    private readonly double _spreadRows;
    private readonly float _stiffness;
    private readonly int[] _gyroscopes;
    private readonly int[] _allFeatures;

    /// <param name="reference">By row, then channel.</param>
    /// <param name="isVersion1">Such a model keeps the scores that it was released with, so its paths ignore the pace.</param>
    public Aligner(RowLayout layout, FeaturePlan plan, float[][] reference, bool isVersion1 = false)
    {
        (_plan, _isVersion1) = (plan, isVersion1);
        _map = new FeatureMap(plan);
        var features = reference.Select(_ => new float[_map.Count]).ToArray();
        foreach (var (row, target) in reference.Zip(features))
        {
            _map.Compute(row, target);
        }

        _warping = new DynamicTimeWarping(features);
        _rowCount = reference.Length;
        _spreadRows = SpreadOf([.. reference.SelectMany(row => row)]);
        _stiffness = Stiffness * features.Average(row => TensorPrimitives.SumOfSquares<float>(row));
        _gyroscopes = layout.OfKind(ChannelKind.Gyroscope);
        _allFeatures = [.. Enumerable.Range(0, _map.Count)];
    }

    /// <param name="aligned">
    /// Gets the performance's values for each row of the reference, end to end; NaN in absent channels.
    /// </param>
    public (WarpingStep[] Path, double Tempo) Align(Excerpt performance, Span<float> aligned)
    {
        var path = FindPath(performance);
        var edges = ArrayPool<float>.Shared.Rent(2 * (_rowCount + 1));
        var rough = edges.AsSpan(0, _rowCount + 1);
        var smooth = edges.AsSpan(rough.Length, rough.Length);
        FindEdges(path, _isVersion1 ? 1 : (float)performance.RowCount / _rowCount, rough);
        Smooth(rough, smooth);
        for (var row = 0; row < _rowCount; row++)
        {
            Gather(performance, smooth[row], smooth[row + 1], aligned.Slice(row * performance.Width, performance.Width));
        }

        ArrayPool<float>.Shared.Return(edges);
        var tempo = _spreadRows / SpreadOf(performance.Values, performance.IsPresent);
        return (path, tempo is > 0.1 and < 10 ? tempo : (double)_rowCount / performance.RowCount);
    }

    /// <summary>Where in the performance each row of the reference begins, and where the last one ends.</summary>
    private static void FindEdges(WarpingStep[] path, float outermostRows, Span<float> edges)
    {
        for (var step = 1; step < path.Length; step++)
        {
            if (path[step].ReferenceRow != path[step - 1].ReferenceRow)
            {
                edges[path[step].ReferenceRow] = (path[step - 1].Row + path[step].Row + 1) / 2f;
            }
        }

        // Rest before and after the movement piles up on the outermost rows; it is no part of them.
        edges[0] = edges.Length > 2 ? Math.Max(0, edges[1] - outermostRows) : 0;
        edges[^1] = Math.Min(path[^1].Row + 1, edges[^2] + outermostRows);
    }

    private static void Smooth(ReadOnlySpan<float> rough, Span<float> smooth)
    {
        var widest = Math.Max(1, (int)(SmoothingShare * rough.Length));
        for (var edge = 0; edge < rough.Length; edge++)
        {
            var reach = Math.Min(widest, Math.Min(edge, rough.Length - 1 - edge));
            smooth[edge] = TensorPrimitives.Average(rough.Slice(edge - reach, (2 * reach) + 1));
        }
    }

    /// <summary>
    /// A gyroscope's rows are summed, which keeps the angle that was turned: however the path bends, too little stays too little,
    /// and the same turn at any speed is the same. Other channels are averaged.
    /// </summary>
    private void Gather(Excerpt performance, float from, float to, Span<float> row)
    {
        to = Math.Max(to, from + 0.01f);
        row.Clear();
        for (var source = (int)from; source < to; source++)
        {
            var share = (Math.Min(to, source + 1) - Math.Max(from, source)) / (to - from);
            TensorPrimitives.MultiplyAdd(performance[Math.Min(source, performance.RowCount - 1)], share, row, row);
        }

        foreach (var channel in _gyroscopes)
        {
            var centre = _plan.Channels[channel].Centre;
            row[channel] = centre + ((row[channel] - centre) * (to - from));
        }

        for (var channel = 0; channel < row.Length; channel++)
        {
            row[channel] = performance.IsPresent[channel] ? row[channel] : float.NaN;
        }
    }

    private WarpingStep[] FindPath(Excerpt performance)
    {
        var features = ArrayPool<float>.Shared.Rent(performance.RowCount * _map.Count);
        var slowness = (float)performance.RowCount / _rowCount;
        Span<float> paced = stackalloc float[performance.Width];
        for (var row = 0; row < performance.RowCount; row++)
        {
            // Rates are brought to the teacher's pace. Slow ones would be paired with the teacher's slow start and end.
            performance[row].CopyTo(paced);
            foreach (var channel in _isVersion1 ? [] : _gyroscopes)
            {
                paced[channel] = float.Lerp(_plan.Channels[channel].Centre, paced[channel], slowness);
            }

            _map.Compute(paced, features.AsSpan(row * _map.Count));
        }

        var present = performance.IsPresent.Contains(false) ? _map.PresentGiven(performance.IsPresent) : _allFeatures;
        var path = _warping.Align(features.AsSpan(0, performance.RowCount * _map.Count), present, _stiffness);
        ArrayPool<float>.Shared.Return(features);
        return path;
    }

    /// <summary>
    /// The standard deviation in time of a movement's energy, in rows. Unlike a duration, it hardly depends on where the quiet
    /// ends were cut.
    /// </summary>
    private double SpreadOf(ReadOnlySpan<float> rows, bool[]? isPresent = null)
    {
        var scalings = _plan.Channels;
        double total = 0, sum = 0, squares = 0;
        for (var row = 0; row < rows.Length / scalings.Length; row++)
        {
            var energy = 0f;
            for (var channel = 0; channel < scalings.Length; channel++)
            {
                var (centre, scale, weight) = scalings[channel];
                var size = (rows[(row * scalings.Length) + channel] - centre) * scale * weight;
                energy += isPresent?[channel] == false ? 0 : size * size;
            }

            (total, sum, squares) = (total + energy, sum + (energy * row), squares + ((double)energy * row * row));
        }

        return Math.Sqrt((squares / total) - (sum * sum / (total * total)));
    }
}
