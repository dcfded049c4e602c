using System.Text.RegularExpressions;
using MotionStream.Recordings.Phones;

namespace MotionStream.Recordings;

/// <summary>Lists what lies directly in a folder, in the same order on every system, with <c>2</c> before <c>10</c>.</summary>
public static partial class RecordingFolder
{
    /// <summary>The order of names in every list here, and so the order in which a folder's examples are learned.</summary>
    public static IComparer<string> NameOrder { get; } = Comparer<string>.Create((first, second) =>
        string.CompareOrdinal(Padded(first), Padded(second)) is var order and not 0
            ? order
            : string.CompareOrdinal(first, second));

    /// <summary>The files named like recordings, without the notes and hidden files beside them, and phones' exports.</summary>
    public static IReadOnlyList<string> Recordings(string folder) =>
        Visible(Directory.EnumerateFiles(folder).Where(path => RecordingName().IsMatch(Path.GetFileName(path)))
            .Concat(Directory.EnumerateDirectories(folder).Where(PhoneExport.IsFolderOfOne)));

    internal static IReadOnlyList<string> Subfolders(string folder) =>
        Visible(Directory.EnumerateDirectories(folder).Where(path => !PhoneExport.IsFolderOfOne(path)));

    private static List<string> Visible(IEnumerable<string> paths) =>
        [.. paths.Where(path => !HiddenName().IsMatch(Path.GetFileName(path))).OrderBy(Path.GetFileName, NameOrder!)];

    private static string Padded(string name) => Digits().Replace(name, digits => digits.Value.PadLeft(20, '0'));

    [GeneratedRegex(@"^(?!(readme|notes?|licen[cs]e)\.).*\.(csv|tsv|txt|dat|log|xdfz?|ts|zip|gz|bz2)$", RegexOptions.IgnoreCase)]
    private static partial Regex RecordingName();

    [GeneratedRegex(@"^(\.|~\$|__MACOSX$)")]
    private static partial Regex HiddenName();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
