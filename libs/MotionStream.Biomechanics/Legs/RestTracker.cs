using System.Numerics;

namespace MotionStream.Biomechanics.Legs;

/// <summary>Notices when a sensor is at rest, and learns its gyroscope's offset meanwhile.</summary>
internal sealed class RestTracker
{
    private const float RestG = 0.05f;

    // Wide enough for the offset of an amplified gyroscope, in °/s as read.
    private const float RestRate = 25;

    private static readonly float Share = Smoother.ShareFor(0.3f);
    private static readonly int SettlingFrames = LegDevice.FramesIn(0.3);
    private static readonly int MemoryFrames = LegDevice.FramesIn(10);

    private Vector3? _level;
    private int _restFrames, _learnedFrames;

    public bool IsStill => _restFrames >= SettlingFrames;

    public Vector3 Offset { get; private set; }

    public void Add(Vector3 acceleration, Vector3 rate)
    {
        var level = Vector3.Lerp(_level ?? acceleration, acceleration, Share);
        _level = level;
        var isResting = Vector3.Distance(acceleration, level) < RestG && rate.Length() < RestRate;
        _restFrames = isResting ? Math.Min(_restFrames + 1, SettlingFrames) : 0;
        if (IsStill)
        {
            _learnedFrames = Math.Min(_learnedFrames + 1, MemoryFrames);

            // As if a few frames had shown no offset, so that one slow turn is not taken for one.
            Offset += (rate - Offset) / (_learnedFrames + SettlingFrames);
        }
    }
}
