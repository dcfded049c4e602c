namespace MotionStream.Biomechanics.Legs;

/// <summary>
/// Estimates the rotation that a clipped gyroscope left out, once the clip has ended: the area under a parabola that leaves and
/// rejoins the limit at the slopes seen on either side.
/// </summary>
internal sealed class ClipBridge
{
    // A heel strike can make a slope as steep as it likes, but no swing is this much faster than the limit.
    private const float LargestMeanExcess = 0.6f;

    private float _last, _beforeLast, _limit, _entrySlope;
    private int _clippedFrames;

    /// <returns>The sum of the rates that were cut off, on the second frame after a clip; otherwise zero.</returns>
    public float Add(float rate, bool isClipped)
    {
        var lost = 0f;
        if (isClipped)
        {
            if (_clippedFrames++ == 0)
            {
                (_limit, _entrySlope) = (rate, Math.Max(Math.Abs(_last - _beforeLast), Math.Abs(rate - _last)));
            }
        }
        else if (_clippedFrames > 0 && _last != _limit)
        {
            var exitSlope = Math.Max(Math.Abs(rate - _last), Math.Abs(_last - _limit));
            var meanExcess =
                Math.Min(Math.Min(_entrySlope, exitSlope) * _clippedFrames / 6, LargestMeanExcess * Math.Abs(_limit));
            lost = MathF.CopySign(meanExcess * _clippedFrames, _limit);
            _clippedFrames = 0;
        }

        (_beforeLast, _last) = (_last, isClipped ? _limit : rate);
        return lost;
    }
}
