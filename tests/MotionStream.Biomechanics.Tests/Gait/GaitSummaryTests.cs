using MathNet.Numerics.Distributions;
using MotionStream.Biomechanics.Gait;
using MotionStream.Simulation.Walking;

namespace MotionStream.Biomechanics.Tests.Gait;

public sealed class GaitSummaryTests
{
    [Fact]
    public void Scores_FollowThePublishedPolynomials_AndStayOnTheirScale()
    {
        Assert.Equal(9.91, GaitScores.OfRhythm(1), 1e-9);
        Assert.Equal(6.3475, GaitScores.OfRhythm(0.5), 1e-9);
        Assert.Equal(9.3582, GaitScores.OfTempo(0.9), 1e-4);

        var scores = Enumerable.Range(0, 300).Select(tempo => GaitScores.OfTempo(tempo / 100.0)).ToList();
        Assert.Equal(1, scores[0]);
        Assert.InRange(scores[^1], 9.5, 10);
        Assert.All(scores.Zip(scores.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 0.01));
    }

    [Fact]
    public void NormalValues_GiveTheMean_AndOutliersTheMedian()
    {
        var values = Normal.Samples(new Random(1), 1, 0.02).Take(100).Select(value => (double?)value).ToList();

        var (clean, spoilt) = (Spread.Of(values)!, Spread.Of([.. values, 2.5, 2.8, null])!);

        Assert.True(clean.IsNormal);
        Assert.Equal(values.Average()!.Value, clean.Centre, 1e-9);
        Assert.Equal((false, 102), (spoilt.IsNormal, spoilt.Count));
        Assert.Equal(1, spoilt.Centre, 0.005);
        Assert.Equal(0.02, spoilt.Deviation, 0.005);
    }

    [Theory]
    [InlineData(0.03, 0.008, SpreadChange.Narrowing)]
    [InlineData(0.008, 0.008, SpreadChange.Steady)]
    [InlineData(0.008, 0.03, SpreadChange.Widening)]
    public void Trend_FollowsTheUnsteadiness(double before, double after, SpreadChange expected)
    {
        static GaitSummary Visit(int seed, double unsteadiness) => GaitSummary.Of(
            new GaitAnalysis().Find<StrideEvent>(
                new SimulatedFeet { Seed = seed, RateHertz = 100, UnsteadinessSeconds = unsteadiness }.Record()));

        Assert.Equal(expected, GaitTrend.Of([Visit(1, before), Visit(2, after)]));
        Assert.Equal(SpreadChange.Unknown, GaitTrend.Of([Visit(1, before), GaitSummary.Of([])]));
    }
}
