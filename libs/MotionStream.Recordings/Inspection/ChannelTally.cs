using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Inspection;

/// <summary>Finds channels that clip, and channels that have stopped measuring.</summary>
internal sealed class ChannelTally(StreamFormat format)
{
    // A working sensor's noise changes its reading far sooner than this.
    private const double FrozenSeconds = 5;

    // Where the range is unknown, clipping shows as a flat top. No common sensor's range ends below these values.
    private const int FlatTopSamples = 3;
    private const float LeastDegreesPerSecond = 120;
    private const float LeastG = 1.9f;

    private readonly Tally[] _tallies = [.. format.Layout.Channels.Select(channel => new Tally(ClipLevel(format, channel)))];

    public long MissingSamples { get; private set; }

    public void Add(Frame frame)
    {
        if (frame.IsLost)
        {
            return;
        }

        for (var channel = 0; channel < _tallies.Length; channel++)
        {
            if (frame.States[channel] == SampleState.Measured)
            {
                _tallies[channel].Add(frame.Values[channel]);
            }
            else if (frame.States[channel] == SampleState.Missing)
            {
                MissingSamples++;
            }
        }
    }

    public IReadOnlyDictionary<string, long> Clipped() =>
        format.Layout.Channels.Zip(_tallies, (channel, tally) => (channel.Name, Count: ClippedSamples(channel, tally)))
            .Where(channel => channel.Count > 0).ToDictionary();

    /// <summary>Never measured, never changing, or frozen for seconds.</summary>
    public IReadOnlyList<string> Dead() =>
    [
        .. format.Layout.Channels.Zip(_tallies)
            .Where(pair => pair.Second.Samples == 0
                || (pair.Second.LongestRun == pair.Second.Samples && pair.Second.Samples >= StreamFormat.MinimumRateHertz)
                || (pair.First.Axis is not null && pair.Second.LongestRun >= format.FramesIn(FrozenSeconds)))
            .Select(pair => pair.First.Name),
    ];

    /// <summary>The largest positive count is one short of the full scale.</summary>
    private static float ClipLevel(StreamFormat format, Channel channel) =>
        format.Ranges is { } ranges && channel.Axis is { } axis
            ? ranges.FullScale(axis) - (1.5f * ranges.UnitsPerCount(axis))
            : float.PositiveInfinity;

    private static long ClippedSamples(Channel channel, Tally tally)
    {
        if (tally.BeyondRange > 0 || channel.Axis is not { } axis || tally.LongestRun == tally.Samples)
        {
            return tally.BeyondRange;
        }

        var least = axis.IsGyroscope() ? LeastDegreesPerSecond : LeastG;
        return new[] { tally.Highest, tally.Lowest }.Where(peak => peak.Height >= least && peak.Samples >= FlatTopSamples)
            .Sum(peak => peak.Samples);
    }

    private struct Peak
    {
        public float Height;
        public long Samples;

        public void Add(float height)
        {
            if (height >= Height)
            {
                Samples = height > Height ? 1 : Samples + 1;
                Height = height;
            }
        }
    }

    private struct Tally(float clipLevel)
    {
        public long Samples;
        public long BeyondRange;
        public long LongestRun;
        public Peak Highest;
        public Peak Lowest;

        private float _last;
        private long _run;

        public void Add(float value)
        {
            Samples++;
            BeyondRange += Math.Abs(value) >= clipLevel ? 1 : 0;
            _run = value == _last ? _run + 1 : 1;
            _last = value;
            LongestRun = Math.Max(LongestRun, _run);
            Highest.Add(value);
            Lowest.Add(-value);
        }
    }
}
