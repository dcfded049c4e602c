using MotionStream.Signals.Frames;

namespace MotionStream.Cli.Bench;

/// <summary>A number of gloves in constant motion, and the schedule on which their datagrams are due.</summary>
/// <param name="Prefix">The letter that their ids begin with; a glove's index follows it.</param>
internal sealed record BenchLoad(int Gloves, int FramesPerDatagram, double Seconds, char Prefix = 'g')
{
    private static double RateHertz => StreamFormat.Glove.RateHertz;

    public int FramesEach => FrameAt(Seconds);

    public static int FrameAt(double seconds) => (int)Math.Round(seconds * RateHertz);

    /// <summary>
    /// A frame is due to be sent with the last of its datagram, and the gloves are spread evenly over that period.
    /// </summary>
    public double DueSeconds(int glove, int frame)
    {
        var lastOfDatagram = Math.Min(FramesEach, ((frame / FramesPerDatagram) + 1) * FramesPerDatagram) - 1;
        return (lastOfDatagram + ((double)glove / Gloves * FramesPerDatagram)) / RateHertz;
    }
}
