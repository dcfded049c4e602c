using MotionStream.Signals.Frames;
using MotionStream.Signals.Resampling;

namespace MotionStream.Signals.Tests.Resampling;

public sealed class ResamplerTests
{
    [Theory]
    [InlineData(212, 25)]
    [InlineData(1600, 212)]
    [InlineData(100, 50)]
    [InlineData(100, 212)]
    public void Sine_KeepsItsShapeAndTimes(double fromHertz, double toHertz)
    {
        var resampler = new Resampler(1, fromHertz, toHertz);
        var output = new FrameSequence(1);

        for (var index = 0; index < 10 * fromHertz; index++)
        {
            resampler.Add(new Frame(index / fromHertz, [(float)Math.Sin(3 * index / fromHertz)], [SampleState.Measured]), output);
        }

        Assert.Equal(10 * toHertz, output.Count);
        for (var index = 1; index < output.Count; index++)
        {
            Assert.Equal(1 / toHertz, output.TimesSeconds[index] - output.TimesSeconds[index - 1], 1e-6);
            Assert.Equal(Math.Sin(3 * output.TimesSeconds[index]), output.ValuesAt(index)[0], 0.01);
        }
    }

    [Fact]
    public void MissingSamples_AreLeftOutOfTheMean()
    {
        var resampler = new Resampler(2, 100, 50);
        var output = new FrameSequence(2);

        resampler.Add(new Frame(0, [4, 99], [SampleState.Measured, SampleState.Missing]), output);
        resampler.Add(new Frame(0.01, [99, 99], [SampleState.Missing, SampleState.Missing]), output);

        Assert.Equal(4, output.ValuesAt(0)[0]);
        Assert.Equal(SampleState.Missing, output.StatesAt(0)[1]);
    }
}
