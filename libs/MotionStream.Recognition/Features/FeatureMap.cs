using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Features;

/// <summary>Turns a row of channels into a row of features: centred, scaled, averaged across sensors, pruned and compressed.</summary>
internal sealed class FeatureMap(Reduction reduction)
{
    // Above 1/Knee of a usual movement, a feature grows as the square root of its channel. Double speed doubles a gyroscope's
    // reading, and has to remain the same movement.
    private const float Knee = 3f;

    private readonly ChannelScaling[] _scalings = reduction.Channels;
    private readonly int[][] _features = reduction.Features;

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
        var states = features.StatesAt(index);
        Compute(row.Values, features.ValuesAt(index));
        states.Clear(); // Measured is zero.
        if (row.IsComplete)
        {
            return;
        }

        for (var feature = 0; feature < Count; feature++)
        {
            foreach (var channel in _features[feature])
            {
                if (row.States[channel] == SampleState.Missing)
                {
                    states[feature] = SampleState.Missing;
                }
            }
        }
    }

    public void Compute(ReadOnlySpan<float> channels, Span<float> features)
    {
        for (var feature = 0; feature < _features.Length; feature++)
        {
            var members = _features[feature];
            var sum = 0f;
            foreach (var channel in members)
            {
                sum += (channels[channel] - _scalings[channel].Centre) * _scalings[channel].Scale;
            }

            var mean = sum / members.Length;
            features[feature] = _scalings[members[0]].Weight * mean / MathF.Sqrt(1 + (Knee * MathF.Abs(mean)));
        }
    }

    /// <summary>The features that can be computed from these channels.</summary>
    public int[] PresentGiven(bool[] isPresent) =>
        [.. Enumerable.Range(0, Count).Where(feature => Array.TrueForAll(_features[feature], channel => isPresent[channel]))];
}
