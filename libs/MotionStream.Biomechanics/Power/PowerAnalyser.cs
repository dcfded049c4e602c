using MotionStream.Signals.Analysis;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Inertial;
using MotionStream.Signals.Layouts;

namespace MotionStream.Biomechanics.Power;

internal sealed class PowerAnalyser : IAnalyser
{
    private const double LongestGapSeconds = 0.5;
    private const string LimbMessage = "the sensor swings as a limb does, so the inertial work is far above the body's";

    private readonly SensorFeed _feed;
    private readonly GravityCheck _gravity;
    private readonly BodyMotion _motion;
    private readonly PeakFinder _peaks;
    private readonly Walk _walk;
    private readonly Notices _notices;

    public PowerAnalyser(PowerAnalysis settings, StreamFormat format)
    {
        var sensor =
            format.Layout.ChooseOne(settings.Sensor, Axes.Accelerometer, "waist", "back", "lumbar", "pelvis", "hip", "thigh");
        _feed = new SensorFeed(format, sensor, LongestGapSeconds);

        // A gyroscope of the wrong scale would turn gravity into work.
        var usesGyroscope = _feed.HasGyroscope && !format.UnitsAssumed;
        _gravity = new GravityCheck(format.RateHertz);
        _motion = new BodyMotion(format.RateHertz, usesGyroscope);
        _peaks = new PeakFinder(format.RateHertz);
        _walk = new Walk(settings, usesGyroscope);
        _notices = new Notices(settings.Name);
        _notices.RaiseIf(
            !_feed.HasGyroscope, Notices.NoGyroscope, "there is no gyroscope, so work is that of the vertical motion alone");
        _notices.RaiseIf(
            format.UnitsAssumed,
            Notices.UnknownUnits,
            "the sensors' scale is assumed, so work is that of the vertical motion alone, and only as right as that scale");
    }

    public void Process(FrameSequence frames, ICollection<MotionEvent> events)
    {
        foreach (var frame in frames)
        {
            foreach (var sample in _feed.Take(frame))
            {
                if (sample.StartsAfresh)
                {
                    _peaks.Reset();
                    _walk.End();
                }

                _gravity.Add(sample);
                _motion.Add(sample);
                if (_peaks.Add(sample, _motion.Effort) is { } peak && !_gravity.Fails)
                {
                    _walk.Add(peak, frame.TimeSeconds, events);
                }
            }

            _notices.RaiseIf(_gravity.Fails, Notices.NoGravity, GravityCheck.Message);
            _notices.RaiseIf(_walk.SwingsLikeALimb, Notices.OnALimb, LimbMessage);
            _notices.Tell(frame.TimeSeconds, events);
        }
    }

    public void Finish(ICollection<MotionEvent> events) => _feed.Reset();
}
