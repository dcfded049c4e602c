using MotionStream.Recognition.Features;
using MotionStream.Signals.Frames;

namespace MotionStream.Recognition.Training;

/// <summary>Narrows the wavelet levels in time down to those that the rate and the movements' bandwidth allow.</summary>
internal static class WaveletLevels
{
    // Rows slower than this would delay decisions; faster ones would only carry tremor and noise.
    private const double SlowestRowsPerSecond = 10;
    private const double FastestRowsPerSecond = 45;

    // The share of the movements' energy that the approximation has to keep.
    private const double KeptEnergy = 0.95;

    // The shortest movement has to keep its shape at double speed, with half of these.
    private const int LeastTypicalRows = 16;

    /// <summary>The deepest level that keeps the movements, and then its neighbours.</summary>
    public static Wavelet[] Candidates(Corpus corpus)
    {
        var rate = corpus.Format.RateHertz;
        var shallowest = Math.Max(0, (int)Math.Ceiling(Math.Log2(rate / FastestRowsPerSecond)));
        var shortest =
            corpus.Takes(new(shallowest, shallowest)).GroupBy(take => take.Movement)
                .Min(takes => takes.Average(take => take.Motion.Length));
        var deepest = Math.Min(
            (int)Math.Log2(rate / SlowestRowsPerSecond), shallowest + (int)Math.Log2(Math.Max(1, shortest / LeastTypicalRows)));

        var full = Energy(corpus, shallowest);
        var level = shallowest;
        while (level < deepest && Energy(corpus, level + 1) >= KeptEnergy * full)
        {
            level++;
        }

        // The window is what loses the details, so it gets that level, and the hop is half of it where the rate allows.
        var hop = Math.Max(shallowest, level - 1);
        return [.. new[] { hop, hop + 1, hop - 1 }
            .Where(candidate => candidate == hop || (candidate >= shallowest && candidate < deepest))
            .Select(Sliding)];
    }

    /// <summary>Windows overlap by half. Without any averaging there is nothing to slide.</summary>
    private static Wavelet Sliding(int hopLevels) => new(hopLevels > 0 ? hopLevels + 1 : 0, hopLevels);

    /// <summary>The Haar transform keeps energy, so what an approximation lacks lies in the details above its band.</summary>
    private static double Energy(Corpus corpus, int level)
    {
        var sum = 0.0;
        foreach (var take in corpus.Takes(new(level, level)))
        {
            for (var index = take.Motion.Start; index < take.Motion.Start + take.Motion.Length; index++)
            {
                var row = take.Rows[index];
                foreach (var (channel, (centre, scale, _)) in corpus.Scalings.Take(corpus.Format.Layout.ChannelCount).Index())
                {
                    // Capped, so that a wild sample which got through does not pass for bandwidth.
                    var size = row.States[channel] == SampleState.Missing
                        ? 0
                        : Math.Min(10, Math.Abs(row.Values[channel] - centre) * scale);
                    sum += size * size;
                }
            }
        }

        return sum * (1 << level);
    }
}
