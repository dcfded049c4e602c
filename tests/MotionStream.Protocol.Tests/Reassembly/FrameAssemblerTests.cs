using MotionStream.Protocol.Binary;
using MotionStream.Protocol.Reassembly;
using MotionStream.Signals.Frames;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MotionStream.Protocol.Tests.Reassembly;

public class FrameAssemblerTests
{
    [Fact]
    public void AnyLossReorderingAndDuplication_FramesAndCountsAreExact()
    {
        const int Count = 120;
        var frames = Streams.Frames(StreamFormat.Glove, Count);
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var options = new EncoderOptions
            {
                FirstSequence = (uint)-random.Next(2 * Count),
                FramesPerDatagram = random.Next(1, 4),
                Copies = random.Next(4),
            };
            var sent = Streams.Encode(StreamFormat.Glove, frames, options);
            var arrivals = Enumerable.Range(0, sent.Count - 1)
                .SelectMany(index => Enumerable.Repeat(index, index == sent.Count - 2 ? 1 : random.Next(3)))
                .OrderBy(index => index + (4 * random.NextDouble()))
                .ToArray();

            var receiver = Receiver.Of([.. arrivals.Select(index => sent[index]), sent[^1]]);

            var firstHand = arrivals.SelectMany(index => FramesOf(index, copies: 0)).ToArray();
            var known = arrivals.SelectMany(index => FramesOf(index, options.Copies)).ToHashSet();
            var (counts, distinct) = (receiver.Counts, firstHand.Distinct().Count());
            Assert.Equal(
                (seed, known.Count, Count - known.Count, known.Count - distinct, firstHand.Length - distinct),
                (seed, counts.Received, counts.Lost, counts.Recovered - counts.Late, counts.Duplicated));
            Assert.Equal(Count, receiver.Frames.Count);
            for (var index = 0; index < Count; index++)
            {
                var frame = receiver.Frames[index];
                Assert.Equal(frames[index].TimeSeconds, frame.TimeSeconds, 3e-6);
                Assert.True(known.Contains(index) ? frame.Values.SequenceEqual(frames[index].Values) : frame.IsLost);
            }

            IEnumerable<int> FramesOf(int datagram, int copies) =>
                Enumerable.Range((datagram * options.FramesPerDatagram) - copies, options.FramesPerDatagram + copies)
                    .Where(frame => frame is >= 0 and < Count);
        }
    }

    [Fact]
    public void NothingMissing_EachFrameLeavesAtOnce()
    {
        var receiver = new Receiver();
        foreach (var (index, datagram) in Streams.OfGlove(5, new EncoderOptions { Copies = 3 })[..^1].Index())
        {
            receiver.Take(datagram);

            Assert.Equal(index + 1, receiver.Frames.Count);
        }
    }

    [Fact]
    public void Hole_WaitedForEightFramesAndThenItsFrameIsLate()
    {
        var sent = Streams.OfGlove(20);
        var receiver = Receiver.Of([sent[0], .. sent[2..10]]);
        Assert.Equal(1, receiver.Frames.Count);

        receiver.Take(sent[10]);
        receiver.Take(sent[1]);
        receiver.Take(sent[1]);

        Assert.Equal(11, receiver.Frames.Count);
        Assert.Equal([10, 1, 0, 1, 1], receiver.AllCounts);
    }

    [Fact]
    public void PartsInAnyOrder_Joined()
    {
        var sent = Streams.OfGlove(2, new EncoderOptions { SensorsPerDatagram = 4 })[..^1].ToArray();
        new Random(1).Shuffle(sent);

        Streams.AssertSame(Streams.Frames(StreamFormat.Glove, 2), Receiver.Of(sent).Frames);
    }

    [Fact]
    public void PartLost_FrameCountsAsLostButItsOtherPartsAreUsed()
    {
        var sent = Streams.OfGlove(2, new EncoderOptions { SensorsPerDatagram = 8 });
        sent.RemoveAt(1);

        var receiver = Receiver.Of(sent);

        var expected = Streams.Frames(StreamFormat.Glove, 2);
        expected.StatesAt(0)[48..].Fill(SampleState.Missing);
        Streams.AssertSame(expected, receiver.Frames);
        Assert.Equal([1, 1, 0, 0, 0], receiver.AllCounts);
        Assert.Equal([0xFF, 0xFFFF], receiver.DeliveredSensors);
    }

    [Fact]
    public void LossAtTheTail_CountedOnceByRepeatedEnds()
    {
        var sent = Streams.OfGlove(30);

        Assert.Equal([5, 25, 0, 0, 0], Receiver.Of([.. sent[..5], sent[^1], sent[^1]]).AllCounts);
    }

    [Theory]
    [InlineData(100, 100)]
    [InlineData(300, 0)]
    public void FirstFramesUnheard_LostOnlyIfTheGloveHasJustStarted(int unheard, int expectedLost) =>
        Assert.Equal([400 - unheard, expectedLost, 0, 0, 0], Receiver.Of(Streams.OfGlove(400)[unheard..]).AllCounts);

    [Fact]
    public void HandedOver_CountsAndTimesCarryOn()
    {
        var sent = Streams.OfGlove(400, new EncoderOptions { FirstSequence = uint.MaxValue - 305, Copies = 2 });
        var (counts, sink, before, after) = (new FrameCounts(), new Receiver(), new Timeline(), new Timeline());
        var first = new FrameAssembler(StreamFormat.Glove, before, counts, sink);
        Assert.Null(first.NextSequence);
        sent[..300].ForEach(bytes => first.Add(new FramesBody(new Datagram(bytes).Body)));

        after.Resume(before.OriginMicroseconds, before.LatestSeconds);
        var second = new FrameAssembler(StreamFormat.Glove, after, counts, sink) { ResumeAt = first.NextSequence };
        sent[320..400].ForEach(bytes => second.Add(new FramesBody(new Datagram(bytes).Body)));

        Assert.Equal((382, 18, 400), (counts.Received, counts.Lost, sink.Frames.Count));
        Assert.All(sink.Frames.TimesSeconds.ToArray().Index(), time => Assert.Equal(time.Index / 212.0, time.Item, 3e-6));
    }

    [Fact]
    public void OutageOfOverASecond_CountedButLeftAsABreak()
    {
        var sent = Streams.OfGlove(3000);

        var receiver = Receiver.Of([.. sent[..10], .. sent[2990..]]);

        Assert.Equal([20, 2980, 0, 0, 0], receiver.AllCounts);
        Assert.Equal(2990 / 212.0, receiver.Frames.TimesSeconds[10], 1e-6);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(2_000_000_000)]
    public void SequenceJumpsButTimeDoesNot_NoFramesAreMadeUp(uint sequence)
    {
        var sent = Streams.OfGlove(2);
        WriteUInt32LittleEndian(sent[1].AsSpan(Datagram.HeaderBytes + 6), sequence);

        var receiver = Receiver.Of([sent[0], Streams.Reseal(sent[1]), sent[2]]);

        Assert.Equal((2, sequence - 1), (receiver.Frames.Count, receiver.Counts.Lost));
    }
}
