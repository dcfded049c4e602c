using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using MotionStream.Recognition.Verification;

namespace MotionStream.Recognition.Training.Verification;

/// <summary>
/// Grows extremely randomised trees (Geurts, Ernst and Wehenkel, 2006): each split is the best of a few that are drawn at random.
/// Each tree sees its own draw of the examples, with the classes in fixed proportions, so a rare movement counts as much as any.
/// </summary>
/// <param name="places">The places in a description that a split may look at.</param>
internal sealed class ForestLearner(int movementCount, int[] places, Random random)
{
    // The examples that each tree sees. A tree has fewer than twice as many nodes, which must be countable in 16 bits.
    private const int DrawsPerMovement = 120;
    private const int DrawsOfOtherMotion = 2000;

    // Examples are most of the memory that training takes, so they are kept in 16 bits.
    private const float StepsPerUnit = 512;

    // A split is judged on at most this many of its examples, which finds nearly as good a one much sooner.
    private const int MostJudged = 96;

    private readonly List<short[]>[] _examples = [.. Enumerable.Range(0, movementCount + 1).Select(_ => new List<short[]>())];
    private readonly int _triesPerSplit = (int)Math.Sqrt(places.Length);
    private readonly float[] _picked = new float[places.Length];

    /// <summary>The label of an example that is no movement. A movement's label is its index.</summary>
    public int OtherMotion => movementCount;

    public void Add(ReadOnlySpan<float> description, int label)
    {
        for (var index = 0; index < places.Length; index++)
        {
            _picked[index] = MathF.Floor(description[places[index]] * StepsPerUnit);
        }

        var example = new short[places.Length];
        TensorPrimitives.ConvertSaturating<float, short>(_picked, example);
        _examples[label].Add(example);
    }

    public Forest Grow(int treeCount, CancellationToken cancellation)
    {
        var trees = new TreeNode[treeCount][];
        for (var tree = 0; tree < treeCount; tree++)
        {
            cancellation.ThrowIfCancellationRequested();
            Sample[] drawn =
            [
                .. from label in Enumerable.Range(0, _examples.Length)
                   from _ in Enumerable.Range(0, label == OtherMotion ? DrawsOfOtherMotion : DrawsPerMovement)
                   select new Sample(random.Among(_examples[label]), label),
            ];
            var nodes = new List<TreeNode>();
            Grow(drawn, nodes);
            trees[tree] = [.. nodes];
        }

        return new Forest(trees);
    }

    private static int Partition(Span<Sample> samples, int column, int threshold)
    {
        var below = 0;
        for (var index = 0; index < samples.Length; index++)
        {
            if (samples[index].Values[column] < threshold)
            {
                (samples[below], samples[index]) = (samples[index], samples[below]);
                below++;
            }
        }

        return below;
    }

    private static bool IsPure(Span<Sample> samples)
    {
        foreach (var sample in samples)
        {
            if (sample.Label != samples[0].Label)
            {
                return false;
            }
        }

        return true;
    }

    private void Grow(Span<Sample> samples, List<TreeNode> nodes)
    {
        if (IsPure(samples) || BestSplit(Judges(samples)) is not var (column, threshold))
        {
            nodes.Add(new TreeNode((ushort)samples[random.Next(samples.Length)].Label, 0, 0));
            return;
        }

        var (place, below) = (nodes.Count, Partition(samples, column, threshold));
        nodes.Add(default);
        Grow(samples[..below], nodes);
        CollectionsMarshal.AsSpan(nodes)[place] =
            new TreeNode((ushort)places[column], (ushort)(nodes.Count - place), threshold / StepsPerUnit);
        Grow(samples[below..], nodes);
    }

    /// <summary>Moves a random few of the samples to the front, among them two of different classes.</summary>
    private Span<Sample> Judges(Span<Sample> samples)
    {
        var count = Math.Min(MostJudged, samples.Length);
        for (var index = 0; index < count && count < samples.Length; index++)
        {
            var other = random.Next(index, samples.Length);
            (samples[index], samples[other]) = (samples[other], samples[index]);
        }

        for (var other = IsPure(samples[..count]) ? count : samples.Length; other < samples.Length; other++)
        {
            if (samples[other].Label != samples[0].Label)
            {
                (samples[1], samples[other]) = (samples[other], samples[1]);
                break;
            }
        }

        return samples[..count];
    }

    /// <summary>The split that leaves the least Gini impurity; null when the samples cannot be told apart.</summary>
    private (int Column, int Threshold)? BestSplit(Span<Sample> samples)
    {
        Span<short> values = stackalloc short[samples.Length];
        Span<int> totals = stackalloc int[_examples.Length];
        Span<int> below = stackalloc int[_examples.Length];
        foreach (var sample in samples)
        {
            totals[sample.Label]++;
        }

        (int, int)? best = null;
        var bestPurity = 0f;
        for (var attempt = 0; attempt < _triesPerSplit; attempt++)
        {
            var column = random.Next(places.Length);
            for (var index = 0; index < samples.Length; index++)
            {
                values[index] = samples[index].Values[column];
            }

            var (lowest, highest) = (TensorPrimitives.Min<short>(values), TensorPrimitives.Max<short>(values));
            if (lowest == highest)
            {
                continue;
            }

            var threshold = random.Next(lowest, highest) + 1;
            var belowCount = 0;
            below.Clear();
            for (var index = 0; index < samples.Length; index++)
            {
                var isBelow = values[index] < threshold ? 1 : 0;
                below[samples[index].Label] += isBelow;
                belowCount += isBelow;
            }

            int belowSquares = 0, aboveSquares = 0;
            for (var label = 0; label < _examples.Length; label++)
            {
                belowSquares += below[label] * below[label];
                aboveSquares += (totals[label] - below[label]) * (totals[label] - below[label]);
            }

            var purity = ((float)belowSquares / belowCount) + ((float)aboveSquares / (samples.Length - belowCount));
            if (purity > bestPurity)
            {
                (best, bestPurity) = ((column, threshold), purity);
            }
        }

        return best;
    }

    private readonly record struct Sample(short[] Values, int Label);
}
