using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Tests.Conditioning;

public sealed class WildSampleFilterTests
{
    [Fact]
    public void RunOfWildSamples_RemovedEvenAtTheStart() =>
        Assert.Equal(Enumerable.Repeat<float?>(1, 13), Filter(new(3, [0]), [9e6f, 1, 1, 1, 1, -7e5f, 5e4f, 3e8f, 1, 1, 1, 1, 1]));

    [Fact]
    public void PeakWithinTheTolerance_Kept() => Assert.Equal([0, 4, 0, 0, 0], Filter(new(1, [5]), [0, 4, 0, 6, 0]));

    [Fact]
    public void AnyStreamWithGaps_EqualsTheMedianOfWhatIsPresent()
    {
        var random = new Random(2);
        foreach (var reach in new[] { 1, 2, 3 })
        {
            // One filter for all the streams, since a flush must leave nothing behind.
            var filter = new WildSampleFilter(reach, [0]);
            for (var trial = 0; trial < 300; trial++)
            {
                float?[] samples =
                    [.. Enumerable.Range(0, random.Next(30)).Select(_ => random.Next(5) == 0 ? (float?)null : random.Next(100))];
                var expected = samples.Select((sample, index) =>
                {
                    var window = samples[Math.Max(0, index - reach)..Math.Min(samples.Length, index + reach + 1)].OfType<float>()
                        .Order().ToList();
                    return sample is { } value
                        ? Math.Clamp(value, window[(window.Count - 1) / 2], window[window.Count / 2])
                        : sample;
                });

                Assert.Equal(expected, Filter(filter, samples));
            }
        }
    }

    private static float?[] Filter(WildSampleFilter filter, float?[] samples)
    {
        var output = new FrameSequence(1);
        foreach (var (index, sample) in samples.Index())
        {
            filter.Add(new Frame(index, [sample ?? -1], [sample is null ? SampleState.Missing : SampleState.Measured]), output);
        }

        filter.Flush(output);
        Assert.Equal(samples.Select((_, index) => (double)index), output.TimesSeconds.ToArray());
        return [.. samples.Select((_, index) => output[index].IsLost ? (float?)null : output.ValuesAt(index)[0])];
    }
}
