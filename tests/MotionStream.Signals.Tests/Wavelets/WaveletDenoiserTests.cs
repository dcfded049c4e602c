using MotionStream.Signals.Wavelets;

namespace MotionStream.Signals.Tests.Wavelets;

public sealed class WaveletDenoiserTests
{
    [Fact]
    public void OneLevel_IsAnalysisAndSynthesisWithDaubechies4()
    {
        double[] scaling =
            [0.2303778133, 0.7148465706, 0.6308807679, -0.0279837694, -0.1870348117, 0.0308413818, 0.0328830117, -0.0105974018];
        var signal = new float[31];
        signal[15] = 1;

        WaveletDenoiser.DropDetails(signal, levels: 1);

        Assert.All(signal, (value, index) =>
            Assert.Equal(
                scaling.Zip(scaling.Skip(Math.Abs(index - 15)), (first, second) => first * second).Sum() / 2, value, 1e-6));
    }

    [Fact]
    public void SlowWave_StaysInPlace_AndQuickOneGoes()
    {
        static float Wave(double hertz, int index) => (float)Math.Sin(Math.Tau * hertz * index / 400);
        var signal = Enumerable.Range(0, 400).Select(index => Wave(5, index) + Wave(90, index)).ToArray();

        WaveletDenoiser.DropDetails(signal, WaveletDenoiser.LevelsAbove(25, 400));

        Assert.All(Enumerable.Range(60, 280), index => Assert.Equal(Wave(5, index), signal[index], 0.01));
    }
}
