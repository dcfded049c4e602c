using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Mixtures;

/// <summary>One class of a recogniser: the activities that belong to it, and the size of its mixture.</summary>
internal sealed record MixtureClass(string Name, int Components, params LegActivity[] Activities)
{
    /// <summary>What is added to each variance, as a share of that feature's variance over all classes.</summary>
    public float AddedVariance { get; init; } = 0.01f;
}

/// <summary>Everything that defines a recogniser but its data.</summary>
internal sealed record MixtureDesign(Func<LegFeatures> Features, params MixtureClass[] Classes);

internal static class MixtureTrainer
{
    // Neighbouring frames are nearly copies, so more than this many of a class add time and nothing else.
    private const int SamplesEach = 20_000;

    /// <param name="tracks">With frames of every class.</param>
    public static MixtureSet Fit(MixtureDesign design, IReadOnlyList<LegTrack> tracks, FitOptions options)
    {
        var random = new Random(options.Seed);
        var samples = Sample(design, tracks, options, random);
        var scale = FeatureScale.Of([.. samples.SelectMany(ofClass => ofClass)]);
        var mixtures = new List<Gaussian[]>();
        foreach (var (kind, ofClass) in design.Classes.Zip(samples))
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var terms = ofClass.ConvertAll(sample =>
            {
                var expanded = new float[3 * sample.Length];
                scale.Expand(sample, expanded);
                return expanded;
            });
            mixtures.Add(new ExpectationMaximisation(terms, kind.AddedVariance).Fit(kind.Components, random));
            options.Progress?.Invoke($"{kind.Name}: a mixture of {mixtures[^1].Length} fitted to {ofClass.Count} frames");
        }

        return new MixtureSet(scale, [.. mixtures]);
    }

    /// <summary>An even random sample of each class's frames, by reservoir sampling.</summary>
    private static List<float[]>[] Sample(MixtureDesign design, IReadOnlyList<LegTrack> tracks, FitOptions options, Random random)
    {
        var classOf = Array.ConvertAll(
            Enum.GetValues<LegActivity>(),
            activity => Array.FindIndex(design.Classes, kind => kind.Activities.Contains(activity)));
        var samples = Array.ConvertAll(design.Classes, _ => new List<float[]>());
        var seen = new int[samples.Length];
        var most = options.Effort(SamplesEach);
        foreach (var track in tracks)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var source = design.Features();
            for (var frame = 0; frame < track.Length; frame++)
            {
                var features = source.Add(track.Frames[frame]);
                if (track.ActivityToLearnAt(frame) is not { } activity || classOf[(int)activity] is not (>= 0 and var kind))
                {
                    continue;
                }

                if (seen[kind]++ < most)
                {
                    samples[kind].Add(features.ToArray());
                }
                else if (random.Next(seen[kind]) is var place && place < most)
                {
                    features.CopyTo(samples[kind][place]);
                }
            }
        }

        return samples;
    }
}
