using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recordings.Units;

/// <summary>What a file says about the unit of one channel: a unit, that it holds counts, or nothing.</summary>
internal readonly record struct StatedUnit(SensorUnit? Unit, bool IsRaw = false);

/// <summary>The units in which a known device or data set writes, for files that show none themselves.</summary>
internal sealed record UnitHabit(string Source, SensorUnit Gyroscope, SensorUnit Accelerometer);

/// <summary>
/// Settles the unit of each channel: by the user's word, the header, physics, or the habit of the file's source.
/// </summary>
internal sealed class ChannelUnits
{
    // For the half of a sensor that is not in counts: the widest ranges of common chips.
    private static readonly SensorRanges Widest = new(2000, 16);

    private readonly UnitEvidence _evidence;
    private readonly UnitHabit? _habit;
    private readonly ReadingLog _log;

    /// <param name="stated">For each channel of the layout.</param>
    /// <param name="preview">The first rows, as the file has them, and the format without its units.</param>
    public ChannelUnits(
        IReadOnlyList<StatedUnit> stated, UnitHabit? habit, (FrameSequence Rows, StreamFormat Format) preview,
        ReadOptions options, ReadingLog log)
    {
        (_evidence, _habit, _log) = (new UnitEvidence(preview.Rows, preview.Format), habit, log);
        var axes = preview.Format.Layout.Channels.Select(channel => channel.Axis).ToArray();
        Dictionary<StatedUnit, Choice> Choose(bool gyroscopes, Func<StatedUnit, Choice> choose) =>
            stated.Where((_, channel) => axes[channel]?.IsGyroscope() == gyroscopes).Distinct()
                .ToDictionary(unit => unit, choose);

        var accelerometers = Choose(gyroscopes: false, unit => Given(options.AccelerometerUnit) ?? ChooseAccelerometer(unit));
        var counts = accelerometers.Values.FirstOrDefault(choice => choice.Unit.FullScale is not null);
        var gyroscopes = Choose(gyroscopes: true, unit => Given(options.GyroscopeUnit) ?? ChooseGyroscope(unit, counts));

        Scales =
        [
            .. axes.Select((axis, channel) =>
                axis is { } known ? (float)(known.IsGyroscope() ? gyroscopes : accelerometers)[stated[channel]].Unit.Scale : 1),
        ];
        Gyroscope = Describe(gyroscopes.Values);
        Accelerometer = Describe(accelerometers.Values);
        var (gyroscopeRange, accelerometerRange) =
            (gyroscopes.Values.Max(choice => choice.Unit.FullScale), counts?.Unit.FullScale);
        Format = preview.Format with
        {
            UnitsAssumed = gyroscopes.Values.Concat(accelerometers.Values).Any(choice => choice.IsAssumed),
            Ranges = (gyroscopeRange ?? accelerometerRange) is null
                ? null
                : new SensorRanges(
                    gyroscopeRange ?? Widest.GyroscopeDegreesPerSecond, accelerometerRange ?? Widest.AccelerometerG),
        };
    }

    /// <summary>What turns each channel into °/s or g.</summary>
    public float[] Scales { get; }

    public StreamFormat Format { get; }

    public string? Gyroscope { get; }

    public string? Accelerometer { get; }

    private static SensorUnit GloveGyroscope => SensorUnit.Counts(SensorRanges.Glove.GyroscopeDegreesPerSecond);

    private static SensorUnit GloveAccelerometer => SensorUnit.Counts(SensorRanges.Glove.AccelerometerG);

    private static Choice? Given(SensorUnit? unit) => unit is null ? null : new Choice(unit, "as given");

    private static string? Describe(IReadOnlyCollection<Choice> choices) =>
        choices.Count == 0
            ? null
            : string.Join("; ", choices.Select(choice => $"{choice.Unit.Name}, {choice.Reason}").Distinct());

    private Choice ChooseAccelerometer(StatedUnit stated)
    {
        if (stated.Unit is { } unit)
        {
            if (unit == SensorUnit.G && _evidence.ShowsGravityIn(SensorUnit.MetresPerSecondSquared))
            {
                _log.Warn($"the header says g, but gravity reads {_evidence.Gravity:0.0}; if it is m/s², pass --accel-unit m/s2");
            }

            return new Choice(unit, "from the header");
        }

        if (!stated.IsRaw && _habit is { Accelerometer.FullScale: not null } && _evidence.LooksLikeCounts(gyroscopes: false))
        {
            return new Choice(_habit.Accelerometer, $"as {_habit.Source} writes it");
        }

        SensorUnit[] candidates = stated.IsRaw
            ? [GloveAccelerometer]
            : [SensorUnit.G, SensorUnit.MetresPerSecondSquared, SensorUnit.MilliG, GloveAccelerometer];
        if (candidates.FirstOrDefault(_evidence.ShowsGravityIn) is { } shown)
        {
            return new Choice(shown, "from gravity");
        }

        if (stated.IsRaw || _evidence.LooksLikeCounts(gyroscopes: false))
        {
            var range = Math.Pow(2, Math.Round(Math.Log2(32768 / _evidence.Gravity)));
            var advice = range is >= 2 and <= 32
                ? $"--accel-unit counts:{range}, which gravity suggests"
                : "--accel-unit counts:RANGE";
            return Assume(GloveAccelerometer, advice, isExpected: stated.IsRaw);
        }

        return _habit is { Accelerometer.FullScale: null }
            ? new Choice(_habit.Accelerometer, $"as {_habit.Source} writes it")
            : Assume(SensorUnit.G, "--accel-unit g or m/s2");
    }

    /// <param name="counts">The choice for accelerometers that are in counts, if any are.</param>
    private Choice ChooseGyroscope(StatedUnit stated, Choice? counts)
    {
        if (stated.Unit is { } unit)
        {
            return new Choice(unit, "from the header");
        }

        if (stated.IsRaw || _evidence.LooksLikeCounts(gyroscopes: true))
        {
            if (!stated.IsRaw && _habit is { Gyroscope.FullScale: not null })
            {
                return new Choice(_habit.Gyroscope, $"as {_habit.Source} writes it");
            }

            return counts is { IsAssumed: false } && counts.Unit == GloveAccelerometer
                ? new Choice(GloveGyroscope, "as in the glove whose accelerometer scale it shares")
                : Assume(GloveGyroscope, "--gyro-unit counts:RANGE", isExpected: stated.IsRaw);
        }

        if (_evidence.GyroscopeUnit() is { } shown)
        {
            return new Choice(shown, "from the motion");
        }

        return _habit is { Gyroscope.FullScale: null }
            ? new Choice(_habit.Gyroscope, $"as {_habit.Source} writes it")
            : Assume(SensorUnit.DegreesPerSecond, "--gyro-unit deg/s or rad/s");
    }

    /// <param name="isExpected">The header itself says that the scale is unknown, so there is nothing to warn of.</param>
    private Choice Assume(SensorUnit unit, string advice, bool isExpected = false)
    {
        if (!isExpected)
        {
            _log.Warn($"neither the header nor the data shows the unit, so {unit.Name} is assumed; for true units pass {advice}");
        }

        return new Choice(unit, $"assumed (for true units pass {advice})", IsAssumed: true);
    }

    private sealed record Choice(SensorUnit Unit, string Reason, bool IsAssumed = false);
}
