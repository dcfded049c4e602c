using System.Numerics;
using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Fitting;
using MotionStream.Recognition.Matching;
using MotionStream.Recognition.Models;
using MotionStream.Recognition.Verification;
using MotionStream.Recognition.Warping;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Models;

namespace MotionStream.Recognition;

/// <summary>
/// Movements learned by the default method, which fits its wavelet, weights, pruning and verifier to the takes.
/// </summary>
public sealed class AdaptiveModel : IMovementModel
{
    private const float Caution = 0.44f;

    private readonly string[] _neededChannels;

    internal AdaptiveModel(ModelData data)
    {
        Data = data;
        Rows = data.RowLayout();
        Format = new StreamFormat(data.Layout, data.RateHertz);
        Movements = [.. data.Movements.Select(movement => movement.Name)];
        Map = new FeatureMap(data.Plan);
        Bank = new PatternBank(data.Movements.Select(movement => movement.Patterns));
        Coaches = [.. data.Movements.Select(movement => new Coach(Rows, data.Plan, movement, RowsPerSecond))];
        Verifier = data.Verifier is { } stored
            ? new Verifier(data.Descriptor(), stored.ToForest(), data.Movements, stored.Cutoffs, stored.Limits, RowsPerSecond)
            : null;

        var needed = Rows.SourcesOf(data.Plan.Features.SelectMany(feature => feature));
        var used = Rows.SensorsOf(needed);
        _neededChannels = [.. needed.Select(channel => data.Layout.Channels[channel].Name)];
        UnusedSensors = [.. data.Layout.Sensors.Where((_, index) => !used.HasSensor(index)).Select(sensor => sensor.Name)];
    }

    public string Name => "recognition";

    public string Method => "adaptive";

    public StreamFormat Format { get; }

    public IReadOnlyList<string> Movements { get; }

    public IReadOnlyList<string> UnusedSensors { get; }

    /// <summary>The hand that it was taught on.</summary>
    public HandSide Side => Data.Side;

    /// <summary>In the order of <see cref="Movements"/>.</summary>
    public IReadOnlyList<TrainedMovement> TrainedMovements => field ??= Array.ConvertAll(Data.Movements, each =>
        new TrainedMovement(each.Name, each.Patterns, each.Threshold, each.TakeThreshold, each.Needs, each.Reference));

    /// <summary>In terms of the device's own channels, so a joint's angle appears as the gyroscope beyond that joint.</summary>
    public Reduction Reduction => field ??= new Reduction(
        Data.Plan.Wavelet.HopLevels,
        Data.Plan.SensorLevels,
        Data.Plan.Channels[..Format.Layout.ChannelCount],
        [.. Data.Plan.Features.Select(feature => Array.ConvertAll(feature, channel => Rows.Channels[channel].Sources[0]))],
        Data.Plan.DeadZone,
        Data.Plan.Mixing);

    public CorrelationMap Correlations => Data.Correlations;

    /// <summary>The rate of the rows that patterns and references are made of.</summary>
    public double RowsPerSecond => Data.RowsPerSecond();

    internal static ModelFile File { get; } = new("motionstream-movements", 2);

    internal ModelData Data { get; }

    internal RecognitionOptions Options { get; private set; } = new();

    internal RowLayout Rows { get; }

    internal FeatureMap Map { get; }

    internal PatternBank Bank { get; }

    internal Verifier? Verifier { get; }

    internal Coach[] Coaches { get; }

    /// <exception cref="InvalidInputException">The file is missing, damaged, or holds another kind of model.</exception>
    public static AdaptiveModel Load(string path) =>
        new(File.Load<ModelData, ModelVersion1>(path, data => data.Validate(), old => old.Upgrade()));

    public void Save(string path) => File.Save(path, Data);

    /// <summary>The same model for one wearer. It shares this one's memory, and the options are not saved with it.</summary>
    /// <exception cref="InvalidInputException">The model has no movement that is called as the exercise.</exception>
    public AdaptiveModel With(RecognitionOptions options)
    {
        _ = options.Exercise is null ? 0 : IndexOf(options.Exercise);
        var model = (AdaptiveModel)MemberwiseClone();
        model.Options = options;
        return model;
    }

