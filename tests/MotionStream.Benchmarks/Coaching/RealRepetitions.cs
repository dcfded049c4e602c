using MathNet.Numerics.Statistics;
using MotionStream.Recognition;
using MotionStream.Recognition.Training;
using MotionStream.Recordings;
using MotionStream.Signals.Frames;
using static MotionStream.Benchmarks.Coaching.SimulatedPupils;

namespace MotionStream.Benchmarks.Coaching;

/// <summary>
/// Teaches the first takes of each movement in the public training files, and judges the later ones. Nobody made a weak attempt
/// in them, so one is made by halving every channel's distance from rest.
/// </summary>
internal sealed class RealRepetitions(string folder, Func<TrainingSet, AdaptiveModel> train)
{
    private const double PadSeconds = 0.3;

    private static readonly string[] Uhh = ["uhh/j/train.csv", "uhh/l/train.csv", "uhh/na/train.csv"];
    private static readonly string[] Grwd = [.. Enumerable.Range(10, 10).Select(person => $"grwd/{person}/train")];

    private static readonly (string Name, string[] Paths, int Takes)[] Sets =
    [
        ("uhh", Uhh, 3), ("uhh", Uhh, 4), ("actrectut", ["actrectut/1/train.csv"], 3),
        ("actrectut", ["actrectut/1/train.csv"], 5), ("grwd 10–19", Grwd, 3),
    ];

    public IEnumerable<string> Table()
    {
        yield return "| Data | Takes | Repetitions | Corrected | Median score | Score of another movement "
            + "| Halved: found | Median range | Corrected |";
        yield return "|---|---|---|---|---|---|---|---|---|";
        foreach (var (name, paths, takes) in Sets)
        {
            var people = Array.ConvertAll(paths, path => Measure(LabelledData.Load([Path.Combine(folder, path)]), takes));
            var own = people.SelectMany(person => person.Own).OfType<MovementEvent>().ToList();
            var halved = people.SelectMany(person => person.Halved).ToList();
            yield return $"| {name} | {takes} | {own.Count} | {Share(own, found => found.Advice is not null):0.0%} "
                + $"| {own.Select(found => (double)found.Score).Median():0} "
                + $"| {people.SelectMany(person => person.Wrong).Average():0} "
                + $"| {Share(halved, found => found is not null):0%} "
                + $"| {halved.Select(found => (double?)found?.Range).Median():0} "
                + $"| {Share(halved.OfType<MovementEvent>(), found => found.Advice is not null):0%} |";
        }
    }

    private static Take Cut(Recording recording, LabelledInterval label, double padSeconds)
    {
        var (start, length) = recording.Frames.Between(label.StartSeconds - padSeconds, label.EndSeconds + padSeconds);
        return new Take(label.Label, recording with { Frames = recording.Frames.Slice(start, length), Labels = [label] });
    }

    /// <summary>A take is labelled by its middle third, which any event of its movement overlaps enough.</summary>
    private static Take Labelled(Take take)
    {
        var (start, end) = (take.Recording.Frames.TimesSeconds[0], take.Recording.Frames.TimesSeconds[^1]);
        LabelledInterval label = new(take.Movement, double.Lerp(start, end, 1 / 6.0), double.Lerp(start, end, 5 / 6.0));
        return take with { Recording = take.Recording with { Labels = [label] } };
    }

    private static Recording Halved(Recording recording, AdaptiveModel model)
    {
        var frames = recording.Frames.Slice(0, recording.Frames.Count);
        for (var index = 0; index < frames.Count; index++)
        {
            foreach (var (channel, scaling) in model.Reduction.Channels.Index())
            {
                frames.ValuesAt(index)[channel] = (frames.ValuesAt(index)[channel] + scaling.Centre) / 2;
            }
        }

        return recording with { Frames = frames };
    }

    private (List<MovementEvent?> Own, List<MovementEvent?> Halved, List<int> Wrong) Measure(LabelledData data, int takes)
    {
        List<IGrouping<string, Take>> ByMovement(double padSeconds) => [.. data.Takes.Select(Labelled)
            .Concat(data.Recordings.SelectMany(recording => recording.Labels,
                (recording, label) => Cut(recording, label, padSeconds)))
            .GroupBy(take => take.Movement)];

        var model = train(new TrainingSet(ByMovement(PadSeconds).SelectMany(movement => movement.Take(takes))));
        var later = ByMovement(4 * PadSeconds).SelectMany(movement => movement.Skip(takes)).ToList();
        return (
            [.. later.SelectMany(take => Answers(Events(model, take.Recording), take.Recording.Labels))],
            [.. later.SelectMany(take =>
                Answers(Events(model, Halved(take.Recording, model), take.Movement), take.Recording.Labels))],
            [.. ByMovement(PadSeconds).SelectMany(
                movement => model.Movements.Except([movement.Key]),
                (movement, asked) => model.Judge(movement.Last().Recording, asked).Score)]);
    }
}
