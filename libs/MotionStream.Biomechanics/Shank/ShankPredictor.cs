using MotionStream.Biomechanics.Legs;

namespace MotionStream.Biomechanics.Shank;

/// <summary>Both legs as measured, and the shanks' angles as predicted from the thighs: NaN while a thigh is missing.</summary>
internal readonly record struct ShankPrediction(LegAngles Right, LegAngles Left, float RightShank, float LeftShank);

/// <summary>
/// Predicts the shanks in each frame of one unbroken stream. The network also runs with the legs swapped, and the two answers are
/// averaged: that cancels some of its error, and treats both legs exactly alike.
/// </summary>
internal sealed class ShankPredictor(ShankParameters model)
{
    /// <summary>What the network takes as one unit of angle.</summary>
    public const float UnitDegrees = 25;

    public const int InputsPerLeg = Lstm.Inputs / 2;

    private const float UnitRate = 100;

    private readonly Lstm _network = new(model.Weights);
    private readonly StandingPose _pose = new(model.Upright);
    private readonly LstmStep _direct = new(), _swapped = new();

    /// <summary>Writes one thigh's inputs: its angle and rate, and in the extended form its acceleration.</summary>
    public static void Encode(LegAngles leg, LegMethod method, Span<float> inputs)
    {
        (inputs[0], inputs[1]) = (leg.Thigh / UnitDegrees, leg.ThighRate / UnitRate);
        (inputs[2], inputs[3]) = method == LegMethod.Paper ? (0, 0) : (leg.ThighAcceleration.X + 1, leg.ThighAcceleration.Y);
    }

    public ShankPrediction Add(in LegFrame frame)
    {
        var (right, left) = _pose.Add(frame);
        if (!frame.HasThighs)
        {
            _direct.Reset();
            _swapped.Reset();
            return new ShankPrediction(right, left, float.NaN, float.NaN);
        }

        Step(right, left, _direct);
        Step(left, right, _swapped);
        return new ShankPrediction(right, left, Mean(0, 1), Mean(1, 0));
    }

    private float Mean(int direct, int swapped) => (_direct.Results[direct] + _swapped.Results[swapped]) / 2 * UnitDegrees;

    private void Step(LegAngles first, LegAngles second, LstmStep state)
    {
        Span<float> inputs = stackalloc float[Lstm.Inputs];
        Encode(first, model.Method, inputs);
        Encode(second, model.Method, inputs[InputsPerLeg..]);
        _network.Forward(inputs, state, state);
    }
}
