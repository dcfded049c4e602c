using System.Buffers;
using System.Numerics.Tensors;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Coaching;

/// <summary>Lays performances over one reference, and takes their tempo out, so that only their form is left to compare.</summary>
internal sealed class Aligner
{
    // As a share of a row's mean energy. A path that bends freely would hide the very errors that coaching looks for.
    private const float Stiffness = 0.1f;

    private readonly Reduction _reduction;
    private readonly FeatureMap _map;
    private readonly DynamicTimeWarping _warping;
    private readonly float[] _energies;
    private readonly float _stiffness;
    private readonly int[] _gyroscopes;
    private readonly int[] _allFeatures;

    /// <param name="reference">By row, then channel.</param>
    public Aligner(DeviceLayout layout, Reduction reduction, float[][] reference)
    {
        _reduction = reduction;
        _map = new FeatureMap(reduction);
        var features = reference.Select(_ => new float[_map.Count]).ToArray();
        foreach (var (row, target) in reference.Zip(features))
        {
            _map.Compute(row, target);
        }

        _warping = new DynamicTimeWarping(features);
        _energies = [.. features.Select(row => TensorPrimitives.SumOfSquares<float>(row))];
        _stiffness = Stiffness * _energies.Average();
        _gyroscopes = [.. Enumerable.Range(0, layout.ChannelCount).Where(channel => layout.Channels[channel].Axis?.IsGyroscope() == true)];
        _allFeatures = [.. Enumerable.Range(0, _map.Count)];
    }

    /// <param name="aligned">Gets the performance's values for each row of the reference, end to end; NaN in absent channels.</param>
    public (WarpingStep[] Path, double Tempo) Align(Excerpt performance, Span<float> aligned)
    {
        var path = FindPath(performance);
        var tempo = TempoOf(path);
        performance.Warp(path, aligned);
        var isComplete = !performance.IsPresent.Contains(false);
        for (var offset = 0; offset < aligned.Length; offset += performance.Width)
        {
            // The same turn in half the time reads twice as high.
            foreach (var channel in _gyroscopes)
            {
                var centre = _reduction.Channels[channel].Centre;
                aligned[offset + channel] = centre + ((aligned[offset + channel] - centre) / (float)tempo);
            }

            for (var channel = 0; !isComplete && channel < performance.Width; channel++)
            {
                aligned[offset + channel] = performance.IsPresent[channel] ? aligned[offset + channel] : float.NaN;
            }
        }

        return (path, tempo);
    }

    private WarpingStep[] FindPath(Excerpt performance)
    {
        var features = ArrayPool<float>.Shared.Rent(performance.RowCount * _map.Count);
        for (var row = 0; row < performance.RowCount; row++)
        {
            _map.Compute(performance[row], features.AsSpan(row * _map.Count));
        }

        var present = performance.IsPresent.Contains(false) ? _map.PresentGiven(performance.IsPresent) : _allFeatures;
        var path = _warping.Align(features.AsSpan(0, performance.RowCount * _map.Count), present, _stiffness);
        ArrayPool<float>.Shared.Return(features);
        return path;
    }

    /// <summary>The slope of the path where the reference moves. Its quiet ends, whose place is uncertain, hardly count.</summary>
    private double TempoOf(WarpingStep[] path)
    {
        double total = 0, rows = 0, references = 0, rowSquares = 0, referenceSquares = 0;
        foreach (var (row, reference) in path)
        {
            double weight = _energies[reference];
            total += weight;
            rows += weight * row;
            references += weight * reference;
            rowSquares += weight * row * row;
            referenceSquares += weight * reference * reference;
        }

        var tempo = Math.Sqrt(((total * referenceSquares) - (references * references)) / ((total * rowSquares) - (rows * rows)));
        return tempo is > 0.1 and < 10 ? tempo : (path[^1].ReferenceRow + 1.0) / (path[^1].Row + 1);
    }
}
