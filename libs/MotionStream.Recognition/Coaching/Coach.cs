using System.Buffers;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Coaching;

/// <summary>Judges performances of one movement. It keeps nothing between them, so all gloves share it.</summary>
internal sealed class Coach(DeviceLayout layout, Reduction reduction, ReferencePattern reference)
{
    private readonly Aligner _aligner = new(layout, reduction, reference.Mean);
    private readonly FaultFinder _faults = new(layout, reduction.Channels, reference);

    /// <summary>The size of the difference from a reference, over the size of the reference's own motion.</summary>
    public static float Deviation(ReadOnlySpan<float> aligned, float[][] mean, ChannelScaling[] scalings)
    {
        float difference = 0, motion = float.Epsilon;
        for (var row = 0; row < mean.Length; row++)
        {
            var values = aligned.Slice(row * scalings.Length, scalings.Length);
            for (var channel = 0; channel < values.Length; channel++)
            {
                var (centre, scale, weight) = scalings[channel];
                if (weight > 0 && !float.IsNaN(values[channel]))
                {
                    var error = (values[channel] - mean[row][channel]) * scale * weight;
                    var expected = (mean[row][channel] - centre) * scale * weight;
                    difference += error * error;
                    motion += expected * expected;
                }
            }
        }

        return MathF.Sqrt(difference / motion);
    }

    public Attempt Judge(Excerpt performance)
    {
        var memory = ArrayPool<float>.Shared.Rent(reference.Mean.Length * performance.Width);
        var aligned = memory.AsSpan(0, reference.Mean.Length * performance.Width);
        var (path, tempo) = _aligner.Align(performance, aligned);

        // 90 at the teacher's typical deviation, 69 at twice that, 50 at three times.
        var relative = Deviation(aligned, reference.Mean, reduction.Channels) / reference.TypicalDeviation;
        var score = 100 / (1 + (relative * relative / 9));

        // What is as near as the teacher's own takes needs no correction, wherever it touches the corridor.
        var faults = relative > 1 ? _faults.Find(memory) : [];
        var attempt = new Attempt(reference, aligned)
        {
            Path = path,
            Score = (int)MathF.Round(score),
            Tempo = Math.Round(tempo, 2),
            Faults = faults,
        };
        ArrayPool<float>.Shared.Return(memory);
        return attempt;
    }
}
