using System.IO.Compression;
using MotionStream.Recordings.Input;

namespace MotionStream.Recordings.Phones;

/// <summary>The tables in a folder or a zip archive, by their names without extension.</summary>
internal sealed class PhoneFiles : IDisposable
{
    private readonly Dictionary<string, (string Name, Func<ReadingLog, InputFile> Open)> _tables =
        new(StringComparer.OrdinalIgnoreCase);
    private readonly ZipArchive? _archive;

    private PhoneFiles(ZipArchive? archive) => _archive = archive;

    public IReadOnlyCollection<string> Names => _tables.Keys;

    public static PhoneFiles InFolder(string folder)
    {
        var files = new PhoneFiles(null);
        foreach (var path in Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal))
        {
            files.Add(Path.GetFileName(path), log => InputFile.Open(path, log));
        }

        return files;
    }

    public static PhoneFiles InArchive(string path, ReadingLog log)
    {
        ZipArchive? archive = null;
        try
        {
            archive = ZipFile.OpenRead(path);
            if (archive.GetEntry("[Content_Types].xml") is not null || archive.GetEntry("mimetype") is not null)
            {
                throw log.Error("is a spreadsheet workbook or another document; save it as CSV");
            }

            var files = new PhoneFiles(archive);
            var tables = archive.Entries.Where(
                entry => !entry.FullName.Split('/', '\\').Any(part => part is "meta" or "__MACOSX"));
            foreach (var entry in tables)
            {
                if (!files.Add(entry.Name, entryLog => InputFile.Open(entry, entryLog)))
                {
                    throw log.Error($"holds more than one {entry.Name}; unpack it and give one recording");
                }
            }

            archive = null;
            return files;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw log.Error("is a zip archive that is damaged or cut short", error);
        }
        finally
        {
            archive?.Dispose();
        }
    }

    public bool Has(string name) => _tables.ContainsKey(name);

    /// <returns>The file, and a log that names it.</returns>
    public (InputFile File, ReadingLog Log) Open(string name, ReadingLog log)
    {
        var part = log.ForPart(_tables[name].Name);
        return (_tables[name].Open(part), part);
    }

    public void Dispose() => _archive?.Dispose();

    /// <summary>False when the name is taken.</summary>
    private bool Add(string fileName, Func<ReadingLog, InputFile> open) =>
        Path.GetExtension(fileName).ToLowerInvariant() is not (".csv" or ".tsv" or ".txt" or ".gz")
        || _tables.TryAdd(fileName[..fileName.IndexOf('.')], (fileName, open));
}