    /// <summary>Finds how each sensor is turned from how it was taught, for <see cref="RecognitionOptions.Turns"/>.</summary>
    /// <param name="takes">A known movement or two, performed with the sensors as they now sit.</param>
    /// <exception cref="InvalidInputException">The takes do not show it; the message says what to perform.</exception>
    public IReadOnlyDictionary<string, Quaternion> Refit(IReadOnlyList<Take> takes) => MountingFit.Of(this, takes);

    public IAnalyser Create(StreamFormat format) => new MovementAnalyser(this, AdapterFor(format, ""));

    public Classification Classify(Recording take)
    {
        var (rows, matches) = MatchWhole(take);
        var nearest = Enumerable.Range(0, matches.Length).MinBy(movement => matches[movement].Distance);
        var performance = new Performance(rows, matches[nearest].Start, matches[nearest].Length);
        var (distance, threshold) = (matches[nearest].Distance, Data.Movements[nearest].TakeThreshold);

        // A take of an unknown movement lies about as near to the runner-up, so the nearer that is, the less is allowed.
        var runnerUp = matches.Where((_, movement) => movement != nearest).Select(match => match.Distance).Append(1).Min();
        var isKnown =
            distance <= threshold && distance * distance <= Caution * threshold * runnerUp
                && CanTell(nearest, performance.Matched());
        return new Classification(
            isKnown ? Movements[nearest] : null, Movements[nearest], Coaches[nearest].Judge(performance).Score);
    }

    /// <summary>Judges a take as a performance of one of the movements, however unlike it the take is.</summary>
    /// <exception cref="InvalidInputException">The model has no such movement, or the take's sensors do not fit.</exception>
    public Attempt Judge(Recording take, string movement)
    {
        var index = IndexOf(movement);
        var (rows, matches) = MatchWhole(take);
        return Coaches[index].Judge(new Performance(rows, matches[index].Start, matches[index].Length));
    }

    /// <summary>Whether enough sensors were alive during a performance to be sure of this movement.</summary>
    internal bool CanTell(int movement, Excerpt performance)
    {
        if (!performance.IsPresent.Contains(false))
        {
            return true;
        }

        var alive = Rows.SensorsOf(Map.PresentGiven(performance.IsPresent).SelectMany(feature => Data.Plan.Features[feature]));
        return Array.TrueForAll(Data.Movements[movement].Needs, sensors => (sensors & alive) != 0);
    }

    /// <exception cref="InvalidInputException">The model has no such movement.</exception>
    internal int IndexOf(string movement) =>
        Array.FindIndex(Data.Movements, known => known.Name == movement) is >= 0 and var index
            ? index
            : throw new InvalidInputException($"the model has no movement '{movement}'");

    /// <summary>The rows of a whole take, as it was measured.</summary>
    /// <exception cref="InvalidInputException">The take's sensors do not fit, or it is too short.</exception>
    internal FrameSequence RowsOf(Recording take)
    {
        var frames = AdapterFor(take.Format, $"{take.Name}: ").Apply(FrameConditioner.Apply(take).Frames);
        var rows = new RowMaker(Rows, Format.RateHertz, Data.Plan.Wavelet).Apply(frames);
        return rows.Count > 0 ? rows : throw new InvalidInputException($"{take.Name}: too short to hold a movement");
    }

    private FrameAdapter AdapterFor(StreamFormat device, string place)
    {
        FrameAdapter.Require(_neededChannels, device, place);
        var isMirrored = Options.Side is { } side && side != Side;
        var mounting = isMirrored || Options.Turns.Count > 0 ? new Mounting(Format.Layout, Options.Turns, isMirrored) : null;
        return new FrameAdapter(device, Format, Data.Plan.Channels, mounting);
    }

    private (FrameSequence Rows, TakeMatch[] Matches) MatchWhole(Recording take)
    {
        var rows = RowsOf(take);
        var motion = new RestTrimmer(Rows, Data.Plan.Channels, RowsPerSecond).Trim(rows);
        return (rows, new TakeMatcher(Bank).Match(Map.Apply(rows), motion));
    }
}
