using System.Numerics.Tensors;

namespace MotionStream.Biomechanics.Shank;

/// <summary>
/// One LSTM layer and a linear read-out, in one flat array: a row of gate weights for each source (the inputs, the units' last
/// outputs and a constant 1), then a row of unit weights and a bias for each output. Gradients have the same shape.
/// </summary>
internal sealed class Lstm(float[] weights)
{
    public const int Inputs = 8;
    public const int Units = 50;
    public const int Outputs = 2;
    public const int Sources = Inputs + Units + 1;

    /// <summary>The input, forget and output gates of all units, then their candidates.</summary>
    public const int Gates = 4 * Units;

    public const int WeightCount = (Sources * Gates) + (Outputs * (Units + 1));

    public float[] Weights { get; } = weights;

    public static Lstm Random(Random random)
    {
        var network = new Lstm(new float[WeightCount]);
        foreach (ref var weight in network.Weights.AsSpan())
        {
            weight = ((2 * random.NextSingle()) - 1) / MathF.Sqrt(Units);
        }

        // Open forget gates let gradients reach back from the first update on.
        network.GateRow(Sources - 1).Slice(Units, Units).Fill(1);
        return network;
    }

    public Span<float> GateRow(int source) => Weights.AsSpan(source * Gates, Gates);

    public Span<float> OutputRow(int output) => Weights.AsSpan((Sources * Gates) + (output * (Units + 1)), Units + 1);

    /// <summary>Computes one frame. <paramref name="step"/> may be <paramref name="before"/> itself.</summary>
    public void Forward(ReadOnlySpan<float> inputs, LstmStep before, LstmStep step)
    {
        inputs.CopyTo(step.Sources);
        before.Hidden.CopyTo(step.Sources, Inputs);
        var gates = step.Gates.AsSpan();
        gates.Clear();
        RowSums.Add(Weights, step.Sources, gates);
        TensorPrimitives.Sigmoid(gates[..(3 * Units)], gates[..(3 * Units)]);
        TensorPrimitives.Tanh(step.Candidate, step.Candidate);

        TensorPrimitives.Multiply(before.Cell, step.Forget, step.Cell);
        TensorPrimitives.MultiplyAdd(step.Input, step.Candidate, step.Cell, step.Cell);
        TensorPrimitives.Tanh(step.Cell, step.Squashed);
        TensorPrimitives.Multiply(step.Squashed, step.Output, step.Hidden);
        for (var output = 0; output < Outputs; output++)
        {
            step.Results[output] = TensorPrimitives.Dot(OutputRow(output), step.Hidden);
        }
    }
}

/// <summary>The network's state after one frame, with what back-propagation needs of how it came about.</summary>
internal sealed class LstmStep
{
    public float[] Sources { get; } = new float[Lstm.Sources];

    public float[] Gates { get; } = new float[Lstm.Gates];

    public float[] Cell { get; } = new float[Lstm.Units];

    public float[] Squashed { get; } = new float[Lstm.Units];

    /// <summary>The units' outputs, and a constant 1 for the biases.</summary>
    public float[] Hidden { get; } = [.. new float[Lstm.Units], 1];

    public float[] Results { get; } = new float[Lstm.Outputs];

    public Span<float> Input => Gates.AsSpan(0, Lstm.Units);

    public Span<float> Forget => Gates.AsSpan(Lstm.Units, Lstm.Units);

    public Span<float> Output => Gates.AsSpan(2 * Lstm.Units, Lstm.Units);

    public Span<float> Candidate => Gates.AsSpan(3 * Lstm.Units, Lstm.Units);

    public void Reset()
    {
        Array.Clear(Cell);
        Array.Clear(Hidden, 0, Lstm.Units);
    }

    public void ContinueFrom(LstmStep other)
    {
        other.Cell.CopyTo(Cell, 0);
        other.Hidden.CopyTo(Hidden, 0);
    }
}
