using System.Numerics;

namespace MotionStream.Simulation.Hand;

/// <summary>A held hand is never still: the wrist and knuckles tremble at 8 to 12 Hz, and sway slowly.</summary>
internal sealed class Tremor
{
    private const float TrembleDegrees = 0.012f;
    private const float SwayDegrees = 0.3f;

    private readonly Wave[] _waves;

    public Tremor(float strength, double rateHertz, Chance chance)
    {
        int[] joints = [Joints.Yaw, Joints.Pitch, Joints.Roll, .. Joints.Fingers.Select(Joints.Knuckle)];

        // Two near frequencies beat, so that the tremor waxes and wanes.
        _waves = [.. joints.SelectMany(joint => new[]
        {
            Draw(joint, TrembleDegrees, 8, 12), Draw(joint, TrembleDegrees, 8, 12), Draw(joint, SwayDegrees, 0.1, 0.5),
        })];

        Wave Draw(int joint, float degrees, double lowestHertz, double highestHertz)
        {
            var radiansPerSecond = MathF.Tau * chance.Between(lowestHertz, highestHertz);
            return new Wave(joint, radiansPerSecond, Complex.FromPolarCoordinates(1, radiansPerSecond / rateHertz))
            {
                Phasor = Complex.FromPolarCoordinates(degrees * strength * chance.Factor(0.3f), chance.Between(0, Math.Tau)),
            };
        }
    }

    /// <summary>Adds the next frame's tremor.</summary>
    public void AddTo(Span<JointMotion> posture)
    {
        foreach (ref var wave in _waves.AsSpan())
        {
            var (sine, cosine, rate) = ((float)wave.Phasor.Imaginary, (float)wave.Phasor.Real, wave.RadiansPerSecond);
            posture[wave.Joint] += new JointMotion(sine, cosine * rate, -sine * rate * rate);
            wave.Phasor *= wave.TurnPerFrame;
        }
    }

    private record struct Wave(int Joint, float RadiansPerSecond, Complex TurnPerFrame)
    {
        public Complex Phasor { get; set; }
    }
}
