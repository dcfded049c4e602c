using MotionStream.Signals;

namespace MotionStream.Recordings;

/// <summary>Words the warnings and errors about one file, and keeps a damaged file from drowning the user in them.</summary>
internal sealed class ReadingLog(string name, Action<string>? warn)
{
    private const int QuotedLength = 40;

    private Dictionary<FileFault, long> _faults = [];

    public string Name { get; } = name;

    public IReadOnlyDictionary<FileFault, long> Faults => _faults;

    /// <summary>What the place of a row is counted in.</summary>
    public string RowWord { get; set; } = "line";

    /// <summary>Text from the file, short enough for a message.</summary>
    public static string Quote(string text) => text.Length > QuotedLength ? $"'{text[..QuotedLength]}…'" : $"'{text}'";

    /// <summary>The log of a file within this folder or archive, whose faults count towards the whole.</summary>
    public ReadingLog ForPart(string part) => new(Path.Join(Name, part), warn) { _faults = _faults };

    public void Warn(string text) => warn?.Invoke($"{Name}: {text}");

    public void Warn(FileFault fault, string text)
    {
        var count = _faults[fault] = _faults.GetValueOrDefault(fault) + 1;
        var most = fault == FileFault.UnreadableCell ? 20 : 5;
        if (count <= most)
        {
            Warn(count < most ? text : $"{text} (further ones are only counted; 'inspect' gives the total)");
        }
    }

    public InvalidInputException Error(string text, Exception? cause = null) => new($"{Name}: {text}", cause);

    public T Naming<T>(Func<T> create) => InvalidInputException.Naming(Name, create);
}
