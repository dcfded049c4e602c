using MathNet.Numerics.Statistics;
using MotionStream.Recognition.Features;
using MotionStream.Recognition.Training;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;

namespace MotionStream.Recognition.Fitting;

/// <summary>Notices a glove on the other hand. While the palm is down, the back of the thumb faces left or right.</summary>
internal sealed class SideCheck(AdaptiveModel model, float taughtLean) : IMountingCheck
{
    private const float PalmDownToleranceG = 0.1f;
    private const float LeastLeanG = 0.4f;
    private const double EnoughSeconds = 3;

    private readonly (int PalmAz, int ThumbAy) _channels = ChannelsOf(model.Rows);
    private int _wrongRows;

    public string Cause => Notices.OtherHand;

    public static float Learn(RowLayout layout, IReadOnlyList<Example> takes)
    {
        var channels = ChannelsOf(layout);
        var leans =
            takes.SelectMany(take => Enumerable.Range(0, take.Rows.Count).Select(row => LeanIn(take.Rows[row], channels)));
        return leans.OfType<float>().DefaultIfEmpty().Median();
    }

    public string? Add(Frame row)
    {
        if (Math.Abs(taughtLean) >= LeastLeanG && LeanIn(row, _channels) is { } lean)
        {
            _wrongRows = Math.Max(0, _wrongRows + (lean * Math.Sign(taughtLean) <= -LeastLeanG ? 1 : -1));
        }

        return _wrongRows >= EnoughSeconds * model.RowsPerSecond ? Describe() : null;
    }

    private static (int, int) ChannelsOf(RowLayout layout) => (
        layout.Device.IndexOfChannel(layout.Hand!.PalmSensor, Axis.Az),
        layout.Device.IndexOfChannel(layout.Hand.SensorsOf(Finger.Thumb)[0], Axis.Ay));

    private static float? LeanIn(Frame row, (int PalmAz, int ThumbAy) channels) =>
        row.States[channels.PalmAz] != SampleState.Missing && row.States[channels.ThumbAy] != SampleState.Missing
        && Math.Abs(row.Values[channels.PalmAz] - 1) <= PalmDownToleranceG
            ? row.Values[channels.ThumbAy]
            : null;

    private string Describe()
    {
        var (set, seen) = (model.Options.Side ?? model.Side) == HandSide.Right ? ("right", "left") : ("left", "right");
        return $"the thumb lies as on a {seen} hand, but the side is set to {set}, so movements may be missed or misnamed; "
            + $"set the side to {seen}";
    }
}
