using System.Numerics;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;

namespace MotionStream.Recognition.Fitting;

/// <summary>
/// Finds how each sensor is turned from how it was taught. It pairs the rows of known movements with their references, fits a
/// rotation to each sensor's pairs, and pairs the rows again with the sensors turned back, until both agree.
/// </summary>
internal sealed class MountingFit
{
    public const int MaximumTakes = 100;
    private const int MaximumTakeSeconds = 120;
    private const int Rounds = 4;

    // Hands and their postures differ by less than this, and recognition bears it.
    private const float LeastDegrees = 25;
    private const float LeastDegreesOnAGlove = 40;

    // A turn about a finger's hinge may only be a finger that is held more bent.
    private const float LeastBendDegrees = 70;

    // A turn must take away this much error, and leave no more than this share of it.
    private const float LeastGain = 0.1f;
    private const float MostErrorLeft = 0.7f;
    private const float LeastFirmness = 0.1f;

    private readonly AdaptiveModel _model;
    private readonly IReadOnlyList<Take> _takes;
    private readonly Triad[] _triads;
    private readonly TakeComparison[] _comparisons;

    private MountingFit(AdaptiveModel model, IReadOnlyList<Take> takes)
    {
        (_model, _takes, _triads) = (model, takes, Triad.AllOf(model.Format.Layout));
        Require(_triads.Length > 0, "only a gyroscope or an accelerometer with all three axes can be re-fitted");
        _comparisons = [.. takes.Select(take => Compare(MotionOf(take.Recording), model.IndexOf(take.Movement)))];
    }

    private int SensorCount => _model.Format.Layout.Sensors.Count;

