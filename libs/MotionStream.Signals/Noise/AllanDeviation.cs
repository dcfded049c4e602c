using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Noise;

/// <summary>One point of an Allan curve.</summary>
/// <param name="Samples">The length of the clusters that were averaged.</param>
/// <param name="Clusters">How many of them fit side by side in the data. Under about ten, the point is unsure.</param>
public readonly record struct AllanPoint(long Samples, double TauSeconds, double Deviation, double Clusters);

/// <summary>
/// The overlapping Allan deviation of many channels, in one pass and constant memory, for clusters of 1, 2, 5, 10 and so on
/// samples. Up to 1,000 samples a cluster starts at every sample; longer ones start at least 200 times in their own length.
/// </summary>
public sealed class AllanDeviation
{
    private const int Decades = 6;

    private readonly double _rateHertz;
    private readonly double[] _origins;
    private readonly double[] _sums;
    private readonly double[] _counts;
    private readonly List<ClusterBank> _banks = [];
    private long _frames;

    public AllanDeviation(int channelCount, double rateHertz)
    {
        _rateHertz = rateHertz;
        _origins = new double[channelCount];
        _sums = new double[ClusterBank.Padded(channelCount)];
        _counts = new double[_sums.Length];
        _banks.Add(new ClusterBank(_sums.Length, stride: 1, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]));
        while (_banks.Count < Decades)
        {
            _banks.Add(new ClusterBank(_sums.Length, _banks[^1].Stride * 10, [200, 500, 1000]));
        }
    }

    /// <summary>Only measured samples count.</summary>
    public void Add(Frame frame)
    {
        for (var channel = 0; channel < _origins.Length; channel++)
        {
            if (frame.States[channel] == SampleState.Measured)
            {
                // Sums are taken from the first sample, so that gravity does not use up their digits.
                if (_counts[channel]++ == 0)
                {
                    _origins[channel] = frame.Values[channel];
                }

                _sums[channel] += frame.Values[channel] - _origins[channel];
            }
        }

        _frames++;
        for (var bank = 0; bank < _banks.Count && _frames % _banks[bank].Stride == 0; bank++)
        {
            _banks[bank].Add(_sums, _counts);
        }
    }

    internal long SampleCount(int channel) => (long)_counts[channel];

    internal double Mean(int channel) => _origins[channel] + (_sums[channel] / _counts[channel]);

    public IReadOnlyList<AllanPoint> Curve(int channel) =>
    [
        .. from bank in _banks
           from point in bank.Deviations(channel)
           select new AllanPoint(point.Samples, point.Samples / _rateHertz, point.Deviation, _counts[channel] / point.Samples),
    ];
}
