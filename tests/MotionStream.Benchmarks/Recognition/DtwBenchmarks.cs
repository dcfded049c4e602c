using BenchmarkDotNet.Attributes;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Matching.Kernels;
using MotionStream.Signals.Frames;

namespace MotionStream.Benchmarks.Recognition;

/// <summary>The time for one cell of 24 channels: the matcher at each width of vector, beside DTW from a textbook.</summary>
[MemoryDiagnoser]
public class DtwBenchmarks
{
    private const int Channels = 24;
    private const int StreamRows = 200;
    private const int PatternRows = 500;
    private const int Cells = StreamRows * PatternRows;

    private readonly FrameSequence _stream = new(Channels);
    private readonly FrameSequence[] _singleRows;
    private readonly double[][] _doubleStream;
    private readonly double[][] _doublePattern;
    private readonly double[,] _table = new double[StreamRows + 1, PatternRows + 1];
    private readonly Dictionary<int, SubsequenceMatcher> _matcherByBits;
    private readonly SubsequenceMatcher _manyPatterns = new(new PatternBank([RandomRows(10 * PatternRows).Chunk(50)]));
    private readonly SubsequenceMatcher _longPatterns = new(new PatternBank([RandomRows(10 * PatternRows).Chunk(1000)]));

    public DtwBenchmarks()
    {
        var (stream, pattern) = (RandomRows(StreamRows), RandomRows(PatternRows));
        Array.ForEach(stream, row => _stream.AddMeasured(0, row));
        _singleRows = [.. stream.Select((_, index) => _stream.Slice(index, 1))];
        _doubleStream = Array.ConvertAll(stream, row => Array.ConvertAll(row, value => (double)value));
        _doublePattern = Array.ConvertAll(pattern, row => Array.ConvertAll(row, value => (double)value));
        _matcherByBits = Kernel.All.ToDictionary(kernel => kernel.Bits, kernel =>
            new SubsequenceMatcher(new PatternBank([pattern.Chunk(50)]), kernel));
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Cells)]
    public double Textbook()
    {
        for (var row = 0; row <= StreamRows; row++)
        {
            for (var cell = 0; cell <= PatternRows; cell++)
            {
                if (row == 0 || cell == 0)
                {
                    _table[row, cell] = row == cell ? 0 : double.PositiveInfinity;
                    continue;
                }

                var (left, right, cost) = (_doubleStream[row - 1], _doublePattern[cell - 1], 0.0);
                for (var channel = 0; channel < left.Length; channel++)
                {
                    var difference = left[channel] - right[channel];
                    cost += difference * difference;
                }

                _table[row, cell] =
                    cost + Math.Min(_table[row - 1, cell - 1], Math.Min(_table[row - 1, cell], _table[row, cell - 1]));
            }
        }

        return _table[StreamRows, PatternRows];
    }

    [Benchmark(OperationsPerInvoke = Cells)]
    public float Vector512() => Match(_matcherByBits[512]);

    [Benchmark(OperationsPerInvoke = Cells)]
    public float Vector256() => Match(_matcherByBits[256]);

    [Benchmark(OperationsPerInvoke = Cells)]
    public float Vector128() => Match(_matcherByBits[128]);

    /// <summary>As a live glove gives them, with no later row at hand.</summary>
    [Benchmark(OperationsPerInvoke = Cells)]
    public float OneRowAtATime()
    {
        var matcher = _matcherByBits[Kernel.Best.Bits];
        foreach (var row in _singleRows)
        {
            matcher.Add(row, 0);
        }

        return matcher.MatchOf(0).Distance;
    }

    [Benchmark(OperationsPerInvoke = 10 * Cells)]
    public float TenTimesThePatterns() => Match(_manyPatterns);

    /// <summary>A thousand rows are 38 s of the glove.</summary>
    [Benchmark(OperationsPerInvoke = 10 * Cells)]
    public float LongPatterns() => Match(_longPatterns);

    private static float[][] RandomRows(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count * Channels).Select(_ => random.NextSingle()).Chunk(Channels)];
    }

    private float Match(SubsequenceMatcher matcher)
    {
        for (var row = 0; row < StreamRows; row++)
        {
            matcher.Add(_stream, row);
        }

        return matcher.MatchOf(0).Distance;
    }
}
