namespace MotionStream.Biomechanics.Gait;

/// <summary>A duration that each stride has, or may have.</summary>
/// <param name="Name">Its key in JSON.</param>
public sealed record GaitPhase(string Name, string Title, Func<StrideEvent, double?> Seconds)
{
    /// <summary>The five phases in order, and then what they add up to.</summary>
    public static IReadOnlyList<GaitPhase> All { get; } =
    [
        new("pushOff", "Push-off", stride => stride.ToeOff - stride.HeelOff),
        new("backSwing", "Back swing", stride => stride.MidSwing - stride.ToeOff),
        new("forwardSwing", "Forward swing", stride => stride.HeelStrike - stride.MidSwing),
        new("placement", "Placement", stride => stride.FootFlat - stride.HeelStrike),
        new("support", "Support", stride => stride.SupportSeconds),
        new("swing", "Whole swing", stride => stride.HeelStrike - stride.ToeOff),
        new("step", "Step", stride => stride.StepSeconds),
        new("stride", "Stride", stride => stride.StrideSeconds),
    ];
}

/// <summary>The strides of one foot in a walk.</summary>
/// <param name="Seconds">By <see cref="GaitPhase.Name"/>; a duration that no stride has is left out.</param>
public sealed record FootSummary(string Sensor, Side? Side, int Strides, IReadOnlyDictionary<string, Spread> Seconds);

/// <summary>A walk, or a visit, as a whole.</summary>
/// <param name="Feet">The left one first.</param>
public sealed record GaitSummary(
    int Strides, Spread? StrideSeconds, Spread? Tempo, Spread? Rhythm, IReadOnlyList<FootSummary> Feet)
{
    public double? TempoScore => Tempo is null ? null : GaitScores.OfTempo(Tempo.Centre);

    public double? RhythmScore => Rhythm is null ? null : GaitScores.OfRhythm(Rhythm.Centre);

    /// <summary>
    /// For each duration, the first foot's less the second's, in percent of their mean. Empty unless there are two.
    /// </summary>
    public IReadOnlyDictionary<string, double> AsymmetryPercent => Feet is not [var first, var second]
        ? new Dictionary<string, double>()
        : (from phase in first.Seconds
           let other = second.Seconds.GetValueOrDefault(phase.Key)?.Centre
           where phase.Value.Centre + other > 0
           select (phase.Key, 200 * (phase.Value.Centre - other!.Value) / (phase.Value.Centre + other.Value))).ToDictionary();

    public static GaitSummary Of(IReadOnlyCollection<StrideEvent> strides) => new(
        strides.Count,
        Spread.Of(strides.Select(stride => stride.StrideSeconds)),
        Spread.Of(strides.Select(stride => stride.Tempo)),
        Spread.Of(strides.Select(stride => stride.Rhythm)),
        [
            .. from stride in strides
               group stride by (stride.Side, stride.Sensor) into foot
               orderby foot.Key
               select new FootSummary(foot.Key.Sensor, foot.Key.Side, foot.Count(), Durations(foot)),
        ]);

    private static Dictionary<string, Spread> Durations(IEnumerable<StrideEvent> strides) =>
        (from phase in GaitPhase.All
         let spread = Spread.Of(strides.Select(phase.Seconds))
         where spread is not null
         select (phase.Name, spread)).ToDictionary();
}
