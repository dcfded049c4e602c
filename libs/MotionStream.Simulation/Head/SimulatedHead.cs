using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;
using MotionStream.Signals.Noise;
using MotionStream.Signals.Orientation;

namespace MotionStream.Simulation.Head;

/// <summary>
/// A BMI160 on the forehead of someone who makes quick turns and back again, about any axis. Between them the head sways,
/// trembles and settles, and is now and then jolted without turning. Each turn is labelled from its true start.
/// </summary>
public sealed record SimulatedHead
{
    private static readonly Vector3 ForeheadMetres = new(0.09f, 0, 0.08f);

    public int Seed { get; init; } = 1;

    public int Turns { get; init; } = 40;

    public double RateHertz { get; init; } = 1000;

    public bool HasGravity { get; init; } = true;

    /// <summary>
    /// The torque switches at once, which gives a sharper start than muscles can. Otherwise its rate is what is bounded.
    /// </summary>
    public bool HasInstantTorque { get; init; }

    public Recording Record()
    {
        var chance = new Chance(Seed, Turns);
        var turns = Plan(chance);
        var (sway, tremor) = (new Waves(chance, 0.2, 1, 0.6f), new Waves(chance, 6, 12, 0.05f));
        var mounting = Quaternion.Normalize(new Quaternion(chance.SpreadOnEachAxis(1), chance.Spread(1)));
        var (rateOffset, forceOffset) = (chance.SpreadOnEachAxis(1), chance.SpreadOnEachAxis(0.013f));
        var rootBandwidth = (float)Math.Sqrt(RateHertz / 2);
        var frames = new FrameSequence(6);
        var attitude = Quaternion.Identity;
        Span<float> values = stackalloc float[6];
        for (var (frame, next) = (0, 0); frame / RateHertz < turns[^1].EndSeconds + 1; frame++)
        {
            var time = frame / RateHertz;
            next += next + 1 < turns.Count && time >= turns[next + 1].StartSeconds ? 1 : 0;
            var turn = turns[next];
            Vector3 Rate(double at) => Vector3.DegreesToRadians(turn.RateAt(at) + sway.At(at) + tremor.At(at));

            const double Instant = 1e-4;
            var rate = Rate(time);
            var spin = (rate - Rate(time - Instant)) / (float)Instant;
            attitude = Quaternion.Normalize(attitude * Rotations.By(rate / (float)RateHertz));
            var push = Vector3.Cross(spin, ForeheadMetres) + Vector3.Cross(rate, Vector3.Cross(rate, ForeheadMetres));
            var force = (push / InertialSample.StandardGravity) + turn.JoltAt(time)
                + (HasGravity ? attitude.Up() : default);

            var rateError = rateOffset + chance.SpreadOnEachAxis((float)Bmi160.NoiseDensity(Axis.Gx) * rootBandwidth);
            var forceError = forceOffset + chance.SpreadOnEachAxis((float)Bmi160.NoiseDensity(Axis.Ax) * rootBandwidth);
            (Vector3.Transform(Vector3.RadiansToDegrees(rate), mounting) + rateError).CopyTo(values);
            (Vector3.Transform(force, mounting) + forceError).CopyTo(values[3..]);
            frames.AddMeasured(time, values);
        }

        var format = new StreamFormat(new DeviceLayout([new Sensor("head")]), RateHertz);
        return new Recording(
            "simulated head",
            format,
            frames,
            [.. turns.Select(it => new LabelledInterval("turn", it.StartSeconds, it.EndSeconds))]);
    }

    private List<HeadTurn> Plan(Chance chance)
    {
        var turns = new List<HeadTurn>();
        var (time, degrees) = (1.0, Vector3.Zero);
        for (var index = 0; index < Turns; index++)
        {
            degrees = index % 2 == 1 ? -degrees : Vector3.Normalize(chance.SpreadOnEachAxis(1)) * chance.Between(40, 80);
            var pauseSeconds = chance.Between(0.9, 1.5);
            turns.Add(new HeadTurn(time, chance.Between(0.25, 0.45), degrees, HasInstantTorque)
            {
                JoltG = chance.Between(0, 1) < 0.3 ? chance.SpreadOnEachAxis(0.05f) : default,
                JoltAfterSeconds = chance.Between(0.3, pauseSeconds - 0.3),
            });
            time = turns[^1].EndSeconds + pauseSeconds;
        }

        return turns;
    }

    /// <summary>A few sine waves in a band of frequencies, in °/s on each axis.</summary>
    private sealed class Waves(Chance chance, double lowHertz, double highHertz, float amplitude)
    {
        private readonly (Vector3 Amplitude, float Hertz, float Phase)[] _waves =
        [
            .. from _ in Enumerable.Range(0, 3)
               select (chance.SpreadOnEachAxis(amplitude), chance.Between(lowHertz, highHertz), chance.Between(0, 1)),
        ];

        public Vector3 At(double seconds)
        {
            var sum = Vector3.Zero;
            foreach (var wave in _waves)
            {
                sum += wave.Amplitude * (float)Math.Sin(Math.Tau * ((wave.Hertz * seconds) + wave.Phase));
            }

            return sum;
        }
    }
}
