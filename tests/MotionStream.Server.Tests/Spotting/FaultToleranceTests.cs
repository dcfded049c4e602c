using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;

namespace MotionStream.Server.Tests.Spotting;

public sealed class FaultToleranceTests
{
    private static readonly GloveOptions Clean = new("glove");
    private static readonly GloveOptions Batched = Clean with { FramesPerDatagram = 6 };
    private static readonly GloveOptions TenPercentLost = Clean with { Faults = new() { Loss = 0.1 } };
    private static readonly GloveOptions ThirtyPercentLostWithCopies = Clean with { Copies = 3, Faults = new() { Loss = 0.3 } };
    private static readonly Lazy<Task<double>> SimulatedF1 = new(() => Trial.Simulated.F1(Batched));

    [Fact]
    public async Task Loss_CostsUhhAtMostTwoPoints()
    {
        var trials = new[] { "j", "l", "na" }.Select(person => Trial.OfFolder(Repository.DataSet($"uhh/{person}"))).ToList();

        var clean = await MeanF1(trials, Clean, seeds: 1);

        Assert.InRange(clean, 0.93, 1);
        Assert.InRange(await MeanF1(trials, TenPercentLost, seeds: 3), clean - 0.02, 1);
        Assert.InRange(await MeanF1(trials, ThirtyPercentLostWithCopies, seeds: 3), clean - 0.02, 1);
    }

    [Fact]
    public async Task Loss_CostsTheSimulatedGloveAtMostTwoPoints()
    {
        var clean = await SimulatedF1.Value;

        Assert.InRange(clean, 0.98, 1);
        Assert.InRange(await Trial.Simulated.F1(TenPercentLost), clean - 0.02, 1);
        Assert.InRange(await Trial.Simulated.F1(ThirtyPercentLostWithCopies), clean - 0.02, 1);
    }

    [Fact]
    public async Task Outages_CostAtMostThreePoints() =>
        Assert.InRange(
            await Trial.Simulated.F1(Clean with { Faults = new() { OutageSeconds = 0.3 } }), await SimulatedF1.Value - 0.03, 1);

    // The pairs that leave least to go by: the back of the hand, and two of one finger's three sensors.
    [Theory]
    [InlineData("1", "3")]
    [InlineData("7", "12")]
    [InlineData("8", "13")]
    [InlineData("10", "15")]
    [InlineData("11", "16")]
    public async Task TwoDeadSensors_CostAtMostThreePoints(string first, string second)
    {
        var link = Batched with { Faults = new() { Sensors = [new SensorFault(first), new SensorFault(second)] } };

        Assert.InRange(await Trial.Simulated.F1(link), await SimulatedF1.Value - 0.03, 1);
    }

    private static async Task<double> MeanF1(List<Trial> trials, GloveOptions link, int seeds) =>
        (await Task.WhenAll(trials.Select(trial => trial.F1(link, seeds)))).Average();
}
