using System.Text.Json;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Wavelets;

namespace MotionStream.Signals.Tests.Wavelets;

public sealed class HaarTests
{
    private const string Python = "/usr/bin/python3";

    [Fact]
    public async Task EveryLengthAndLevel_EqualsPyWavelets()
    {
        var hasPyWavelets = File.Exists(Python) && (await ExternalProgram.Run(Python, "-c", "import pywt")).ExitCode == 0;
        ExternalProgram.SkipUnlessInstalled(hasPyWavelets, "python3-pywt");
        var random = new Random(1);
        float[] signal = [.. Enumerable.Range(0, 70).Select(_ => (random.NextSingle() * 20) - 10)];
        const string Script = """
            import json, sys, pywt
            x = json.loads(sys.argv[1])
            print(json.dumps([[list(pywt.wavedec(x[:n], 'db1', 'symmetric', level)[0]) for level in range(6)]
                for n in range(1, 71)]))
            """;

        var result = await ExternalProgram.Run(Python, "-W", "ignore", "-c", Script, JsonSerializer.Serialize(signal));

        var byLength = JsonSerializer.Deserialize<float[][][]>(result.Output)!;
        Assert.Equal(signal.Length, byLength.Length);
        foreach (var (last, byLevel) in byLength.Index())
        {
            foreach (var (levels, expected) in byLevel.Index())
            {
                var rows = HaarCascade.Apply(Frames(signal[..(last + 1)]), levels);
                var sliding = Enumerable.Range(0, rows.Count).Select(row => rows.ValuesAt(row)[^1] * MathF.Pow(2, levels / 2f));
                Assert.Equal(expected, Haar.Approximate(signal.AsSpan(0, last + 1), levels), AreClose);
                Assert.Equal(expected, sliding, AreClose);
                Assert.Equal(rows.ValuesAt(0)[0], rows.ValuesAt(0)[^1]);
            }
        }
    }

    [Fact]
    public void MissingSample_TakesItsPartnersValue()
    {
        var frames = Frames([1, 3, 1000, 7, 1000, 1000]);
        Array.ForEach([2, 4, 5], index => frames.StatesAt(index).Fill(SampleState.Missing));

        var rows = HaarCascade.Apply(frames, 1);

        Assert.Equal([1.0, 3, 5], rows.TimesSeconds.ToArray());
        Assert.Equal((2, 7), (rows.ValuesAt(0)[0], rows.ValuesAt(1)[0]));
        Assert.True(rows[1].IsComplete && rows[2].IsLost);
    }

    private static bool AreClose(float expected, float actual) => Math.Abs(expected - actual) < 1e-4;

    /// <summary>The signal on 19 channels, so that both the vectors and the channels left over are used.</summary>
    private static FrameSequence Frames(float[] signal)
    {
        var frames = new FrameSequence(19);
        foreach (var (index, value) in signal.Index())
        {
            frames.AddMeasured(index, [.. Enumerable.Repeat(value, frames.ChannelCount)]);
        }

        return frames;
    }
}
