using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Warping;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Models;

namespace MotionStream.Recognition;

/// <summary>Movements learned by the default method, which fits its wavelet levels, weights and pruning to the takes.</summary>
public sealed class AdaptiveModel : IMovementModel
{
    private const float Caution = 0.44f;

    private readonly AdaptiveModelData _data;
    private readonly string[] _neededChannels;

    internal AdaptiveModel(AdaptiveModelData data)
    {
        _data = data;
        Format = new StreamFormat(data.Layout, data.RateHertz);
        Movements = [.. data.Movements.Select(movement => movement.Name)];
        Map = new FeatureMap(data.Reduction);
        Bank = new PatternBank(data.Movements.Select(movement => movement.Patterns));
        Coaches = [.. data.Movements.Select(movement => new Coach(data.Layout, data.Reduction, movement.Reference))];

        var needed =
            data.Reduction.Features.SelectMany(feature => feature).Order().Select(index => data.Layout.Channels[index]).ToList();
        _neededChannels = [.. needed.Select(channel => channel.Name)];
        var used = needed.Select(channel => channel.SensorIndex).ToHashSet();
        UnusedSensors = [.. data.Layout.Sensors.Where((_, index) => !used.Contains(index)).Select(sensor => sensor.Name)];
    }

    public string Name => "recognition";

    public string Method => "adaptive";

    public StreamFormat Format { get; }

    public IReadOnlyList<string> Movements { get; }

    public IReadOnlyList<string> UnusedSensors { get; }

    /// <summary>In the order of <see cref="Movements"/>.</summary>
    public IReadOnlyList<TrainedMovement> TrainedMovements => _data.Movements;

    public Reduction Reduction => _data.Reduction;

    public CorrelationMap Correlations => _data.Correlations;

    /// <summary>The rate of the rows that patterns and references are made of.</summary>
    public double RowsPerSecond => Format.RateHertz / (1 << Reduction.TimeLevels);

    internal static ModelFile File { get; } = new("motionstream-movements", 1);

    internal FeatureMap Map { get; }

    internal PatternBank Bank { get; }

    internal Coach[] Coaches { get; }

    /// <exception cref="InvalidInputException">The file is missing, damaged, or holds another kind of model.</exception>
    public static AdaptiveModel Load(string path) => new(File.Load<AdaptiveModelData>(path, data => data.Validate()));

    public void Save(string path) => File.Save(path, _data);

    public IAnalyser Create(StreamFormat format) => new MovementAnalyser(this, ExtractorFor(format, ""));

    public Classification Classify(Recording take)
    {
        var (rows, matches) = MatchWhole(take);
        var nearest = Enumerable.Range(0, matches.Length).MinBy(movement => matches[movement].Distance);
        var performance = new Excerpt(rows.ChannelCount).Load(rows, matches[nearest].Start, matches[nearest].Length);
        var (distance, threshold) = (matches[nearest].Distance, TrainedMovements[nearest].TakeThreshold);

        // A take of an unknown movement lies about as near to the runner-up, so the nearer that is, the less is allowed.
        var runnerUp = matches.Where((_, movement) => movement != nearest).Select(match => match.Distance).Append(1).Min();
        var isKnown =
            distance <= threshold && distance * distance <= Caution * threshold * runnerUp && CanTell(nearest, performance);
        return new Classification(
            isKnown ? Movements[nearest] : null, Movements[nearest], Coaches[nearest].Judge(performance).Score);
    }

    /// <summary>Judges a take as a performance of one of the movements, however unlike it the take is.</summary>
    /// <exception cref="InvalidInputException">The model has no such movement, or the take's sensors do not fit.</exception>
    public Attempt Judge(Recording take, string movement)
    {
        var index = Array.FindIndex(_data.Movements, trained => trained.Name == movement);
        if (index < 0)
        {
            throw new InvalidInputException($"the model has no movement '{movement}'");
        }

        var (rows, matches) = MatchWhole(take);
        return Coaches[index].Judge(new Excerpt(rows.ChannelCount).Load(rows, matches[index].Start, matches[index].Length));
    }

    /// <summary>Whether enough sensors were alive during a performance to be sure of this movement.</summary>
    internal bool CanTell(int movement, Excerpt performance)
    {
        if (!performance.IsPresent.Contains(false))
        {
            return true;
        }

        var alive = SensorSets.Of(
            Format.Layout, Map.PresentGiven(performance.IsPresent).SelectMany(feature => Reduction.Features[feature]));
        return Array.TrueForAll(TrainedMovements[movement].Needs, sensors => (sensors & alive) != 0);
    }

    private RowExtractor ExtractorFor(StreamFormat device, string place)
    {
        RowExtractor.Require(_neededChannels, device, place);
        return new RowExtractor(device, Format, Reduction.Channels, Reduction.TimeLevels);
    }

    private (FrameSequence Rows, TakeMatch[] Matches) MatchWhole(Recording take)
    {
        var rows = ExtractorFor(take.Format, $"{take.Name}: ").Apply(FrameConditioner.Apply(take).Frames);
        if (rows.Count == 0)
        {
            throw new InvalidInputException($"{take.Name}: too short to hold a movement");
        }

        var motion = new RestTrimmer(Format.Layout, Reduction.Channels, RowsPerSecond).Trim(rows);
        return (rows, new TakeMatcher(Bank).Match(Map.Apply(rows), motion));
    }
}
