namespace MotionStream.Pipeline.Gloves;

/// <summary>
/// What became of some frames. Each that was sent is either received or lost; the other counts tell more about them.
/// </summary>
/// <param name="Shed">Received, but dropped under overload instead of being analysed.</param>
/// <param name="Analysed">Passed through the analysers, the stand-ins for lost frames included.</param>
public readonly record struct FrameTally(
    long Received, long Lost, long Recovered, long Interpolated, long Late, long Duplicated, long Shed, long Analysed)
{
    public static FrameTally operator +(FrameTally left, FrameTally right) => new(
        left.Received + right.Received,
        left.Lost + right.Lost,
        left.Recovered + right.Recovered,
        left.Interpolated + right.Interpolated,
        left.Late + right.Late,
        left.Duplicated + right.Duplicated,
        left.Shed + right.Shed,
        left.Analysed + right.Analysed);
}
