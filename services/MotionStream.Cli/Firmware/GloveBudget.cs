using System.Text;
using MotionStream.Recognition;
using MotionStream.Signals;
using MotionStream.Signals.Layouts;

namespace MotionStream.Cli.Firmware;

/// <summary>What a model would take of a glove.</summary>
internal sealed class GloveBudget(AdaptiveModel model)
{
    public const int MostRamBytes = 100_000;

    // What the application's partition has left beside Wi-Fi.
    public const int MostFlashBytes = 600_000;

    // Every pattern is read from flash for every row. This is two fifths of what two lines carry at 80 MHz.
    public const int MostReadBytesPerSecond = 8_000_000;

    // Below the first, the service filters wild samples in a way that the firmware does not; the sensors run at the second.
    private const int LowestRateHertz = 100;
    private const int HighestRateHertz = 400;

    // The sizes of the firmware's structures. Each exported file has the C compiler confirm that their sum is enough.
    private const int FixedRamBytes = 46_500;
    private const int CellBytes = 52;
    private const int PatternBytes = 8;
    private const int PastRowBytes = 16;
    private const int RowBytes = 388;
    private const int FlexionBytes = 8;
    private const int SteepestSlope = 3;

    private readonly int[] _patternRows =
        [.. model.Data.Movements.SelectMany(movement => movement.Patterns).Select(rows => rows.Length)];

    public int RateHertz => (int)Math.Round(model.Format.RateHertz);

    public int Cells => _patternRows.Sum();

    /// <summary>The longest path, and then the longest wait for a decision: a pattern's length, or at most a second.</summary>
    public int PastRows => (SteepestSlope * _patternRows.Max()) + Math.Max(_patternRows.Max(), (int)model.RowsPerSecond + 1) + 1;

    public int SlidingLevels => model.Data.Plan.Wavelet.WindowLevels - model.Data.Plan.Wavelet.HopLevels;

    /// <summary>The rows that the sliding levels remember.</summary>
    public int Partners => (1 << SlidingLevels) - 1;

    /// <summary>The whole core, its queue of frames included.</summary>
    public long RamBytes =>
        FixedRamBytes + ((long)Cells * CellBytes) + (_patternRows.Length * PatternBytes) + (PastRows * PastRowBytes)
        + (Partners * RowBytes) + (model.Rows.Joints.Count * FlexionBytes);

    /// <summary>The patterns, and the matrix that mixes features.</summary>
    public long FlashBytes =>
        (long)(Cells + (model.Data.Plan.Mixing?.Length ?? 0)) * model.Data.Plan.Features.Length * sizeof(float);

    public long ReadBytesPerSecond => (long)(FlashBytes * model.RowsPerSecond);

    /// <exception cref="InvalidInputException">The model cannot run on a glove.</exception>
    public void Require(string path)
    {
        var cause = FindMismatch()
            ?? Excess(RamBytes, MostRamBytes, "of RAM")
            ?? Excess(FlashBytes, MostFlashBytes, "of flash")
            ?? Excess(ReadBytesPerSecond, MostReadBytesPerSecond, "from flash each second");
        if (cause is not null)
        {
            throw new InvalidInputException($"{path}: cannot run on a glove: {cause}");
        }
    }

    private static string? Excess(long bytes, int most, string what) =>
        bytes > most ? $"it needs {bytes:N0} bytes {what}, and has {most:N0}; train with --quick, or on fewer movements" : null;

    private string? FindMismatch()
    {
        if (!model.Format.Layout.Equals(DeviceLayout.Glove))
        {
            return "it was not trained on the glove's sensors, 1 to 16 with six axes each";
        }

        if (RateHertz is < LowestRateHertz or > HighestRateHertz)
        {
            return $"its rate is {RateHertz} Hz, not {LowestRateHertz} to {HighestRateHertz}";
        }

        var fitsDatagram = model.Movements.All(name => Encoding.UTF8.GetByteCount(name) is > 0 and <= byte.MaxValue);
        return fitsDatagram ? null : "the name of a movement must have 1 to 255 bytes";
    }
}
