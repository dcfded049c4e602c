using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using MotionStream.Pipeline;
using MotionStream.Recordings;
using MotionStream.Recordings.Xdf;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Hands;
using MotionStream.Signals.Models;

namespace MotionStream.Server.Catalogue;

/// <param name="Label">Null for a negative example.</param>
/// <param name="Recording">The recording in which it was marked; null for a take that was captured alone.</param>
/// <param name="Start">In seconds on the glove's own axis.</param>
internal sealed record TakeEntry(
    long Id, string? Label, string Glove, string? Person, DateTimeOffset CreatedAt, string? Recording, double Start, double End)
{
    /// <summary>That of its glove at the time; null when it was not stated.</summary>
    public HandSide? Side { get; init; }

    /// <summary>That of its glove at the time. The stored frames are as they were measured.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, SensorTurn>? Refit { get; init; }
}

/// <summary>Every take that a model could be taught from, whether captured alone or marked in a recording.</summary>
internal sealed class TakeStore(CatalogueDatabase database, DataFolder folder, PersonStore people, ServiceClock clock)
{
    /// <param name="label">Null for a negative example.</param>
    public TakeEntry Add(string? label, string gloveId, string? person, Recording take)
    {
        ArgumentOutOfRangeException.ThrowIfZero(take.Frames.Count);
        var (start, end) = (take.Frames.TimesSeconds[0], take.Frames.TimesSeconds[^1]);
        (label, person) = (UserText.Line(label, "a label"), people.Ensure(person));
        TakeEntry? entry = null;
        database.InTransaction(() =>
        {
            entry = database.Query(
                $"""
                INSERT INTO takes (label, glove, person, created_at, start_seconds, end_seconds, side, refit)
                VALUES ({label}, {gloveId}, {person}, {clock.Now}, {start}, {end},
                    (SELECT side FROM glove_settings WHERE id = {gloveId}),
                    (SELECT refit FROM glove_settings WHERE id = {gloveId}))
                RETURNING *
                """,
                Read)[0];
            AtomicFile.Write(folder.TakePath(entry.Id), file =>
            {
                var writer = new XdfWriter(file, new XdfSession());
                var track = writer.AddTrack(gloveId, take.Format);
                foreach (var frame in take.Frames)
                {
                    track.Add(frame);
                }

                writer.Finish();
            });
        });
        return entry!;
    }

    /// <summary>The oldest first.</summary>
    public IReadOnlyList<TakeEntry> List() => database.Query($"SELECT * FROM takes ORDER BY id", Read);

    public IReadOnlyList<TakeEntry> In(string recordingId) =>
        database.Query($"SELECT * FROM takes WHERE recording = {recordingId} ORDER BY id", Read);

    public TakeEntry? Find(long id) => database.Query($"SELECT * FROM takes WHERE id = {id}", Read).SingleOrDefault();

    /// <summary>The frames of each take, in the order given. A recording is read once, however many of them it holds.</summary>
    public IReadOnlyList<Recording> Load(IReadOnlyList<TakeEntry> takes)
    {
        var loaded = new Dictionary<long, Recording>();
        foreach (var source in takes.Distinct().GroupBy(take => (Path: PathOf(take), take.Glove)))
        {
            using var reader = RecordingReader.Open(source.Key.Path, new ReadOptions { Stream = source.Key.Glove });
            foreach (var take in source)
            {
                loaded[take.Id] = new Recording(
                    $"take {take.Id}", reader.Format, new FrameSequence(reader.Format.Layout.ChannelCount), []);
            }

            var lastSeconds = source.Max(take => take.End);
            foreach (var block in reader.Blocks().TakeWhile(block => block.TimesSeconds[0] <= lastSeconds))
            {
                var (from, to) = (block.TimesSeconds[0], block.TimesSeconds[^1]);
                foreach (var take in source.Where(take => take.Start <= to && take.End >= from))
                {
                    CopyFrames(block, take, loaded[take.Id].Frames);
                }
            }
        }

        return [.. takes.Select(take => loaded[take.Id])];
    }

    /// <summary>All the frames of a take's glove in its recording, with every take that was ever marked there.</summary>
    public Recording LoadRecordingOf(TakeEntry take) => RecordingReader.ReadAll(
        PathOf(take), new ReadOptions { Name = $"{take.Glove} in recording {take.Recording}", Stream = take.Glove });

    /// <summary>The file of a recording keeps its marker, as the record of what was done.</summary>
    /// <returns>False when there is no such take.</returns>
    public bool Delete(long id)
    {
        File.Delete(folder.TakePath(id));
        return database.Execute($"DELETE FROM takes WHERE id = {id}") > 0;
    }

    private static void CopyFrames(FrameSequence block, TakeEntry take, FrameSequence frames)
    {
        foreach (var frame in block)
        {
            if (frame.TimeSeconds >= take.Start && frame.TimeSeconds <= take.End)
            {
                frames.Add(frame);
            }
        }
    }

    private static TakeEntry Read(SqliteDataReader row) => new(
        row.GetInt64(0),
        row.GetOptionalString(1),
        row.GetString(2),
        row.GetOptionalString(3),
        row.GetTime(4),
        row.GetOptionalString(5),
        row.GetDouble(6),
        row.GetDouble(7))
    {
        Side = row.GetSide(8),
        Refit = row.GetRefit(9),
    };

    private string PathOf(TakeEntry take) => take.Recording is { } id ? folder.RecordingPath(id) : folder.TakePath(take.Id);
}
