using System.Numerics.Tensors;

namespace MotionStream.Biomechanics.Mixtures;

/// <summary>Turns each frame's log-likelihoods into a decision, from the past alone and with constant work.</summary>
internal interface IVote
{
    /// <returns>The class that leads.</returns>
    int Add(ReadOnlySpan<float> scores);
}

/// <summary>RapidHARe's rule: the largest sum of log-likelihoods over the newest frames wins, with no priors.</summary>
/// <param name="frames">K + 1 in the paper.</param>
internal sealed class WindowVote(int classes, int frames) : IVote
{
    private readonly float[] _window = new float[classes * frames];
    private readonly double[] _sums = new double[classes];
    private int _oldest;

    public int Add(ReadOnlySpan<float> scores)
    {
        var leaving = _window.AsSpan(_oldest * classes, classes);
        for (var index = 0; index < classes; index++)
        {
            _sums[index] += (double)scores[index] - leaving[index];
        }

        scores.CopyTo(leaving);
        _oldest = (_oldest + 1) % frames;
        return TensorPrimitives.IndexOfMax<double>(_sums);
    }
}
