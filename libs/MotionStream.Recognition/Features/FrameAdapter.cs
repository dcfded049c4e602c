using MotionStream.Signals;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Resampling;

namespace MotionStream.Recognition.Features;

/// <summary>
/// Makes a device's frames like those that a model was taught with: picks the model's channels by name, undoes a different
/// mounting, removes wild samples, and changes the rate if it differs.
/// </summary>
internal sealed class FrameAdapter
{
    // Warping absorbs a rate that is off by this little.
    private const double RateTolerance = 0.05;

    // From this rate on a movement is smooth over seven frames, and a plain running median does it no harm. Below it a true peak
    // may be one frame wide, so only a sample that leaps by several times the size of a movement counts as wild.
    private const double SmoothHertz = 100;
    private const int SmoothReach = 3;
    private const float WildLeap = 6;

    private readonly int[]? _sourceOfChannel;
    private readonly Mounting? _mounting;
    private readonly WildSampleFilter _filter;
    private readonly Resampler? _resampler;
    private readonly FrameSequence _picked;
    private readonly FrameSequence _filtered;

    /// <param name="scalings">Null before they are known, for a plain running median at any rate.</param>
    public FrameAdapter(StreamFormat device, StreamFormat model, ChannelScaling[]? scalings, Mounting? mounting = null)
    {
        var count = model.Layout.ChannelCount;
        var isSmooth = IsSmooth(device);
        var needsResampling = Math.Abs((device.RateHertz / model.RateHertz) - 1) > RateTolerance;
        float[] tolerances =
            isSmooth || scalings is null ? new float[count] : [.. scalings.Take(count).Select(scaling => WildLeap / scaling.Scale)];
        _sourceOfChannel = device.Layout.Equals(model.Layout) && mounting is null
            ? null
            : [.. model.Layout.Channels.Select(channel => device.Layout.IndexOfChannel(channel.Name))];
        _mounting = mounting;
        _filter = new WildSampleFilter(isSmooth ? SmoothReach : 1, tolerances);
        _resampler = needsResampling ? new Resampler(count, device.RateHertz, model.RateHertz) : null;
        (_picked, _filtered) = (new(count), new(count));
    }

    public static bool IsSmooth(StreamFormat device) => device.RateHertz >= SmoothHertz;

    /// <exception cref="InvalidInputException">The device lacks one of the channels.</exception>
    public static void Require(IEnumerable<string> channels, StreamFormat device, string place)
    {
        const int MostNamed = 6;
        var lacking = channels.Where(name => device.Layout.IndexOfChannel(name) < 0).ToList();
        if (lacking.Count > 0)
        {
            var more = lacking.Count > MostNamed ? $" and {lacking.Count - MostNamed} more" : "";
            throw new InvalidInputException(
                $"{place}the sensors do not fit the model: it needs {string.Join(", ", lacking.Take(MostNamed))}{more}, "
                + $"which {(lacking.Count > 1 ? "are" : "is")} not among the {device.Layout.ChannelCount} channels given");
        }
    }

    /// <summary>A whole recording that has been conditioned.</summary>
    public FrameSequence Apply(FrameSequence frames)
    {
        var adapted = new FrameSequence(_picked.ChannelCount, frames.Count);
        foreach (var frame in frames)
        {
            Add(frame, adapted);
        }

        Flush(adapted);
        return adapted;
    }

    public void Add(Frame frame, FrameSequence adapted)
    {
        _filter.Add(_sourceOfChannel is null ? frame : Pick(frame, _sourceOfChannel), _resampler is null ? adapted : _filtered);
        Resample(adapted);
    }

    public void Flush(FrameSequence adapted)
    {
        _filter.Flush(_resampler is null ? adapted : _filtered);
        Resample(adapted);
        _resampler?.Reset();
    }

    private Frame Pick(Frame frame, int[] sourceOfChannel)
    {
        _picked.Clear();
        _picked.AddMissing(frame.TimeSeconds);
        var values = _picked.ValuesAt(0);
        var states = _picked.StatesAt(0);
        for (var channel = 0; channel < values.Length; channel++)
        {
            if (sourceOfChannel[channel] is >= 0 and var source)
            {
                (values[channel], states[channel]) = (frame.Values[source], frame.States[source]);
            }
        }

        _mounting?.Apply(values, states);
        return _picked[0];
    }

    private void Resample(FrameSequence adapted)
    {
        foreach (var frame in _filtered)
        {
            _resampler!.Add(frame, adapted);
        }

        _filtered.Clear();
    }
}
