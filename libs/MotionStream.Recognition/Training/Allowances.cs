using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Takes from one sitting do not show what another day brings. This measures how far a take moves from itself when it is done at
/// another speed, or with the sensors' offsets changed.
/// </summary>
internal sealed class Allowances
{
    // The chip's own offsets, and for the accelerometer and the joints also a glove that sits a few degrees differently.
    private const float OffsetDegreesPerSecond = 2;
    private const float OffsetG = 0.06f;
    private const float OffsetDegrees = 5;

    // Double speed, by someone who is quick anyway.
    private const float WidestTempo = 2.5f;

    private readonly Corpus _corpus;
    private readonly FeaturePlan _plan;
    private readonly FeatureMap _map;
    private readonly Excerpt _take;
    private readonly TakeMatcher _matcher;

    public Allowances(Corpus corpus, FeaturePlan plan, Example take)
    {
        (_corpus, _plan, _map, _take) = (corpus, plan, new FeatureMap(plan), take.Excerpt());
        var features = Variant(1, (_, value) => value);
        float[][] pattern = [.. Enumerable.Range(0, features.Count).Select(row => features.ValuesAt(row).ToArray())];
        _matcher = new TakeMatcher(new PatternBank([[pattern]]));
    }

    /// <summary>The larger of the distances at half and at double speed.</summary>
    public float ForSpeed() => Math.Max(AtTempo(1 / WidestTempo), AtTempo(WidestTempo));

    /// <summary>Zero when the units are unknown, and with them the size of an offset.</summary>
    public float ForOffsets() =>
        _corpus.Format.UnitsAssumed ? 0 : Distance(Variant(1, (channel, value) => value + OffsetOf(channel)));

    private float OffsetOf(int channel)
    {
        var size = _corpus.Layout.Channels[channel].Kind switch
        {
            ChannelKind.Gyroscope => OffsetDegreesPerSecond,
            ChannelKind.Accelerometer => OffsetG,
            ChannelKind.Flexion => OffsetDegrees,
            _ => 0,
        };

        // Signs that follow neither the axes nor the sensors.
        return int.IsEvenInteger(int.PopCount(channel)) ? size : -size;
    }

    private float AtTempo(float tempo) => Distance(Variant(tempo, (channel, value) =>
        _corpus.Layout.Channels[channel].Kind == ChannelKind.Gyroscope
            ? float.Lerp(_plan.Channels[channel].Centre, value, tempo)
            : value));

    private float Distance(FrameSequence features) => Math.Min(1, _matcher.Match(features, (0, features.Count))[0].Distance);

    private FrameSequence Variant(float tempo, Func<int, float, float> change)
    {
        var rows = new FrameSequence(_take.Width);
        foreach (var row in _take.Stretch((int)Math.Ceiling(_take.RowCount / tempo)))
        {
            for (var channel = 0; channel < row.Length; channel++)
            {
                row[channel] = _take.IsPresent[channel] ? change(channel, row[channel]) : _plan.Channels[channel].Centre;
            }

            rows.AddMeasured(0, row);
        }

        return _map.Apply(rows);
    }
}
