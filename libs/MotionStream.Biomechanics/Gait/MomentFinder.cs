using System.Numerics.Tensors;
using MotionStream.Signals.Frames;

namespace MotionStream.Biomechanics.Gait;

/// <summary>Finds the five moments of a swing where its signals cross levels, or finds that the swing was no stride.</summary>
internal sealed class MomentFinder(StreamFormat format, bool usesGyroscope, Action<Span<float>, double> denoise)
{
    // A foot that pitches little, as in a turn on the spot, is read better by its accelerometer, if that shows anything.
    private const double ClearPitchDegrees = 25, FaintPitchDegrees = 8;
    private const float LeastDepartureG = 0.4f;
    private const float BandG = 0.2f, BandShareOfPeak = 0.06f, BandShareOfPushOff = 0.1f;
    private const float ToeOffShareOfPushOff = 0.75f;

    private const double MovedBackSeconds = 0.03;
    private const double EdgeSeconds = 0.02;
    private const double ImpactWithinSeconds = 0.1;
    private const double LeastBeforeBrakingSeconds = 0.12;
    private const double ShortestSwingSeconds = 0.15, LongestSwingSeconds = 1.5;

    private readonly SwingSignals _signals = new(format.RateHertz, denoise);
    private readonly double _movedBack = MovedBackSeconds * format.RateHertz;

    public StrideMoments? Find(Swing swing)
    {
        _signals.Load(swing);
        var isForceful = TensorPrimitives.Max(_signals.Departure) is >= LeastDepartureG and < float.PositiveInfinity;
        if (!isForceful || (ByPitch(ClearPitchDegrees) ?? ByAcceleration() ?? ByPitch(FaintPitchDegrees)) is not { } places)
        {
            return null;
        }

        // In an odd stride two moments can coincide; they are still given in order.
        const double Apart = 0.5;
        var (first, last) = (swing.Samples[0].TimeSeconds, swing.Samples[^1].TimeSeconds);
        var stepSeconds = (last - first) / (swing.Samples.Length - 1);
        double Time(double place) => first + (place * stepSeconds);
        return new StrideMoments(
            Time(Math.Min(places.HeelOff, places.ToeOff - Apart)),
            Time(places.ToeOff),
            Time(Math.Clamp(Fastest(places), places.ToeOff + Apart, places.HeelStrike - Apart)),
            Time(places.HeelStrike),
            Time(Math.Max(places.FootFlat, places.HeelStrike + Apart)));
    }

    /// <summary>The toes go down in the push-off, up throughout the swing, and down again once the heel has landed.</summary>
    private Places? ByPitch(double leastDegrees)
    {
        var rate = _signals.PitchRate;
        var (swingStart, swingEnd, degrees) = LargestRise(rate);
        if (!usesGyroscope || degrees < leastDegrees)
        {
            return null;
        }

        var pushOff = rate.Highest(..(swingStart + 1));
        var band = BandShareOfPushOff * rate[pushOff];
        var heelStrike = AtImpact(rate.After(swingEnd, 0), (swingStart + swingEnd) / 2);
        var landing = rate.Highest((int)heelStrike..);
        return IfPlausible(new Places(
            rate.BackToTurn(rate.Before(pushOff, band), _movedBack),
            rate.After(pushOff, ToeOffShareOfPushOff * rate[pushOff]),
            heelStrike,
            rate[landing] > band && rate[^1] < band ? rate.Before(rate.Length - 1, band) : Settled()));
    }

    /// <summary>The forward push ends abruptly as the toes leave the ground, and the braking as the heel meets it.</summary>
    private Places? ByAcceleration()
    {
        var forward = _signals.Forward;
        var braking = _signals.ForwardOutline.Lowest(..);
        var edge = format.FramesIn(EdgeSeconds);
        var (steepest, largestFall) = (0, 0f);
        for (var index = edge; index < braking - format.FramesIn(LeastBeforeBrakingSeconds); index++)
        {
            if (forward[index - edge] - forward[index + edge] is var fall && fall > largestFall)
            {
                (steepest, largestFall) = (index, fall);
            }
        }

        if (largestFall == 0)
        {
            return null;
        }

        var top = forward.Highest((steepest - edge)..(steepest + 1));
        var bottom = forward.Lowest(steepest..(steepest + edge + 1));
        var departure = _signals.Departure;
        var brakingEnd = forward.After(braking, _signals.ForwardOutline[braking] / 2);
        return IfPlausible(new Places(
            departure.BackToTurn(departure.Before(departure.Highest(..(top + 1)), Band()), _movedBack),
            forward.After(top, (forward[top] + forward[bottom]) / 2),
            AtImpact(forward.BackToTurn(brakingEnd, _movedBack), braking),
            Settled()));
    }

    private Places? IfPlausible(Places places) =>
        (places.HeelStrike - places.ToeOff) / format.RateHertz is > ShortestSwingSeconds and < LongestSwingSeconds
            ? places
            : null;

    /// <summary>A foot that lands flat or toes first shows nothing but its impact, so that wins where the two disagree.</summary>
    private double AtImpact(double heelStrike, int earliest)
    {
        var jolt = _signals.Jolt;
        var hardest = jolt.Highest(earliest..);
        var impact = jolt.Before(hardest, jolt[hardest] / 2);
        return Math.Abs(impact - heelStrike) > ImpactWithinSeconds * format.RateHertz ? impact : heelStrike;
    }

    /// <summary>From here on all three axes stay in a band about their levels.</summary>
    private double Settled() => _signals.Departure.Before(_signals.Departure.Length - 1, Band() + _signals.Departure[^1]);

    private float Band() => Math.Max(BandG, BandShareOfPeak * TensorPrimitives.Max(_signals.Departure));

    /// <summary>Where the foot stops gaining speed and begins to brake.</summary>
    private double Fastest(Places places)
    {
        var outline = _signals.ForwardOutline;
        return outline.Before(outline.Lowest((int)((places.ToeOff + places.HeelStrike) / 2)..((int)places.HeelStrike + 1)), 0);
    }

    /// <summary>The stretch over which the toes come up furthest.</summary>
    private (int Start, int End, double Degrees) LargestRise(ReadOnlySpan<float> pitchRate)
    {
        var largest = (Start: 0, End: 0, Degrees: 0.0);
        var (start, degrees) = (0, 0.0);
        for (var index = 0; index < pitchRate.Length; index++)
        {
            degrees -= pitchRate[index] / format.RateHertz;
            (start, degrees) = degrees > 0 ? (start, degrees) : (index, 0);
            largest = degrees > largest.Degrees ? (start, index, degrees) : largest;
        }

        return largest;
    }

    private readonly record struct Places(double HeelOff, double ToeOff, double HeelStrike, double FootFlat);
}
