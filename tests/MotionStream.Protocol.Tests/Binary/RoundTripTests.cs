using MotionStream.Protocol.Binary;
using MotionStream.Signals;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Protocol.Tests.Binary;

public class RoundTripTests
{
    [Fact]
    public void AnyDeviceAndPacking_FramesComeBackExactly()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var format = Streams.RandomFormat(random);
            var frames = Streams.Frames(format, 30, random);
            var sensorChannels = format.Layout.ChannelsOf(random.Next(format.Layout.Sensors.Count));
            frames.StatesAt(random.Next(30))[sensorChannels].Fill(SampleState.Missing);
            frames.StatesAt(random.Next(30))[random.Next(frames.ChannelCount)] = SampleState.Missing;
            frames.ValuesAt(random.Next(30))[random.Next(frames.ChannelCount)] = 0.123_456f;
            frames.ValuesAt(random.Next(30))[random.Next(frames.ChannelCount)] = 64_000;
            var options = new EncoderOptions
            {
                FirstSequence = (uint)random.Next(-30, 30),
                FramesPerDatagram = random.Next(1, 6),
                Copies = random.Next(5),
                SensorsPerDatagram = random.Next(1, 60),
                Key = random.Next(2) == 0 ? Streams.Key : null,
            };

            var receiver = Receiver.Of(Streams.Encode(format, frames, options), options.Key);

            Assert.Equal(format, receiver.Format);
            Assert.Equal([30, 0, 0, 0, 0], receiver.AllCounts);
            Streams.AssertSame(frames, receiver.Frames);
        }
    }

    [Theory]
    [InlineData(1, 0, 294)]
    [InlineData(1, 3, 894)]
    [InlineData(6, 0, 1294)]
    public void GloveFrames_TravelAsCountsInOneDatagram(int frames, int copies, int expectedBytes)
    {
        var datagrams = Streams.OfGlove(12, new EncoderOptions { FramesPerDatagram = frames, Copies = copies });

        Assert.Equal((12 / frames, expectedBytes), (datagrams.Count - 1, datagrams[^2].Length));
    }

    [Fact]
    public void FailedSensor_StillTravelsAsCounts()
    {
        var frames = Streams.Frames(StreamFormat.Glove, 1);
        frames.StatesAt(0)[6..12].Fill(SampleState.Missing);
        frames.ValuesAt(0)[6] = 0.123f;

        var datagrams = Streams.Encode(StreamFormat.Glove, frames, new EncoderOptions());

        Assert.Equal(294, datagrams[0].Length);
        Streams.AssertSame(frames, Receiver.Of(datagrams).Frames);
    }

    [Fact]
    public void SelectedSensors_OthersAreMissingButTheFrameIsWhole()
    {
        var receiver = new Receiver();
        var frames = Streams.Frames(StreamFormat.Glove, 1);
        var encoder = new GloveEncoder("a", StreamFormat.Glove, new EncoderOptions(), bytes => receiver.Take(bytes.ToArray()))
        {
            SendingSensors = 0b110,
        };

        encoder.Add(frames[0]);

        frames.StatesAt(0)[..6].Fill(SampleState.Missing);
        frames.StatesAt(0)[18..].Fill(SampleState.Missing);
        Streams.AssertSame(frames, receiver.Frames);
        Assert.Equal([1, 0, 0, 0, 0], receiver.AllCounts);
    }

    [Theory]
    [InlineData(7200, 7200)]
    [InlineData(-5, 1.1)]
    [InlineData(1.8e9, 1.1)]
    public void TimeJumpsWithinABatch_ShowsAsABreak(double jumpSeconds, double expectedSeconds)
    {
        var frames = new FrameSequence(96);
        frames.AddMeasured(100, new float[96]);
        frames.AddMeasured(100 + jumpSeconds, new float[96]);

        var receiver = Receiver.Of(Streams.Encode(StreamFormat.Glove, frames, new EncoderOptions { FramesPerDatagram = 4 }));

        Assert.Equal([0, expectedSeconds], receiver.Frames.TimesSeconds.ToArray());
    }

    [Theory]
    [InlineData("", 1, 0)]
    [InlineData("-a", 1, 0)]
    [InlineData("a/b", 1, 0)]
    [InlineData("123456789012345678901234567890123", 1, 0)]
    [InlineData("a", 0, 0)]
    [InlineData("a", 30, 3)]
    [InlineData("a", 1, int.MaxValue)]
    [InlineData("a", 20, 0)]
    public void BadIdOrPacking_RefusedBeforeAnythingIsSent(string id, int frames, int copies)
    {
        var layout = new DeviceLayout([new Sensor("arm")], [.. Enumerable.Range(1, 16).Select(number => $"emg{number}")]);
        var options = new EncoderOptions { FramesPerDatagram = frames, Copies = copies };

        Assert.Throws<InvalidInputException>(() => new GloveEncoder(id, new StreamFormat(layout, 100), options, _ => { }));
    }
}
