using MotionStream.Protocol;
using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Text;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Simulation.Faults;
using MotionStream.Simulation.Gloves;
using MotionStream.Simulation.Hand;

namespace MotionStream.Simulation.Tests.Gloves;

public class SimulatedGloveTests
{
    private static readonly Recording Motion = SimulatedHand.Aimless(2, new PerformanceOptions());

    [Fact]
    public void EveryFaultAtOnce_ReceiverCountsEqualTally()
    {
        var random = new Random(1);
        for (var seed = 0; seed < 150; seed++)
        {
            var faults = new FaultPlan
            {
                Seed = seed,
                Loss = random.NextDouble() * 0.4,
                BurstDatagrams = random.Next(1, 6),
                OutageSeconds = random.Next(2) * 0.3,
                OutageEverySeconds = 2,
                Reorder = random.NextDouble() * 0.3,
                Duplicate = 0.1,
                Corrupt = 0.05,
                JitterSeconds = 0.02,
                BunchSeconds = random.Next(2) * 0.25,
                WrapCounters = seed % 2 == 0,
                RebootEverySeconds = random.Next(2) * 3,
            };
            var isSplit = seed % 3 == 0;
            var glove = Glove(7, new GloveOptions("a")
            {
                Faults = faults,
                Copies = random.Next(isSplit ? 12 : 4),
                FramesPerDatagram = random.Next(1, 4),
                SensorsPerDatagram = isSplit ? 5 : 16,
            });

            var end = ReceivingEnd.OfWhole(glove);

            var (tally, counts) = (glove.Tally, end.Counts);
            Assert.Equal(
                (seed, tally.FramesDelivered, tally.FramesLost, tally.FramesDuplicated),
                (seed, counts.Received, counts.Lost, counts.Duplicated));
            Assert.Equal(Enumerable.Repeat(Refusal.Checksum, (int)tally.DatagramsCorrupted), end.Refusals);
            Assert.True(isSplit || counts.Recovered == tally.FramesRecoverable + counts.Late, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(0.1, 1, 1.11)]
    [InlineData(0.3, 8, 8)]
    public void Loss_HasItsShareAndBurstLength(double loss, double burst, double expectedRun)
    {
        var glove = Glove(200, new FaultPlan { Loss = loss, BurstDatagrams = burst });

        var numbers = ReceivingEnd.OfWhole(glove).Arrivals.Select(arrival => arrival.Number).ToArray();

        var runs = numbers.Zip(numbers.Skip(1), (before, after) => after - before - 1.0).Where(run => run > 0);
        Assert.Equal(loss, (double)glove.Tally.DatagramsDropped / glove.Tally.DatagramsSent, 0.02);
        Assert.Equal(expectedRun, runs.Average(), 0.08 * expectedRun);
    }

    [Fact]
    public void Seed_FixesTheFaults()
    {
        var plan = new FaultPlan { Loss = 0.2, Reorder = 0.2, JitterSeconds = 0.01 };

        Assert.Equal(Arrivals(plan), Arrivals(plan));
        Assert.NotEqual(Arrivals(plan), Arrivals(plan with { Seed = 1 }));
    }

    [Fact]
    public void Outage_SilencesTheEndOfEachPeriod()
    {
        var arrivals = Arrivals(new FaultPlan { OutageSeconds = 0.3, OutageEverySeconds = 1 });

        Assert.All(arrivals, arrival => Assert.InRange(arrival.Seconds % 1, 0, 0.7));
        Assert.Equal(0.7 * 4 * 212, arrivals.Length, 4.0);
    }

    [Fact]
    public void Reordering_PutsDatagramsUpToThreePlacesBehind()
    {
        var numbers = Arrivals(new FaultPlan { Reorder = 0.1 }).Select(arrival => (int)arrival.Number).ToArray();

        Assert.Equal(3, numbers.Select((number, index) => numbers[..(index + 1)].Max() - number).Max());
    }

    [Fact]
    public void JitterAndBunching_DelayButKeepOrder()
    {
        var jittered = Arrivals(new FaultPlan { JitterSeconds = 0.02 });
        var bunched = Arrivals(new FaultPlan { BunchSeconds = 0.25 });

        Assert.Equal(0.02, jittered.Max(arrival => arrival.Seconds - (arrival.Number / 212.0)), 0.001);
        Assert.Equal(jittered.Select(arrival => arrival.Number).Order(), jittered.Select(arrival => arrival.Number));
        Assert.Equal(Enumerable.Range(0, 17).Select(step => step * 0.25), bunched.Select(arrival => arrival.Seconds).Distinct());
    }

    [Fact]
    public void Drift_ChangesArrivalsButNotDeviceTimes()
    {
        var end = ReceivingEnd.OfWhole(Glove(4, new FaultPlan { DriftPartsPerMillion = 10_000 }));

        Assert.Equal(1.01, end.Frames.TimesSeconds[^1] / end.Arrivals[^1].Seconds, 1e-5);
    }

    [Fact]
    public void WrapRebootAndNewAddress_ShowOnTheWire()
    {
        var glove = Glove(5, new FaultPlan { WrapCounters = true, RebootEverySeconds = 3, NewAddressEverySeconds = 2 });

        var end = ReceivingEnd.OfWhole(glove);

        Assert.Equal([uint.MaxValue, 0], end.Arrivals[211..213].Select(arrival => arrival.Number));
        Assert.Equal((2, 1L, 2L), (end.Boots.Count, glove.Tally.Reboots, glove.Tally.AddressChanges));
        Assert.Equal([0, 1, 2], end.Arrivals.Select(arrival => arrival.Address).Distinct());
        Assert.Equal((5 - FaultPlan.RebootSeconds) * 212, glove.Tally.FramesSent, 2.0);
    }

    [Fact]
    public void SensorFaults_SpoilOnlyTheirSensorAndTime()
    {
        var faults = Enum.GetValues<SensorFaultKind>()
            .Select(kind => new SensorFault($"{(int)kind + 1}", kind) { FromSeconds = 0.499, UntilSeconds = 1.499 });
        var glove = Glove(2, new FaultPlan { Sensors = [.. faults] });

        var frames = ReceivingEnd.OfWhole(glove).Frames;

        var spikes = 0;
        for (var index = 0; index < frames.Count; index++)
        {
            var isSpoilt = index is >= 106 and < 318;
            Assert.Equal(Motion.Frames[index].Values[(isSpoilt ? 24 : 0)..], frames[index].Values[(isSpoilt ? 24 : 0)..]);
            Assert.Equal(isSpoilt ? 6 : 0, frames[index].States[..6].Count(SampleState.Missing));
            if (isSpoilt)
            {
                Assert.Equal(Motion.Frames[106].Values[6..12], frames[index].Values[6..12]);
                Assert.Equal(500, frames[index].Values[12], 0.02);
                spikes += frames[index].Values[18..24].SequenceEqual(Motion.Frames[index].Values[18..24]) ? 0 : 1;
            }
        }

        Assert.InRange(spikes, 1, 15);
        Assert.Equal((3 * 212) + spikes, glove.Tally.ReadingsSpoilt);
    }

    [Fact]
    public void Answers_AreObeyedUnlessStaleOrForAnother()
    {
        var glove = Glove(2, new FaultPlan { Sensors = [new("1") { IsCurable = true }, new("2")] });
        var end = new ReceivingEnd();
        glove.Advance(0.5, end.Receive);
        var stale = end.Answer("a", DatagramKind.SelectSensors, 0b1);
        glove.Advance(1, end.Receive);

        Assert.True(glove.Receive(end.Answer("a", DatagramKind.RestartSensors, 0b11), 1));
        Assert.True(glove.Receive(end.Answer("a", DatagramKind.SelectSensors, 0b111), 1));
        Assert.True(glove.Receive(end.Answer("a", DatagramKind.KeepAlive), 1));
        Assert.False(glove.Receive(end.Answer("b", DatagramKind.KeepAlive), 1));
        Assert.False(glove.Receive(stale, 1));
        glove.Advance(double.PositiveInfinity, end.Receive);

        var last = end.Frames[end.Frames.Count - 1].States.ToArray();
        Assert.Equal([0, 2], Enumerable.Range(0, 16).Where(sensor => last[6 * sensor] == SampleState.Measured));
        Assert.Equal(1, glove.Tally.SensorsCured);
        Assert.Single(end.Arrivals, arrival => arrival.Kind == DatagramKind.ProbeReply);
    }

    [Fact]
    public void TextGlove_DecodesAsTallied()
    {
        var glove = Glove(4, new GloveOptions("a") { IsText = true, Faults = new() { Loss = 0.1, Corrupt = 0.1 } });
        var outcomes = new List<Refusal>();

        glove.Advance(double.PositiveInfinity, datagram => outcomes.Add(TextDatagram.Decode(datagram.Bytes, new float[96])));

        Assert.Equal(glove.Tally.FramesDelivered, outcomes.Count(outcome => outcome == Refusal.None));
        Assert.Equal(glove.Tally.DatagramsCorrupted, outcomes.Count(outcome => outcome == Refusal.Foreign));
        Assert.InRange(glove.Tally.FramesLost, 100, 220);
    }

    [Fact]
    public void UnknownSensor_Refused()
    {
        var error = Assert.Throws<InvalidInputException>(() => Glove(1, new FaultPlan { Sensors = [new("thumb")] }));

        Assert.StartsWith("there is no sensor 'thumb'; the sensors are 1, 2,", error.Message);
    }

    private static SimulatedGlove Glove(double seconds, GloveOptions options) =>
        new(FrameSources.Looped(Motion, seconds), options);

    private static SimulatedGlove Glove(double seconds, FaultPlan faults) =>
        Glove(seconds, new GloveOptions("a") { Faults = faults });

    private static (double Seconds, uint Number)[] Arrivals(FaultPlan faults) =>
    [
        .. from arrival in ReceivingEnd.OfWhole(Glove(4, faults)).Arrivals
           where arrival.Kind == DatagramKind.Frames
           select (arrival.Seconds, arrival.Number),
    ];
}
