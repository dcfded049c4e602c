namespace MotionStream.Biomechanics.Gait;

/// <summary>Times each stride against those before it, of the same foot and of the other.</summary>
public sealed class Pace
{
    // After a longer wait the person stood still, and a new walk begins.
    private const double LongestStrideSeconds = 3;

    private readonly Dictionary<string, StrideEvent> _latest = [];

    /// <summary>Puts together feet that were recorded apart, on the same clock and under different names.</summary>
    public static IEnumerable<StrideEvent> Merge(IEnumerable<StrideEvent> strides) =>
        [.. strides.OrderBy(stride => stride.DecidedSeconds).Select(new Pace().Measure)];

    internal StrideEvent Measure(StrideEvent stride)
    {
        var before = _latest.GetValueOrDefault(stride.Sensor);
        if (stride.FollowsOn && before is not null && stride.HeelStrike - before.HeelStrike is > 0 and < LongestStrideSeconds)
        {
            var strideSeconds = stride.HeelStrike - before.HeelStrike;
            var between = _latest.Values.FirstOrDefault(
                other => other.HeelStrike > before.HeelStrike && other.HeelStrike < stride.HeelStrike);
            var stepSeconds = stride.HeelStrike - between?.HeelStrike;
            stride = stride with
            {
                StrideSeconds = strideSeconds,
                StepSeconds = stepSeconds,
                SupportSeconds = Math.Max(0, stride.HeelOff - before.FootFlat),
                Rhythm = Ratio(stepSeconds, strideSeconds - stepSeconds) ?? Ratio(strideSeconds, before.StrideSeconds),
            };
        }

        return _latest[stride.Sensor] = stride;
    }

    private static double? Ratio(double? first, double? second) => first < second ? first / second : second / first;
}
