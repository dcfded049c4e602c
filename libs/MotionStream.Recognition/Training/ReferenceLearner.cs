using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Makes the reference that coaching compares with: the mean of a movement's takes, and a corridor from their spread.
/// </summary>
internal sealed class ReferenceLearner(DeviceLayout layout, Reduction reduction, double rowsPerSecond)
{
    private const int Rounds = 3;

    // What is assumed of a teacher whose spread a single take cannot show, and the least that is believed of any.
    private const float AssumedDeviation = 0.2f;
    private const float LeastDeviation = 0.08f;

    // The least spread anywhere, as a share of a usual movement. It covers the sensors' offsets.
    private const float LeastSpread = 0.04f;

    private static readonly float CorridorDeviations = (float)Normal.InvCDF(0, 1, 0.975);

    public ReferencePattern Learn(IEnumerable<Example> examples)
    {
        Excerpt[] takes = [.. examples.Select(take => take.Excerpt())];
        var length = PatternLearner.TypicalLength(takes);
        var mean = PatternLearner.Mean(takes, take => PatternLearner.EndToEnd(take.Stretch(length)), RestOf);
        var aligned = takes.ToDictionary(take => take, _ => new float[length * layout.ChannelCount]);
        for (var round = 0; round < Rounds; round++)
        {
            var aligner = new Aligner(layout, reduction, mean);
            Array.ForEach(takes, take => aligner.Align(take, aligned[take]));
            mean = PatternLearner.Mean(takes, take => aligned[take], RestOf);
        }

        // A take lies nearer to a mean that it is part of than a new one will.
        var widening = takes.Length > 1 ? MathF.Sqrt((takes.Length + 1f) / (takes.Length - 1)) : 0;
        var deviation = takes.Length > 1
            ? widening * takes.Select(take => Coach.Deviation(aligned[take], mean, reduction.Channels)).Median()
            : AssumedDeviation;
        float[][] tables = [.. takes.Select(take => aligned[take])];
        float[][] halfWidth = [.. mean.Select((values, row) =>
            values.Select((_, channel) => HalfWidth(tables, mean, (row, channel), widening)).ToArray())];
        return new ReferencePattern(length / rowsPerSecond, mean, halfWidth, Math.Clamp(deviation, LeastDeviation, 10));
    }

    private float RestOf(int channel) => reduction.Channels[channel].Centre;

    /// <summary>A few takes give a poor spread at any one point, so its neighbours in time are pooled with it.</summary>
    private float HalfWidth(float[][] takes, float[][] mean, (int Row, int Channel) point, float widening)
    {
        var (centre, scale, _) = reduction.Channels[point.Channel];
        var errors = new RunningStatistics();
        var motion = 0f;
        for (var row = Math.Max(0, point.Row - 1); row <= Math.Min(mean.Length - 1, point.Row + 1); row++)
        {
            motion = Math.Max(motion, Math.Abs(mean[row][point.Channel] - centre));
            foreach (var take in takes)
            {
                if (take[(row * layout.ChannelCount) + point.Channel] - mean[row][point.Channel] is var error
                    && float.IsFinite(error))
                {
                    errors.Push(error);
                }
            }
        }

        var spread = takes.Length > 1 && errors.Count > 0
            ? widening * (float)errors.PopulationStandardDeviation
            : AssumedDeviation * motion;
        return CorridorDeviations * Math.Max(spread, LeastSpread / scale);
    }
}
