using System.Numerics.Tensors;
using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Control;

/// <summary>
/// The groups of features that the controller's models choose from. All come from the thighs, as a prosthesis needs.
/// </summary>
[Flags]
internal enum ControlInputs
{
    /// <summary>Both thighs' acceleration along x and z.</summary>
    Tilt = 1,

    /// <summary>For each thigh, the deviation of the last five EMG differences.</summary>
    Muscle = 2,

    /// <summary>The difference between the thighs' accelerations along x and z.</summary>
    Asymmetry = 4,

    /// <summary>How fast the thighs swing together and against each other, and how far they have just risen.</summary>
    Swing = 8,
}

internal sealed class ControlFeatures(ControlInputs inputs) : LegFeatures(CountOf(inputs))
{
    private readonly MuscleActivity _right = new(), _left = new();
    private Smoother _together = new(0.05f), _against = new(0.15f), _usualAngle = new(1);

    protected override void Compute(in LegFrame frame)
    {
        var (right, left) = (frame[Segment.RightThigh], frame[Segment.LeftThigh]);
        if (inputs.HasFlag(ControlInputs.Tilt))
        {
            Put(right.Acceleration.X, right.Acceleration.Z, left.Acceleration.X, left.Acceleration.Z);
        }

        if (inputs.HasFlag(ControlInputs.Muscle))
        {
            Put(_right.Add(frame.EmgRight), _left.Add(frame.EmgLeft));
        }

        if (inputs.HasFlag(ControlInputs.Asymmetry))
        {
            Put(right.Acceleration.X - left.Acceleration.X, right.Acceleration.Z - left.Acceleration.Z);
        }

        if (inputs.HasFlag(ControlInputs.Swing))
        {
            var angle = (right.AngleDegrees + left.AngleDegrees) / 2;
            Put(_together.Add((right.SwingRate + left.SwingRate) / 2), angle - _usualAngle.Add(angle));

            // The constant, in °/s, flattens the logarithm at the level of noise.
            Put(MathF.Log(_against.Add(Math.Abs(right.SwingRate - left.SwingRate)) + 5));
        }
    }

    private static int CountOf(ControlInputs inputs) =>
        (inputs.HasFlag(ControlInputs.Tilt) ? 4 : 0) + (inputs.HasFlag(ControlInputs.Muscle) ? 2 : 0)
        + (inputs.HasFlag(ControlInputs.Asymmetry) ? 2 : 0) + (inputs.HasFlag(ControlInputs.Swing) ? 3 : 0);

    private sealed class MuscleActivity
    {
        private readonly float[] _differences = new float[5];
        private float _before = float.NaN;
        private int _oldest;

        public float Add(float emg)
        {
            (_differences[_oldest], _before) = (emg - _before, emg);
            _oldest = (_oldest + 1) % _differences.Length;
            return TensorPrimitives.StdDev<float>(_differences);
        }
    }
}
