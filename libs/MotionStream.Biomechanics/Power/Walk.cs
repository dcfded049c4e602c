using MotionStream.Signals.Analysis;

namespace MotionStream.Biomechanics.Power;

/// <summary>
/// Turns peaks into steps. A few peaks alone are a bump or a shift on a chair, so a walk's first ones wait for more.
/// </summary>
internal sealed class Walk(PowerAnalysis settings, bool hasGyroscope)
{
    private const double LongestStepSeconds = 2;
    private const int LeastSteps = 4;
    private const double LeastSwayDegreesPerSecond = 1.5;

    // A waist turns at some 30 °/s on average, and a shank or a foot at well over 100.
    private const double LimbDegreesPerSecond = 90, LimbAfterSeconds = 5;

    private readonly List<Peak> _waiting = [];
    private Peak? _latest;
    private Peak? _reported;
    private (double Seconds, double Metres, double Speed)? _stepBefore;
    private WalkTotals _totals = new();
    private double _swayDegrees;

    public bool SwingsLikeALimb =>
        _totals.MovingSeconds > LimbAfterSeconds && _swayDegrees > LimbDegreesPerSecond * _totals.MovingSeconds;

    public void Add(Peak peak, double nowSeconds, ICollection<MotionEvent> events)
    {
        if (peak.TimeSeconds - _latest?.TimeSeconds > LongestStepSeconds)
        {
            End();
        }

        _latest = peak;
        _waiting.Add(peak);
        if (_reported is null && _waiting.Count < LeastSteps)
        {
            return;
        }

        foreach (var next in _waiting)
        {
            var step = _reported is { } from ? Measure(from, next, nowSeconds) : First(next, _waiting[1], nowSeconds);
            _totals = _totals.With(step);
            events.Add(step with { Total = _totals });
            _swayDegrees += next.Effort.SwayDegrees - (_reported ?? next).Effort.SwayDegrees;
            _reported = next;
        }

        _waiting.Clear();
    }

    public void End()
    {
        _waiting.Clear();
        (_latest, _reported, _stepBefore) = (null, null, null);
    }

    private StepEvent First(Peak first, Peak second, double nowSeconds)
    {
        var step = Measure(first, second, nowSeconds) with { EndSeconds = first.TimeSeconds, Watts = 0 };
        _stepBefore = null;
        return step;
    }

    private StepEvent Measure(Peak from, Peak to, double nowSeconds)
    {
        var seconds = to.TimeSeconds - from.TimeSeconds;

        // Left and right steps differ, which is no change of speed: pace is taken over both.
        var paceSeconds = (seconds + _stepBefore?.Seconds) / 2 ?? seconds;
        var metres = settings is { StepLength: StepLengthMethod.Pendulum, HeightMetres: { } height }
            ? StepLengths.ByPendulum((to.Effort.VerticalMetres - from.Effort.VerticalMetres) / 2, height)
            : StepLengths.ByTable(60 / paceSeconds, settings.HeightMetres);
        var speed = ((metres + _stepBefore?.Metres) / 2 ?? metres) / paceSeconds;
        var speedChange = Math.Abs(speed - _stepBefore?.Speed ?? 0);
        _stepBefore = (seconds, metres, speed);
        return new StepEvent(from.TimeSeconds, to.TimeSeconds, nowSeconds)
        {
            StepsPerMinute = 60 / paceSeconds,
            StepMetres = metres,
            Watts = settings.MassKilograms * (to.Effort.JoulesPerKilogram - from.Effort.JoulesPerKilogram) / seconds,
            SpeedChangeWatts = settings.MassKilograms * (speedChange / seconds) * metres / seconds,
            Confirmed =
                hasGyroscope ? (to.Effort.SwayDegrees - from.Effort.SwayDegrees) / seconds > LeastSwayDegreesPerSecond : null,
        };
    }
}
