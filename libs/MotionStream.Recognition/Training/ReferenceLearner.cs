using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Coaching;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Warping;

namespace MotionStream.Recognition.Training;

/// <summary>
/// Makes the reference that coaching compares with: the mean of a movement's takes, a corridor from their spread, and the
/// teacher's form.
/// </summary>
internal sealed class ReferenceLearner(RowLayout layout, FeaturePlan plan, double rowsPerSecond)
{
    private const int Rounds = 3;

    // What is assumed of a teacher whose spread a single take cannot show, and the least that is believed of any.
    private const float AssumedDeviation = 0.2f;
    private const float LeastDeviation = 0.08f;

    // The least spread anywhere, as a share of a usual movement. It covers the sensors' offsets.
    private const float LeastSpread = 0.04f;

    private static readonly float CorridorDeviations = (float)Normal.InvCDF(0, 1, 0.975);

    public ReferencePattern Learn(IEnumerable<Example> given, bool isPosture)
    {
        Example[] examples = [.. given];
        isPosture &= PostureCheck.CanSee(layout, plan.Channels);
        Excerpt[] takes = [.. examples.Select(take => take.Excerpt())];
        var length = PatternLearner.TypicalLength(takes);
        var mean = PatternLearner.Mean(takes, take => PatternLearner.EndToEnd(take.Stretch(length)), RestOf);
        var aligned = takes.ToDictionary(take => take, _ => new float[length * layout.Width]);
        for (var round = 0; round < (isPosture ? 1 : Rounds); round++)
        {
            var aligner = new Aligner(layout, plan, mean);
            Array.ForEach(takes, isPosture
                ? take => PostureCheck.Hold(take, aligned[take])
                : take => aligner.Align(take, aligned[take]));
            mean = PatternLearner.Mean(takes, take => aligned[take], RestOf);
        }

        // A take lies nearer to a mean that it is part of than a new one will.
        var widening = takes.Length > 1 ? MathF.Sqrt((takes.Length + 1f) / (takes.Length - 1)) : 0;
        var scorer = new Scorer(layout, plan.Channels, isPosture);
        var deviation = takes.Length > 1
            ? widening * takes.Select(take => scorer.Deviation(aligned[take], mean)).Median()
            : AssumedDeviation;
        float[][] tables = [.. takes.Select(take => aligned[take])];
        float[][] halfWidth = [.. mean.Select((values, row) =>
            values.Select((_, channel) => HalfWidth(tables, mean, (row, channel), widening)).ToArray())];
        Performance[] performances =
            [.. examples.Select(take => new Performance(take.Rows, take.Motion.Start, take.Motion.Length))];
        var form = FormLearner.Learn(new TrackLayout(layout, plan.Channels, length, rowsPerSecond), performances, length);
        return new ReferencePattern(length / rowsPerSecond, mean, halfWidth, Math.Clamp(deviation, LeastDeviation, 10))
        {
            Form = takes.Length > 1 ? form with { Likeness = tables.Select(LikenessToOthers).Median() } : form,
        };

        float LikenessToOthers(float[] take) => scorer.Likeness(take, [.. mean.Select((values, row) => values
            .Select((value, channel) => ((takes.Length * value) - take[(row * layout.Width) + channel]) / (takes.Length - 1))
            .ToArray())]);
    }

    private float RestOf(int channel) => plan.Channels[channel].Centre;

    /// <summary>A few takes give a poor spread at any one point, so its neighbours in time are pooled with it.</summary>
    private float HalfWidth(float[][] takes, float[][] mean, (int Row, int Channel) point, float widening)
    {
        var (centre, scale, _) = plan.Channels[point.Channel];
        var errors = new RunningStatistics();
        var motion = 0f;
        for (var row = Math.Max(0, point.Row - 1); row <= Math.Min(mean.Length - 1, point.Row + 1); row++)
        {
            motion = Math.Max(motion, Math.Abs(mean[row][point.Channel] - centre));
            foreach (var take in takes)
            {
                if (take[(row * layout.Width) + point.Channel] - mean[row][point.Channel] is var error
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
