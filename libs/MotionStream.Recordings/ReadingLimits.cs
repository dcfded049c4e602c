namespace MotionStream.Recordings;

/// <summary>Beyond these a file is refused at once. They are stated in docs/files.md.</summary>
internal static class ReadingLimits
{
    public const int Columns = 1024;
    public const int LineBytes = 1 << 20;
    public const int LinesAboveHeader = 200;
    public const int LabelLength = 256;
    public const int Labels = 1_000_000;
    public const int Streams = 10_000;
    public const int ChunkBytes = 32 << 20;
    public const long DecompressedBytes = 32L << 30;

    /// <summary>Recordings shrink 2 to 10 times. The ratio is checked only past <see cref="FreelyDecompressedBytes"/>.</summary>
    public const int CompressionRatio = 200;

    public const long FreelyDecompressedBytes = 32 << 20;

    /// <summary>For commands that hold a whole recording: 1 GB, or 2.7 hours of a 96-channel glove.</summary>
    public const long SamplesInMemory = 200_000_000;

    /// <summary>No sensor reads this much in any unit, and sums of squares of anything smaller stay finite.</summary>
    public const double SampleMagnitude = 1e12;

    /// <summary>Beyond this, a time in seconds no longer resolves a microsecond.</summary>
    public const double TimeSeconds = 4e9;
}
