using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Training;
using MotionStream.Signals;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Classic;

/// <summary>Learns a <see cref="ClassicModel"/>. The method has no use for negative examples, nor for pauses.</summary>
public static class ClassicTrainer
{
    private const double RedundantCorrelation = 0.9;

    // With their corridors, as many as fit in a model file.
    private const int MaximumPatternValues = 2_000_000;

    /// <exception cref="InvalidInputException">A take is too long, or lacks sensors that the first one has.</exception>
    public static ClassicModel Train(TrainingSet set, ClassicOptions options, CancellationToken cancellation = default)
    {
        var reduction = new ClassicReduction(set.Format, options);
        var takes = set.AllTakes().Select(take => take with { Recording = FrameConditioner.Apply(take.Recording) }).ToList();
        var reduced = takes.ToLookup(take => take.Movement, take => Reduce(take.Recording, set.Format.Layout, reduction));
        var patterns = set.Movements.Select(movement => Learn(movement, reduced, options, cancellation)).ToList();
        if (patterns.Sum(pattern => (long)pattern.RowCount * pattern.Kept.Length) > MaximumPatternValues)
        {
            throw new InvalidInputException($"the patterns of a classic model hold at most {MaximumPatternValues} numbers");
        }

        // A bending finger hardly accelerates, so the gyroscopes are watched where there are any.
        var watched = reduction.ChannelsOf(patterns).GroupBy(channel => channel.Axis?.IsGyroscope()).MaxBy(kind => kind.Key)!;
        var gate = MotionGate.Learn(takes, watched.Select(channel => channel.Name));
        return new ClassicModel(new StoredClassicModel(set.Format.Layout, set.Format.RateHertz, options, gate, patterns));
    }

    /// <summary>Step 5: from left to right, a column goes when it moves with, or against, one that was kept.</summary>
    internal static int[] Prune(float[][] columns)
    {
        var values = Array.ConvertAll(columns, column => Array.ConvertAll(column, value => (double)value));
        var kept = new List<int>();
        foreach (var (index, column) in values.Index())
        {
            if (!kept.Exists(other => Math.Abs(Correlation.Pearson(values[other], column)) >= RedundantCorrelation))
            {
                kept.Add(index);
            }
        }

        return [.. kept];
    }

    private static float[][] Reduce(Recording take, DeviceLayout layout, ClassicReduction reduction)
    {
        reduction.RequireSize(take);
        if (layout.Channels.FirstOrDefault(channel => take.Format.Layout.IndexOfChannel(channel.Name) < 0) is { } absent)
        {
            throw new InvalidInputException($"{take.Name}: lacks the channel {absent.Name}, which the first take has");
        }

        var columns = reduction.Apply(take);
        return Array.FindIndex(columns, column => column.Length == 0) is >= 0 and var empty
            ? throw new InvalidInputException($"{take.Name}: {reduction.Columns[empty].Name} has no usable sample")
            : columns;
    }

    private static ClassicPattern Learn(
        string movement, ILookup<string, float[][]> takes, ClassicOptions options, CancellationToken cancellation)
    {
        var averaging = new PatternAveraging([.. takes[movement]]);
        var (average, halfWidth) = (averaging.Average(options.Averaging), averaging.HalfWidth());
        var kept = options.Prune ? Prune(average) : [.. Enumerable.Range(0, average.Length)];
        average = Array.ConvertAll(kept, column => average[column]);
        halfWidth = Array.ConvertAll(kept, column => halfWidth[column]);

        var matcher = new PatternMatcher(kept, average);
        double[] own = [.. takes[movement].Select(Distance)];
        double[] others = [.. takes.Where(group => group.Key != movement).SelectMany(group => group).Select(Distance)];
        var othersInterval = others is [] ? null : DistanceInterval.Of(others);
        return new ClassicPattern(movement, own.Length, kept, average, halfWidth, DistanceInterval.Of(own), othersInterval);

        double Distance(float[][] take)
        {
            cancellation.ThrowIfCancellationRequested();
            return matcher.Compare(take)!.Value.Distance;
        }
    }
}
