using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MotionStream.Biomechanics.Gait;
using MotionStream.Signals.Analysis;
using MotionStream.Signals.Filters;
using MotionStream.Simulation.Walking;

namespace MotionStream.Benchmarks.Gait;

/// <summary>
/// The published comparison of filters, on modelled strides and the accelerometer alone. Errors are taken against what the
/// same rules find without noise or filter, so they are those of noise and filter only.
/// </summary>
internal sealed class GaitFiltersReport : IReport
{
    private const double CutoffHertz = 25;

    // Forward, sideways and vertical; the source calls the last two Z and Y.
    private static readonly (string, Vector3)[] NoiseLevels = [("13 to 18", new(17, 13, 18)), ("7 to 11", new(11, 7, 11))];

    public string Name => "gait-filters";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        // At this rate the published choice, to drop details 1 to 3, keeps the same band as the published Butterworth filter.
        var feet = new SimulatedFeet { RateHertz = 400, StridesEach = 100 };
        var wavelet = new GaitAnalysis { IgnoresGyroscope = true };
        var unfiltered = wavelet with { Denoise = (_, _) => { } };
        var truths = Strides(unfiltered, feet with { SignalToNoiseDecibels = new(100) });
        (string, GaitAnalysis)[] filters =
        [
            ("Wavelet", wavelet), ("Butterworth", wavelet with { Denoise = LowPass }),
            ("Butterworth, both ways", wavelet with { Denoise = LowPassBothWays }),
            ("Gabor", wavelet with { Denoise = Gabor }), ("None", unfiltered),
        ];
        var phases = GaitPhase.All.Take(5).ToList();
        await output.WriteLineAsync(
            $"| Filter | Noise, dB | Found | {string.Join(" | ", phases.Select(it => $"{it.Title}, %"))} | Moments, ms |");
        await output.WriteLineAsync($"|{string.Concat(Enumerable.Repeat("---|", 9))}");
        foreach (var (name, analysis) in filters)
        {
            foreach (var (level, decibels) in NoiseLevels)
            {
                var found = Strides(analysis, feet with { SignalToNoiseDecibels = decibels });
                var pairs = (from truth in truths
                             from stride in found
                             where stride.Side == truth.Side && Math.Abs(stride.HeelStrike - truth.HeelStrike) < 0.1
                             select (Truth: truth, Found: stride)).ToList();
                var errors = phases.Select(phase => pairs.Select(it => phase.Seconds(it.Found) / phase.Seconds(it.Truth))
                    .OfType<double>().Average(ratio => Math.Abs(ratio - 1)));
                await output.WriteLineAsync(
                    $"| {name} | {level} | {pairs.Count} of {truths.Count} "
                    + $"| {string.Join(" | ", errors.Select(error => $"{100 * error:0.0}"))} "
                    + $"| {1000 * pairs.Average(it => MeanDistance(it.Truth.Moments, it.Found.Moments)):0.0} |");
            }
        }
    }

    private static double MeanDistance(StrideMoments first, StrideMoments second) => new[]
    {
        first.HeelOff - second.HeelOff, first.ToeOff - second.ToeOff, first.MidSwing - second.MidSwing,
        first.HeelStrike - second.HeelStrike, first.FootFlat - second.FootFlat,
    }.Average(Math.Abs);

    private static List<StrideEvent> Strides(GaitAnalysis analysis, SimulatedFeet feet) =>
        [.. AnalysisSession.Run(analysis, feet.Record()).OfType<StrideEvent>()];

    private static void LowPass(Span<float> signal, double rateHertz)
    {
        var filter = Butterworth.LowPass(CutoffHertz, rateHertz, order: 4);
        foreach (ref var value in signal)
        {
            value = (float)filter.Next(value);
        }
    }

    private static void LowPassBothWays(Span<float> signal, double rateHertz)
    {
        for (var pass = 0; pass < 2; pass++)
        {
            LowPass(signal, rateHertz);
            signal.Reverse();
        }
    }

    /// <summary>A short-time Fourier transform in Gaussian windows, rebuilt from the coefficients up to the cutoff.</summary>
    private static void Gabor(Span<float> signal, double rateHertz)
    {
        const int Length = 64, Hop = 8;
        var window = MathNet.Numerics.Window.Gauss(Length, 0.35);
        var (sums, weights, spectrum) = (new double[signal.Length], new double[signal.Length], new Complex[Length]);
        for (var start = Hop - Length; start < signal.Length; start += Hop)
        {
            for (var index = 0; index < Length; index++)
            {
                spectrum[index] = window[index] * signal[Math.Clamp(start + index, 0, signal.Length - 1)];
            }

            Fourier.Forward(spectrum);
            var kept = (int)(CutoffHertz * Length / rateHertz);
            spectrum.AsSpan((kept + 1)..^kept).Clear();
            Fourier.Inverse(spectrum);
            for (var index = Math.Max(0, -start); index < Math.Min(Length, signal.Length - start); index++)
            {
                sums[start + index] += window[index] * spectrum[index].Real;
                weights[start + index] += window[index] * window[index];
            }
        }

        sums.Zip(weights, (sum, weight) => (float)(sum / weight)).ToArray().CopyTo(signal);
    }
}
