namespace MotionStream.Recordings.Xdf;

internal enum ChunkTag : ushort
{
    FileHeader = 1,
    StreamHeader,
    Samples,
    ClockOffset,
    Boundary,
    StreamFooter,
}
