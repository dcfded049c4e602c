using System.Numerics;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Simulation.Walking;

/// <summary>A sensor on each foot of someone who stands, walks and stands again.</summary>
public sealed record SimulatedFeet
{
    private const double StandingSeconds = 1.5;

    public int Seed { get; init; } = 1;

    public int StridesEach { get; init; } = 20;

    public double RateHertz { get; init; } = 200;

    public double StrideSeconds { get; init; } = 1.1;

    /// <summary>The standard deviation of each heel strike about its place in an even walk.</summary>
    public double UnsteadinessSeconds { get; init; } = 0.008;

    /// <summary>The share of a stride from the left heel strike to the right one; a limp moves it from a half.</summary>
    public double RightStepShare { get; init; } = 0.5;

    /// <summary>Turns the foot's axes into the sensor's.</summary>
    public Quaternion Mounting { get; init; } = Quaternion.Identity;

    /// <summary>
    /// White noise on the accelerometer's forward, sideways and vertical axes, in decibels below their signals.
    /// </summary>
    public Vector3 SignalToNoiseDecibels { get; init; } = new(40);

    /// <summary>The true moments of the left foot's strides, or the right one's.</summary>
    public IReadOnlyList<ModelledStride> Strides(bool isLeft)
    {
        var chance = new Chance(Seed, isLeft ? 0 : 1);
        double Lasting(double share) => share * StrideSeconds * chance.Factor(0.03f);
        return
        [
            .. from index in Enumerable.Range(1, StridesEach)
               let even = StandingSeconds + ((index + (isLeft ? 0 : RightStepShare)) * StrideSeconds)
               let heelStrike = even + chance.Spread((float)UnsteadinessSeconds)
               let midSwing = heelStrike - Lasting(0.19)
               let toeOff = midSwing - Lasting(0.17)
               select new ModelledStride(toeOff - Lasting(0.2), toeOff, midSwing, heelStrike, heelStrike + Lasting(0.13)),
        ];
    }

    public Recording Record()
    {
        var times = Enumerable.Range(0, (int)(((2 * StandingSeconds) + ((StridesEach + 1) * StrideSeconds)) * RateHertz))
            .Select(frame => frame / RateHertz).ToArray();
        var frames = new FrameSequence(12, times.Length);
        Array.ForEach(times, time => frames.AddMeasured(time, stackalloc float[12]));
        var chance = new Chance(Seed, 2);
        for (var foot = 0; foot < 2; foot++)
        {
            var strides = Strides(isLeft: foot == 0);
            var current =
                Array.ConvertAll(times, time => strides.FirstOrDefault(stride => time < stride.FootFlat) ?? strides[^1]);
            var accelerations = current.Zip(times, (stride, time) => stride.AccelerationAt(time)).ToArray();
            var power = accelerations.Aggregate(Vector3.Zero, (sum, it) => sum + (it * it)) / (float)(
                StridesEach * StrideSeconds * RateHertz);
            var noise = Vector3.SquareRoot(power / Vector3.Exp(SignalToNoiseDecibels * MathF.Log(10) / 10));
            for (var frame = 0; frame < times.Length; frame++)
            {
                var values = frames.ValuesAt(frame)[(6 * foot)..];
                Vector3.Transform(current[frame].RateAt(times[frame]) + chance.SpreadOnEachAxis(0.1f), Mounting).CopyTo(values);
                Vector3.Transform(
                    accelerations[frame] + Vector3.UnitZ + (noise * chance.SpreadOnEachAxis(1)), Mounting).CopyTo(values[3..]);
            }
        }

        var layout = new DeviceLayout([new Sensor("left_foot"), new Sensor("right_foot")]);
        return new Recording(
            "simulated feet", new StreamFormat(layout, RateHertz) { Ranges = new SensorRanges(2000, 16) }, frames, []);
    }
}
