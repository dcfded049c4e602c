using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Classic;

/// <summary>How much a device moves: the smoothed root mean square of some channels' departures from rest.</summary>
internal sealed class MotionLevel
{
    private const double SmoothingSeconds = 0.04;
    private const double PostureSeconds = 0.3;

    private readonly Watched[] _channels;
    private readonly float _smoothing;
    private float _level;

    public MotionLevel(StreamFormat format, IReadOnlyDictionary<string, float> rest)
    {
        _smoothing = Step(SmoothingSeconds);
        _channels = [.. rest.Select(channel => Watch(format.Layout.IndexOfChannel(channel.Key), channel.Value))];

        // Where an accelerometer rests depends on the posture, so its rest has to follow it.
        Watched Watch(int index, float value) =>
            new(index, value, format.Layout.Channels[index].Axis?.IsGyroscope() == true ? 0 : Step(PostureSeconds));

        float Step(double seconds) => (float)(1 - Math.Exp(-1 / (seconds * format.RateHertz)));
    }

    public float Next(Frame frame)
    {
        var (sum, count) = (0f, 0);
        foreach (ref var channel in _channels.AsSpan())
        {
            if (frame.States[channel.Index] != SampleState.Missing)
            {
                var departure = frame.Values[channel.Index] - channel.Rest;
                channel.Rest += departure * channel.Following;
                sum += departure * departure;
                count++;
            }
        }

        return _level += (MathF.Sqrt(sum / Math.Max(1, count)) - _level) * _smoothing;
    }

    private record struct Watched(int Index, float Rest, float Following);
}
