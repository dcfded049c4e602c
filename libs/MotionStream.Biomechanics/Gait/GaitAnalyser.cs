using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;

namespace MotionStream.Biomechanics.Gait;

/// <summary>Reports each stride as soon as its foot lies flat again.</summary>
internal sealed class GaitAnalyser : IAnalyser
{
    // A line across more than half a swing would make up its moments.
    private const double LongestGapSeconds = 0.2;

    private readonly Foot[] _feet;
    private readonly Notices _notices;
    private readonly Pace _pace = new();
    private double _nowSeconds;

    public GaitAnalyser(GaitAnalysis settings, StreamFormat format)
    {
        _feet =
        [
            .. from foot in settings.FeetOf(format.Layout)
               let feed = new SensorFeed(format, foot.Sensor, LongestGapSeconds)
               let usesGyroscope = feed.HasGyroscope && !settings.IgnoresGyroscope
               select new Foot(
                   feed,
                   foot.Side,
                   new GravityCheck(format.RateHertz),
                   new SwingFinder(format, usesGyroscope),
                   new MomentFinder(format, usesGyroscope, settings.Denoise)),
        ];
        _notices = new Notices(settings.Name);
        _notices.RaiseIf(
            !settings.IgnoresGyroscope && _feet.Any(foot => !foot.Feed.HasGyroscope),
            Notices.NoGyroscope,
            "there is no gyroscope, so the moments come from the accelerometer alone and are less exact");
        _notices.RaiseIf(
            format.UnitsAssumed, Notices.UnknownUnits, "the sensors' scale is assumed; if it is far off, strides are missed");
    }

    public void Process(FrameSequence frames, ICollection<MotionEvent> events)
    {
        foreach (var frame in frames)
        {
            _nowSeconds = frame.TimeSeconds;
            _notices.Tell(_nowSeconds, events);
            foreach (var foot in _feet)
            {
                foreach (var sample in foot.Feed.Take(frame))
                {
                    foot.Gravity.Add(sample);
                    Report(foot, foot.Swings.Add(sample), events);
                }

                _notices.RaiseIf(foot.Gravity.Fails, Notices.NoGravity, GravityCheck.Message);
            }
        }
    }

    public void Finish(ICollection<MotionEvent> events)
    {
        foreach (var foot in _feet)
        {
            Report(foot, foot.Swings.Finish(), events);
            foot.Feed.Reset();
        }
    }

    private void Report(Foot foot, Swing swing, ICollection<MotionEvent> events)
    {
        if (swing.Samples.IsEmpty)
        {
            return;
        }

        if (!foot.Gravity.Fails && foot.Moments.Find(swing) is { } moments)
        {
            var stride = new StrideEvent(foot.Feed.Name, foot.Side, moments, _nowSeconds)
            {
                InterpolatedShare = swing.InterpolatedShare(),
                FollowsOn = swing.FollowsOn && foot.LastSwingWasStride,
            };
            events.Add(_pace.Measure(stride));
            foot.LastSwingWasStride = true;
        }
        else
        {
            foot.LastSwingWasStride = false;
        }
    }

    private sealed record Foot(SensorFeed Feed, Side? Side, GravityCheck Gravity, SwingFinder Swings, MomentFinder Moments)
    {
        public bool LastSwingWasStride { get; set; }
    }
}
