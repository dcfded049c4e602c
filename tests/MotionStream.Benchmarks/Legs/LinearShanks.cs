using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;

namespace MotionStream.Benchmarks.Legs;

/// <summary>
/// The baseline: least squares on the extended network's inputs of the last 15 frames, from the same places to learn.
/// </summary>
internal sealed class LinearShanks
{
    private const int Frames = Backpropagation.PieceFrames;
    private const int Terms = (Frames * Lstm.Inputs) + 1;
    private const int Samples = 40_000;

    private readonly UprightAngles _upright;
    private readonly double[] _weights;

    public LinearShanks(IReadOnlyList<LegTrack> tracks)
    {
        _upright = StandingPose.TypicalOf(tracks);
        var (syllabus, random) = (new Syllabus(tracks, _upright), new Random(1));
        var products = Enumerable.Range(0, Terms).Select(_ => new double[Terms]).ToArray();
        var (moments, terms) = (new double[Terms], new double[Terms]);
        for (var sample = 0; sample < Samples; sample++)
        {
            var (angles, start) = syllabus.Draw(random);
            var (last, isLeft) = (start + Frames - 1, sample % 2 == 0);
            if ((isLeft ? angles[last].Left : angles[last].Right) is { IsShankClean: true } leg)
            {
                Describe(angles, last, isLeft, terms);
                TensorPrimitives.MultiplyAdd<double>(terms, leg.Shank, moments, moments);
                foreach (var (index, row) in products.Index())
                {
                    TensorPrimitives.MultiplyAdd<double>(terms, terms[index], row, row);
                }
            }
        }

        var ridge = Matrix<double>.Build.DenseOfRowArrays(products) + Matrix<double>.Build.DenseIdentity(Terms);
        _weights = ridge.Cholesky().Solve(Vector<double>.Build.Dense(moments)).ToArray();
    }

    public ShankPrediction[] Predict(LegTrack track)
    {
        var pose = new StandingPose(_upright);
        var angles = Array.ConvertAll(track.Frames, frame => pose.Add(frame));
        var terms = new double[Terms];
        return [.. angles.Select((legs, frame) => new ShankPrediction(legs.Right, legs.Left, At(frame, false), At(frame, true)))];

        float At(int frame, bool isLeft)
        {
            Describe(angles, frame, isLeft, terms);
            return (float)TensorPrimitives.Dot<double>(terms, _weights);
        }
    }

    /// <summary>The predicted leg comes first, so one set of weights serves both.</summary>
    private static void Describe((LegAngles Right, LegAngles Left)[] angles, int last, bool isLeft, double[] terms)
    {
        Span<float> inputs = stackalloc float[Terms];
        for (var back = 0; back < Frames; back++)
        {
            var (right, left) = angles[Math.Max(0, last - back)];
            var row = inputs[(back * Lstm.Inputs)..];
            ShankPredictor.Encode(isLeft ? left : right, LegMethod.Extended, row);
            ShankPredictor.Encode(isLeft ? right : left, LegMethod.Extended, row[ShankPredictor.InputsPerLeg..]);
        }

        inputs[^1] = 1;
        TensorPrimitives.ConvertChecked<float, double>(inputs, terms);
    }
}
