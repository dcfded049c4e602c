using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Features;

/// <summary>
/// Turns a row of channels into a row of features: centred, scaled, averaged across sensors, pruned and compressed.
/// </summary>
internal sealed class FeatureMap(FeaturePlan plan)
{
    // Above 1/Knee of a usual movement, a feature grows as the square root of its channel. Double speed doubles a gyroscope's
    // reading, and has to remain the same movement.
    private const float Knee = 3f;

    // In usual movements. Only a fault reads higher.
    private const float Limit = 50f;

    private readonly ChannelScaling[] _scalings = plan.Channels;
    private readonly int[][] _features = plan.Features;

    public int Count => _features.Length;

    public FrameSequence Apply(FrameSequence rows)
    {
        var features = new FrameSequence(Count, rows.Count);
        foreach (var row in rows)
        {
            Add(row, features);
        }

        return features;
    }

    /// <summary>A feature is missing when any of its channels is.</summary>
    public void Add(Frame row, FrameSequence features)
    {
        var index = features.AddMissing(row.TimeSeconds);
        var values = features.ValuesAt(index);
        var states = features.StatesAt(index);
        states.Clear(); // Measured is zero.
        Pool(row.Values, values);
        for (var feature = row.IsComplete ? Count : 0; feature < Count; feature++)
        {
            foreach (var channel in _features[feature])
            {
                if (row.States[channel] == SampleState.Missing)
                {
                    (values[feature], states[feature]) = (0, SampleState.Missing);
                }
            }
        }

        Shape(values);
    }

    public void Compute(ReadOnlySpan<float> channels, Span<float> features)
    {
        Pool(channels, features);
        Shape(features[..Count]);
    }

    /// <summary>The first step alone: each feature's channels centred, scaled and averaged.</summary>
    public void Pool(ReadOnlySpan<float> channels, Span<float> features)
    {
        for (var feature = 0; feature < _features.Length; feature++)
        {
            var sum = 0f;
            foreach (var channel in _features[feature])
            {
                sum += (channels[channel] - _scalings[channel].Centre) * _scalings[channel].Scale;
            }

            features[feature] = Math.Clamp(sum / _features[feature].Length, -Limit, Limit);
        }
    }

    /// <summary>The features that can be computed from these channels.</summary>
    public int[] PresentGiven(bool[] isPresent) =>
        [.. Enumerable.Range(0, Count).Where(feature => Array.TrueForAll(_features[feature], channel => isPresent[channel]))];

    private static void Mix(float[][] mixing, Span<float> features)
    {
        Span<float> pooled = stackalloc float[features.Length];
        features.CopyTo(pooled);
        for (var feature = 0; feature < features.Length; feature++)
        {
            var sum = 0f;
            for (var other = 0; other < pooled.Length; other++)
            {
                sum += mixing[feature][other] * pooled[other];
            }

            features[feature] = sum;
        }
    }

    private void Shape(Span<float> features)
    {
        if (plan.Mixing is { } mixing)
        {
            Mix(mixing, features);
        }

        for (var feature = 0; feature < features.Length; feature++)
        {
            var size = Math.Max(0, MathF.Abs(features[feature]) - plan.DeadZone);
            var weight = _scalings[_features[feature][0]].Weight;
            features[feature] = MathF.CopySign(weight * size / MathF.Sqrt(1 + (Knee * size)), features[feature]);
        }
    }
}
