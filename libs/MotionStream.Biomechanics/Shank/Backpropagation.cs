using System.Numerics.Tensors;
using static MotionStream.Biomechanics.Shank.Lstm;

namespace MotionStream.Biomechanics.Shank;

/// <summary>The gradient of the loss over one piece of a sequence, back-propagated to the piece's first frame.</summary>
/// <param name="squaredUpTo">Huber's loss: larger errors count linearly. Infinity gives the plain squared error.</param>
internal sealed class Backpropagation(Lstm network, float squaredUpTo)
{
    public const int PieceFrames = 15;

    private readonly LstmStep[] _steps = [.. Enumerable.Range(0, PieceFrames + 1).Select(_ => new LstmStep())];
    private readonly float[] _gateErrors = new float[PieceFrames * Gates];
    private readonly float[] _hiddenErrors = new float[Units];
    private readonly float[] _cellErrors = new float[Units];

    /// <summary>The sum over the pieces so far, until the caller clears it.</summary>
    public Lstm Gradient { get; } = new(new float[WeightCount]);

    /// <param name="targets">NaN where there is nothing to learn.</param>
    /// <param name="state">Where the piece starts from; afterwards, where it ended.</param>
    /// <returns>The loss, summed over the piece.</returns>
    public double Add(ReadOnlySpan<float> inputs, ReadOnlySpan<float> targets, LstmStep state)
    {
        _steps[0].ContinueFrom(state);
        for (var frame = 0; frame < PieceFrames; frame++)
        {
            network.Forward(inputs.Slice(frame * Inputs, Inputs), _steps[frame], _steps[frame + 1]);
        }

        state.ContinueFrom(_steps[^1]);
        Array.Clear(_hiddenErrors);
        Array.Clear(_cellErrors);
        var loss = 0.0;
        for (var frame = PieceFrames - 1; frame >= 0; frame--)
        {
            loss += ThroughReadOut(_steps[frame + 1], targets.Slice(frame * Outputs, Outputs));
            ThroughGates(_steps[frame], _steps[frame + 1], _gateErrors.AsSpan(frame * Gates, Gates));
        }

        AddGateGradients();
        return loss;
    }

    private double ThroughReadOut(LstmStep step, ReadOnlySpan<float> targets)
    {
        var loss = 0.0;
        for (var output = 0; output < Outputs; output++)
        {
            if (step.Results[output] - targets[output] is var error and not float.NaN)
            {
                var slope = Math.Clamp(error, -squaredUpTo, squaredUpTo);
                loss += slope * (error - (0.5 * slope));
                TensorPrimitives.MultiplyAdd(step.Hidden, slope, Gradient.OutputRow(output), Gradient.OutputRow(output));
                TensorPrimitives.MultiplyAdd(network.OutputRow(output)[..Units], slope, _hiddenErrors, _hiddenErrors);
            }
        }

        return loss;
    }

    private void ThroughGates(LstmStep before, LstmStep step, Span<float> errors)
    {
        for (var unit = 0; unit < Units; unit++)
        {
            var (input, forget, output, candidate) =
                (step.Input[unit], step.Forget[unit], step.Output[unit], step.Candidate[unit]);
            var squashed = step.Squashed[unit];
            var cellError = _cellErrors[unit] + (_hiddenErrors[unit] * output * (1 - (squashed * squashed)));
            errors[unit] = cellError * candidate * input * (1 - input);
            errors[Units + unit] = cellError * before.Cell[unit] * forget * (1 - forget);
            errors[(2 * Units) + unit] = _hiddenErrors[unit] * squashed * output * (1 - output);
            errors[(3 * Units) + unit] = cellError * input * (1 - (candidate * candidate));
            _cellErrors[unit] = cellError * forget;
        }

        for (var unit = 0; unit < Units; unit++)
        {
            _hiddenErrors[unit] = TensorPrimitives.Dot(network.GateRow(Inputs + unit), errors);
        }
    }

    private void AddGateGradients()
    {
        Span<float> overTime = stackalloc float[PieceFrames];
        for (var source = 0; source < Sources; source++)
        {
            for (var frame = 0; frame < PieceFrames; frame++)
            {
                overTime[frame] = _steps[frame + 1].Sources[source];
            }

            RowSums.Add(_gateErrors, overTime, Gradient.GateRow(source));
        }
    }
}
