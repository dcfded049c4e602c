using System.Numerics.Tensors;
using MotionStream.Biomechanics.Mixtures;

namespace MotionStream.Biomechanics.Activity;

/// <summary>
/// The forward pass of a hidden Markov model. A window lags by half its length at every border; this follows a usual change,
/// such as sitting to standing up, within a few frames, and needs much more evidence for one that training never showed.
/// </summary>
/// <param name="transitions">The chance, in one frame, of going from the row's class to the column's.</param>
internal sealed class MarkovVote(double[][] transitions) : IVote
{
    // Neither frames nor features are independent, so likelihoods overstate: each is tempered, and its say is limited.
    private const double Temper = 0.2;
    private const double LargestSay = 2;

    // A new leader must be this many times as likely as the old one, or a close call would flicker.
    private const double TakeoverOdds = 3;

    private readonly double[] _belief = [.. transitions.Select(_ => 1.0)];
    private readonly double[] _next = new double[transitions.Length];
    private int? _leader;

    public int Add(ReadOnlySpan<float> scores)
    {
        var best = TensorPrimitives.Max(scores);
        for (var to = 0; to < _next.Length; to++)
        {
            var expected = 0.0;
            for (var from = 0; from < _belief.Length; from++)
            {
                expected += _belief[from] * transitions[from][to];
            }

            _next[to] = expected * Math.Exp(Math.Max(Temper * (scores[to] - best), -LargestSay));
        }

        TensorPrimitives.Divide(_next, TensorPrimitives.Sum<double>(_next), _belief);
        var likeliest = TensorPrimitives.IndexOfMax<double>(_belief);
        _leader = _leader is { } leader && _belief[likeliest] < TakeoverOdds * _belief[leader] ? leader : likeliest;
        return _leader.Value;
    }
}
