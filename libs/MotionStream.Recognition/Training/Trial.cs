using System.Numerics.Tensors;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Spotting;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Training;

/// <summary>
/// One choice of settings, cross-validated: each take is matched against patterns that were learned without it.
/// </summary>
internal sealed class Trial
{
    private const int Folds = 4;

    // A ratio of distances this far from 1, in natural logarithms, counts as a fairly sure decision either way.
    private const double Softness = 0.2;

    // Distances below this are all as good as exact.
    private const float Exact = 0.05f;

    private readonly Corpus _corpus;
    private readonly Excerpt[] _excerpts;
    private readonly int[] _rankInMovement;

    public Trial(
        Corpus corpus,
        Pruner pruner,
        Settings settings,
        IReadOnlySet<int> leftOut,
        Example[] background,
        CancellationToken cancellation)
    {
        _corpus = corpus;
        (Settings, Background) = (settings, background);
        (Plan, Correlations) = pruner.Reduce(settings);
        Takes = [.. corpus.Takes(settings.Wavelet).Where((_, take) => !leftOut.Contains(take))];
        Plan = settings.Whiten ? Plan with { Mixing = Whitening.Fit(Plan, Takes) } : Plan;

        var map = new FeatureMap(Plan);
        var features = Array.ConvertAll(Takes, take => map.Apply(take.Rows));
        _excerpts = [.. Takes.Select((take, index) =>
            new Excerpt(map.Count).Load(features[index], take.Motion.Start, take.Motion.Length))];
        Motions = Array.ConvertAll(_excerpts, excerpt => TensorPrimitives.SumOfSquares<float>(excerpt.Values));
        var counts = new int[corpus.Movements.Count];
        _rankInMovement = Array.ConvertAll(Takes, take => counts[take.Movement]++);
        TakeCounts = counts;

        Distances = new float[Takes.Length][];
        Patterns = Learn(_ => true);
        for (var fold = 0; fold < Math.Min(Folds, counts.Max()); fold++)
        {
            cancellation.ThrowIfCancellationRequested();
            var matcher =
                new TakeMatcher(new PatternBank(Learn(take => FoldOf(take, Folds) != fold || counts[Takes[take].Movement] == 1)));
            foreach (var take in Enumerable.Range(0, Takes.Length).Where(take => FoldOf(take, Folds) == fold))
            {
                Distances[take] = DistancesOf(matcher, features[take], Takes[take].Motion);
            }
        }

        var complete = new TakeMatcher(new PatternBank(Patterns));
        BackgroundDistances = Array.ConvertAll(Background, piece =>
            DistancesOf(complete, map.Apply(piece.Rows), piece.Motion));
        Allowances = [.. counts.Select((_, movement) =>
            new Allowances(corpus, Plan, Takes[TakesOf(movement).MinBy(OwnDistance)]))];
        OffsetDistances = Array.ConvertAll(Allowances, allowance => allowance.ForOffsets());
        Losses = [.. Enumerable.Range(0, Takes.Length).Where(IsHeldOut).Select(LossOf)];
    }

    public Settings Settings { get; }

    public FeaturePlan Plan { get; }

    public CorrelationMap Correlations { get; }

    public Example[] Takes { get; }

    /// <summary>By take: its summed squared distance from rest, which speed hardly changes.</summary>
    public float[] Motions { get; }

    /// <summary>By movement.</summary>
    public int[] TakeCounts { get; }

    /// <summary>By movement, learned from all its takes.</summary>
    public float[][][][] Patterns { get; }

    /// <summary>By take, then movement.</summary>
    public float[][] Distances { get; }

    public Example[] Background { get; }

    /// <summary>By piece of background, then movement: the best match anywhere in it.</summary>
    public float[][] BackgroundDistances { get; }

    /// <summary>By movement, from its most typical take.</summary>
    public Allowances[] Allowances { get; }

    /// <summary>By movement: how much farther its takes would lie if the sensors' offsets changed.</summary>
    public float[] OffsetDistances { get; }

    /// <summary>
    /// The errors of each take that was held out, softened so that a narrow escape counts too: outright ones are rare.
    /// </summary>
    public double[] Losses { get; }

    public double Loss => Losses.DefaultIfEmpty().Average();

    /// <summary>The numbers that matching reads each second.</summary>
    public double Work =>
        Patterns.Sum(movement => movement.Sum(pattern => pattern.Length))
        * Plan.Features.Length
        * _corpus.RowsPerSecond(Settings.Wavelet);

    /// <summary>A movement's only take cannot be left out, so its distance to that movement says nothing.</summary>
    public bool IsHeldOut(int take) => TakeCounts[Takes[take].Movement] > 1;

    public float OwnDistance(int take) => Distances[take][Takes[take].Movement];

    public IEnumerable<int> TakesOf(int movement) =>
        Enumerable.Range(0, Takes.Length).Where(take => Takes[take].Movement == movement);

    public int NearestTo(int take) => Enumerable.Range(0, TakeCounts.Length).MinBy(movement => Distances[take][movement]);

    /// <summary>Neighbouring takes are the most alike, often from one sitting, so they are left out together.</summary>
    public int FoldOf(int take, int folds) =>
        _rankInMovement[take] * Math.Min(folds, TakeCounts[Takes[take].Movement]) / TakeCounts[Takes[take].Movement];

    /// <summary>Each movement's patterns, from some of the takes.</summary>
    public float[][][][] Learn(Func<int, bool> isUsed) =>
        [.. TakeCounts.Select((_, movement) =>
            PatternLearner.Learn([.. TakesOf(movement).Where(isUsed).Select(take => _excerpts[take])], Settings.Patterns))];

    private static float[] DistancesOf(TakeMatcher matcher, FrameSequence features, (int, int) motion) =>
        Array.ConvertAll(matcher.Match(features, motion), match => match.Distance);

    private static double ChanceOfLosing(float own, float rival) =>
        1 / (1 + Math.Pow((rival + Exact) / (own + Exact), 1 / Softness));

    private double LossOf(int take)
    {
        var (movement, own) = (Takes[take].Movement, OwnDistance(take));
        var offset = OffsetDistances[movement];
        var rival = Distances[take].Where((_, other) => other != movement).Append(1).Min();
        var falseAlarms = BackgroundDistances.Sum(piece => ChanceOfLosing(own, piece[movement])) / TakeCounts[movement];
        return ChanceOfLosing(own + offset, Math.Min(rival + offset, ThresholdSpotter.HighestThreshold))
            + Math.Min(1, falseAlarms);
    }
}
