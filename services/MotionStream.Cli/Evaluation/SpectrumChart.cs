using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;
using MotionStream.Cli.Reports;
using MotionStream.Recognition.Features;
using MotionStream.Signals.Conditioning;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Resampling;

namespace MotionStream.Cli.Evaluation;

/// <summary>The spectrum of a take's liveliest channel, before and after the wavelet.</summary>
internal static class SpectrumChart
{
    public static LineChart Of(Recording take, StreamFormat model, Wavelet wavelet)
    {
        var frames = FrameConditioner.Apply(take).Frames;
        var resampler = new Resampler(frames.ChannelCount, take.Format.RateHertz, model.RateHertz);
        var atModelRate = new FrameSequence(frames.ChannelCount);
        foreach (var frame in frames)
        {
            resampler.Add(frame, atModelRate);
        }

        var channel = Enumerable.Range(0, frames.ChannelCount).MaxBy(index => Centred(frames, index).RootMeanSquare());
        var before = Density(Centred(frames, channel), take.Format.RateHertz);
        var layout = new RowLayout(take.Format.Layout, withFlexion: false);
        var rows = new RowMaker(layout, model.RateHertz, wavelet).Apply(atModelRate);
        var after = Density(Centred(rows, channel), model.RateHertz / wavelet.HopFrames());
        var title = $"Spectrum of {take.Format.Layout.Channels[channel].Name}";
        return new LineChart(title, "Hz", "amplitude per √Hz") { LogarithmicX = true, LogarithmicY = true }
            .Line("as measured", before.Select(bin => bin.Hertz), before.Select(bin => bin.Amplitude))
            .Line("after the wavelet", after.Select(bin => bin.Hertz), after.Select(bin => bin.Amplitude));
    }

    /// <summary>The one-sided amplitude spectral density under a Hann window, which does not depend on the rate.</summary>
    internal static (double Hertz, double Amplitude)[] Density(double[] samples, double rateHertz)
    {
        if (samples.Length < 2)
        {
            return [];
        }

        var window = Window.HannPeriodic(samples.Length);
        var bins = samples.Zip(window, (sample, weight) => new Complex(sample * weight, 0)).ToArray();
        Fourier.Forward(bins, FourierOptions.NoScaling);
        var scale = Math.Sqrt(2 / (rateHertz * window.Sum(weight => weight * weight)));
        var binHertz = rateHertz / bins.Length;
        return [.. Enumerable.Range(1, bins.Length / 2).Select(bin => (bin * binHertz, bins[bin].Magnitude * scale))];
    }

    /// <summary>A channel less its mean, which also stands in for what is missing.</summary>
    private static double[] Centred(FrameSequence frames, int channel)
    {
        var values = Enumerable.Range(0, frames.Count)
            .Select(row => frames.StatesAt(row)[channel] == SampleState.Missing ? (double?)null : frames.ValuesAt(row)[channel])
            .ToArray();
        var mean = values.Average();
        return Array.ConvertAll(values, value => (value - mean) ?? 0);
    }
}
