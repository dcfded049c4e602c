using System.Collections.ObjectModel;
using System.Text;
using MotionStream.Recordings.Timing;
using MotionStream.Recordings.Units;

namespace MotionStream.Recordings;

/// <summary>What the user knows about a file. Whatever is given here overrules what the file says or suggests.</summary>
public sealed record ReadOptions
{
    public double? RateHertz { get; init; }

    public SensorUnit? GyroscopeUnit { get; init; }

    public SensorUnit? AccelerometerUnit { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    /// <summary>
    /// From a column's header, or its number counted from 1, to the name that it would have in our own CSV
    /// (<c>time</c>, <c>gx_1</c>, <c>label</c>), or to <c>counter</c> or <c>ignore</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The code page of text that is not Unicode.</summary>
    public Encoding? CodePage { get; init; }

    /// <summary>Which glove to read from a recording of several.</summary>
    public string? Stream { get; init; }

    /// <summary>What messages call the file, where its path would mean nothing to the user.</summary>
    public string? Name { get; init; }

    /// <summary>Hears of whatever was skipped or guessed, in lines that name the file and the place.</summary>
    public Action<string>? Warn { get; init; }
}
