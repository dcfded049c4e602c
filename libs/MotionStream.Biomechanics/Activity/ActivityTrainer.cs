using MotionStream.Biomechanics.Control;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Mixtures;
using MotionStream.Signals;

namespace MotionStream.Biomechanics.Activity;

/// <summary>Learns an <see cref="ActivityModel"/> from labelled tracks.</summary>
public static class ActivityTrainer
{
    // A change that training never showed must stay possible.
    private const double LeastChance = 1e-8;

    /// <summary>The paper's, in the order of <see cref="LegActivity"/>.</summary>
    private static readonly int[] Components = [18, 18, 16, 16, 2, 7, 5, 4];

    /// <summary>Fits every activity of which there is a second or more, and the controller if those suffice for it.</summary>
    /// <exception cref="InvalidInputException">Fewer than two activities are labelled.</exception>
    public static ActivityModel Fit(IReadOnlyList<LegTrack> tracks, FitOptions options)
    {
        var method = options.Method;
        var seconds = LegTrack.LabelledSeconds(tracks);
        LegActivity[] activities = [.. Enum.GetValues<LegActivity>().Where(activity => seconds[activity] >= 1)];
        if (activities.Length < 2)
        {
            throw new InvalidInputException(
                $"fitting needs a second or more of at least two of these labels: {string.Join(", ", LegActivities.Names)}");
        }

        var design = new MixtureDesign(() => ActivityFeatures.For(method), [.. activities.Select(it => ClassOf(it, method))]);
        var mixtures = MixtureTrainer.Fit(design, tracks, options);
        var controller = ControllerDesign.For(method).Fit(tracks, activities, options);
        var transitions = Transitions(tracks, activities);
        return new ActivityModel(new ActivityParameters(method, activities, mixtures, transitions, controller));
    }

    private static MixtureClass ClassOf(LegActivity activity, LegMethod method)
    {
        var published = new MixtureClass(activity.Name(), Components[(int)activity], activity);

        // People differ most in how they stride.
        return method == LegMethod.Paper ? published : published with { AddedVariance = activity.IsMoving() ? 0.1f : 0.02f };
    }

    private static double[][] Transitions(IReadOnlyList<LegTrack> tracks, LegActivity[] activities)
    {
        var counts = new double[LegActivities.Count, LegActivities.Count];
        foreach (var labels in tracks.Select(track => track.Labels))
        {
            for (var frame = 1; frame < labels.Length; frame++)
            {
                if ((labels[frame - 1], labels[frame]) is ({ } from, { } to))
                {
                    counts[(int)from, (int)to]++;
                }
            }
        }

        return Array.ConvertAll(activities, from =>
        {
            var total = Math.Max(1, activities.Sum(to => counts[(int)from, (int)to]));
            return Array.ConvertAll(activities, to => Math.Max(LeastChance, counts[(int)from, (int)to] / total));
        });
    }
}
