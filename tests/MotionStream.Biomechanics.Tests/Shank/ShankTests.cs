using MotionStream.Biomechanics.Legs;
using MotionStream.Biomechanics.Shank;
using MotionStream.Biomechanics.Tests.Legs;
using MotionStream.Signals;
using MotionStream.Signals.Analysis;
using MotionStream.Simulation.Legs;

namespace MotionStream.Biomechanics.Tests.Shank;

public class ShankTests
{
    [Theory]
    [InlineData(float.PositiveInfinity)]
    [InlineData(0.5f)]
    public void Gradient_MatchesCentralDifferences(float squaredUpTo)
    {
        const float Step = 0.01f;
        var random = new Random(1);
        var network = Lstm.Random(random);
        var (inputs, targets) = (Noise(Lstm.Inputs), Noise(Lstm.Outputs));
        targets[7] = float.NaN;
        var start = new LstmStep();
        network.Forward(Noise(Lstm.Inputs).AsSpan(0, Lstm.Inputs), start, start);
        var learner = new Backpropagation(network, squaredUpTo);
        Loss();
        var gradient = learner.Gradient.Weights.ToArray();

        // The stride visits every source with every kind of gate, and the read-out.
        var (squaredError, squaredSize) = (0.0, 0.0);
        foreach (var index in Enumerable.Range(0, Lstm.WeightCount).Where(it => it % 47 == 0 || it >= Lstm.Sources * Lstm.Gates))
        {
            var weight = network.Weights[index];
            network.Weights[index] = weight + Step;
            var above = Loss();
            network.Weights[index] = weight - Step;
            var numerical = (above - Loss()) / (2 * Step);
            network.Weights[index] = weight;

            Assert.Equal(numerical, gradient[index], 1e-4 + (0.005 * Math.Abs(numerical)));
            squaredError += Math.Pow(numerical - gradient[index], 2);
            squaredSize += numerical * numerical;
        }

        Assert.InRange(Math.Sqrt(squaredError / squaredSize), 0, 1e-3);

        float[] Noise(int width) =>
            [.. Enumerable.Range(0, width * Backpropagation.PieceFrames).Select(_ => (4 * random.NextSingle()) - 2)];

        double Loss()
        {
            var state = new LstmStep();
            state.ContinueFrom(start);
            return learner.Add(inputs, targets, state);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(93)]
    [InlineData(200)]
    public void RowSums_EqualThePlainProduct_AtAnyWidth(int width)
    {
        float[] rows = [.. Enumerable.Range(0, 2 * width).Select(index => (float)index)];
        var sums = Enumerable.Repeat(1f, width).ToArray();
        RowSums.Add(rows, [2, -3], sums);

        Assert.Equal(sums.Select((_, column) => 1 + (2 * rows[column]) - (3 * rows[width + column])), sums);
    }

    [Fact]
    public void NewPerson_IsPredicted_AsTheTrueShankMoves()
    {
        var legs = new SimulatedLegs(101);
        var readings = AnalysisSession.Run(LegTrial.Shank, legs.Record()).Cast<ShankReading>().ToList();

        Assert.Equal([0, 4, 8], readings.Take(3).Select(reading => reading.Frame));
        Assert.InRange(readings.Average(it => Math.Abs(it.RightShankPredicted - legs.RightShankAt(it.DecidedSeconds))), 0, 4);
    }

    [Fact]
    public void Prediction_UsesNothingButTheThighs()
    {
        var thighs = LegTrial.Newcomer().Without("shin").Without("foot").Without("emg");

        Assert.Equal(
            LegTrial.Shank.Predict(LegTrial.Newcomer().Track()).Select(it => (it.RightShank, it.LeftShank)),
            LegTrial.Shank.Predict(thighs.Track()).Select(it => (it.RightShank, it.LeftShank)));
    }

    [Fact]
    public void WithoutAThigh_NothingIsPredicted_UntilItReturns()
    {
        var predictions = LegTrial.Shank.Predict(LegTrial.Newcomer().Without("left_thigh", 900..1000).Track());

        Assert.Equal(
            Enumerable.Range(900, 100), predictions.Index().Where(it => float.IsNaN(it.Item.RightShank)).Select(it => it.Index));
    }

    [Fact]
    public void LegWithAnAmplifiedShin_IsNotJudged()
    {
        var (both, one) = (new ShankScore(), new ShankScore());
        both.Add(LegTrial.Shank, LegTrial.Newcomer().Track());
        one.Add(LegTrial.Shank, new SimulatedLegs(101) { AmplifiedSensors = ["left_shin"] }.Record().Track());

        Assert.Equal(both.Overall.Frames, 2 * one.Overall.Frames);
    }

    [Fact]
    public void Fitting_NeedsAShin_ButNoLabels_AndIsSeeded()
    {
        LegTrack[] unlabelled = [(LegTrial.Newcomer() with { Labels = [] }).Without("left_thigh", 900..1000).Track()];
        var weights = ShankTrainer.Fit(unlabelled, LegTrial.Quick).Parameters.Weights;

        Assert.All(weights, weight => Assert.True(float.IsFinite(weight)));
        Assert.Equal(weights, ShankTrainer.Fit(unlabelled, LegTrial.Quick).Parameters.Weights);
        Assert.Throws<InvalidInputException>(
            () => ShankTrainer.Fit([LegTrial.Newcomer().Without("shin").Track()], LegTrial.Quick));
    }
}