    /// <inheritdoc cref="AdaptiveModel.Refit"/>
    public static IReadOnlyDictionary<string, Quaternion> Of(AdaptiveModel model, IReadOnlyList<Take> takes)
    {
        Require(takes.Count is > 0 and <= MaximumTakes, $"a re-fit needs 1 to {MaximumTakes} takes of the model's movements");
        var fit = new MountingFit(model.With(model.Options with { Turns = new Dictionary<string, Quaternion>() }), takes);
        var turned = fit.FindTurned();
        var turns = turned.ToDictionary(each => fit.NameOf(each.Key), each => fit.OnTheWornHand(each.Value));
        var fitted = model.With(model.Options with { Turns = turns });
        fit.RequireTheNamedMovements(fitted);
        fit.RequireDetermined([.. turned.Keys]);
        fit.RequireHinges(fitted);
        return turns;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidInputException(otherwise);
        }
    }

    private Dictionary<int, Quaternion> FindTurned()
    {
        // Pairing and turning depend on each other, so the search starts from three pairings and keeps the best outcome.
        Quaternion[] none = [.. Enumerable.Repeat(Quaternion.Identity, SensorCount)];
        Func<TakeComparison, WarpingStep[]>[] starts =
            [take => take.AlignTurned(none), take => take.AlignByLength(), take => take.AlignEvenly()];
        var fits = starts.Select(Settle).MinBy(fits => fits.Sum(fit => fit.ErrorOf(fit.Solve().Turn)))!;
        var turns = Array.ConvertAll(fits, fit => fit.Solve().Turn);

        // On a glove, gravity alone proves nothing, since the hand may be held another way. A turn has to show in the gyroscope
        // too, or upset a joint of its finger.
        var rates = Pair(take => take.AlignTurned(turns), withAccelerometers: false);
        var upset = UpsetJoints(_model)
            .SelectMany(joint => _model.Rows.Hand!.SensorsOf(joint.Finger).Append(joint.ParentSensor)).ToList();
        return Enumerable.Range(0, SensorCount)
            .Where(sensor => Mounting.DegreesOf(turns[sensor]) >= LeastDegreesOf(sensor, turns[sensor]))
            .Where(sensor => Helps(turns[sensor], fits[sensor]))
            .Where(sensor => _model.Rows.Hand is null || upset.Contains(sensor) || Helps(turns[sensor], rates[sensor]))
            .ToDictionary(sensor => sensor, sensor => turns[sensor]);
    }

    private static bool Helps(Quaternion turn, RotationFit fit)
    {
        var (before, after) = (fit.ErrorOf(Quaternion.Identity), fit.ErrorOf(turn));
        return before - after >= LeastGain && after <= MostErrorLeft * before;
    }

    private float LeastDegreesOf(int sensor, Quaternion turn)
    {
        var keepsTheHinge = Vector3.Transform(Vector3.UnitY, turn).Y > MathF.Cos(float.DegreesToRadians(LeastDegreesOnAGlove));
        return _model.Rows.Hand is not { } hand ? LeastDegrees
            : keepsTheHinge && sensor != hand.PalmSensor ? LeastBendDegrees
            : LeastDegreesOnAGlove;
    }

    /// <summary>The joints that were hinges in training, and are not in the takes as this model sees them.</summary>
    private IEnumerable<HandJoint> UpsetJoints(AdaptiveModel model) => (model.Data.Rest?.Hinges ?? [])
        .Except(HingeCheck.HingesIn(model.Rows, [.. _takes.Select(take => model.RowsOf(take.Recording))]))
        .Select(joint => model.Rows.Joints[joint]);

    private RotationFit[] Settle(Func<TakeComparison, WarpingStep[]> align)
    {
        var fits = Pair(align);
        for (var round = 0; round < Rounds; round++)
        {
            var turns = Array.ConvertAll(fits, fit => fit.Solve().Turn);
            fits = Pair(take => take.AlignTurned(turns));
        }

        return fits;
    }

    private RotationFit[] Pair(Func<TakeComparison, WarpingStep[]> align, bool withAccelerometers = true)
    {
        var fits = NewFits();
        Array.ForEach(_comparisons, take => take.AddPairs(align(take), fits, 1f / _comparisons.Length, withAccelerometers));
        return fits;
    }

    /// <summary>Some rotation fits any motion best. The proof is that the model then recognises the takes.</summary>
    private void RequireTheNamedMovements(AdaptiveModel fitted)
    {
        // A glove's joints give a second proof, so there it is enough that no other movement is nearer.
        string? NameGiven(Take take) => _model.Data.Rest is { Hinges: [_, ..] }
            ? fitted.Classify(take.Recording).Nearest
            : fitted.Classify(take.Recording).Movement;

        foreach (var takes in _takes.GroupBy(take => take.Movement))
        {
            if (takes.Where(take => NameGiven(take) != takes.Key).ToList() is var unlike
                && 2 * unlike.Count > takes.Count())
            {
                throw new InvalidInputException(
                    $"{unlike[0].Recording.Name}: this is not like '{takes.Key}', however the sensors are turned; "
                    + "perform it again as it was taught, or choose a larger movement, and check which hand is set");
            }
        }
    }

    private void RequireHinges(AdaptiveModel fitted)
    {
        var joints = string.Join(", ", UpsetJoints(fitted).Select(joint => joint.Name));
        Require(
            joints.Length == 0,
            $"the takes do not show how the sensors beside {joints} sit; perform movements that turn the whole hand two ways");
    }

    private void RequireDetermined(int[] turned)
    {
        // Nearly all sensors of a glove seem turned, too, when the hand is held another way. Then gravity is no evidence.
        var withGravity = _model.Rows.Hand is null || 2 * turned.Length <= SensorCount;

        // To say that nothing is turned is to vouch for every sensor that some movement depends on and could show.
        var doubtful = turned.Length > 0
            ? turned
            : Enumerable.Range(0, SensorCount).Where(sensor => !_model.UnusedSensors.Contains(NameOf(sensor)))
                .Except(Undetermined(References(), withGravity));
        int[] open = [.. doubtful.Intersect(Undetermined(OnePerMovement(), withGravity))];
        if (open.Length > 0)
        {
            var sensors = $"{(open.Length > 1 ? "sensors" : "sensor")} {string.Join(", ", open.Select(NameOf))}";
            throw new InvalidInputException(
                $"the takes do not show how {sensors} {(open.Length > 1 ? "sit" : "sits")}; "
                + (withGravity ? "" : "hold the hand as it was taught, check which hand is set, or ")
                + WhatToAdd(open, withGravity));
        }

        // A tilt to the left, on a sensor that is half a turn round, is a tilt to the right. A second movement tells them apart.
        if (withGravity && turned.Length > 0 && _takes.DistinctBy(take => take.Movement).Count() == 1
            && _model.Classify(_takes[0].Recording).Movement is { } other && other != _takes[0].Movement)
        {
            throw new InvalidInputException(
                $"{_takes[0].Recording.Name}: this is either '{other}', or '{_takes[0].Movement}' on a turned sensor; "
                + "perform a second, different movement as well");
        }
    }

    private string WhatToAdd(int[] open, bool withGravity)
    {
        var references = References();
        var (given, added) = (OnePerMovement().ToList(), new List<string>());
        int OpenWith(params TakeComparison[] more) => open.Intersect(Undetermined([.. given, .. more], withGravity)).Count();

        while (references.Index().MinBy(each => OpenWith(each.Item)) is var best && OpenWith(best.Item) < OpenWith())
        {
            given.Add(best.Item);
            added.Add($"'{_model.Movements[best.Index]}'");
        }

        return OpenWith() == 0
            ? $"perform {string.Join(" and ", added)} as well"
            : "put the sensors back as they were, since none of the model's movements shows it";
    }

    private IEnumerable<int> Undetermined(IEnumerable<TakeComparison> takes, bool withGravity)
    {
        var fits = NewFits();
        foreach (var take in takes)
        {
            take.AddReference(fits, withGravity);
        }

        return Enumerable.Range(0, SensorCount).Where(sensor => fits[sensor].Solve().Firmness < LeastFirmness);
    }

    private IEnumerable<TakeComparison> OnePerMovement() =>
        _comparisons.Zip(_takes).DistinctBy(each => each.Second.Movement).Select(each => each.First);

    private TakeComparison[] References() => [.. _model.Data.Movements.Select((movement, index) =>
        Compare(new Excerpt(_model.Rows.Width).Load(movement.Reference.Mean), index))];

    private TakeComparison Compare(Excerpt take, int movement) =>
        new(_triads, _model.Data.Plan.Channels, take, _model.Data.Movements[movement].Reference.Mean);

    private Excerpt MotionOf(Recording take)
    {
        Require(
            take.Frames.Count <= take.Format.FramesIn(MaximumTakeSeconds),
            $"{take.Name}: a take for a re-fit lasts at most {MaximumTakeSeconds} s");
        var rows = _model.RowsOf(take);
        var (start, length) = new RestTrimmer(_model.Rows, _model.Data.Plan.Channels, _model.RowsPerSecond).Trim(rows);
        return new Excerpt(rows.ChannelCount).Load(rows, start, length);
    }

    /// <summary>The rows were mirrored into the hand that was taught, but a turn is undone before that.</summary>
    private Quaternion OnTheWornHand(Quaternion turn) => _model.Options.Side is { } side && side != _model.Side
        ? Mounting.Mirror(turn)
        : turn;

    private RotationFit[] NewFits() => [.. Enumerable.Range(0, SensorCount).Select(_ => new RotationFit())];

    private string NameOf(int sensor) => _model.Format.Layout.Sensors[sensor].Name;
}
