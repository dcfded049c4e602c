using MotionStream.Recordings;
using MotionStream.Recordings.Xdf;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;

namespace MotionStream.Server.Recordings;

/// <param name="Start">In seconds on the glove's own axis.</param>
internal sealed record MarkedTake(string Glove, string? Label, double Start, double End)
{
    public static IEnumerable<MarkedTake> In(XdfGlove glove) =>
        glove.Takes.Select(take => new MarkedTake(glove.Name, take.Label, take.StartSeconds, take.EndSeconds));
}

/// <summary>Recordings as the routes see them, running or not. An unknown id is a 404.</summary>
internal sealed class RecordingLibrary(RecordingStore store, TakeStore takes, Recorder recorder, DataFolder folder)
{
    public const int RecordingsOnAPage = 100;

    public IReadOnlyList<RecordingEntry> List(string? person, string? state, Paging paging)
    {
        var wanted = state is null ? (RecordingState?)null
            : Enum.GetValues<RecordingState>().Cast<RecordingState?>()
                .FirstOrDefault(known => $"{known}".Equals(state, StringComparison.OrdinalIgnoreCase))
                ?? throw new InvalidInputException("state must be recording, finished, interrupted or failed");
        var (page, total) = store.List(person, wanted, paging.Offset, paging.CheckedLimit(RecordingsOnAPage));
        paging.SetTotal(total);
        return [.. page.Select(recorder.Current)];
    }

    public RecordingEntry Get(string id) =>
        recorder.Current(
            store.Find(id) ?? throw Problems.NotFound("There is no such recording."));

    public IReadOnlyList<MarkedTake> Takes(string id) =>
        recorder.Find(Get(id).Id) is { } running
            ? [.. running.Progress.Gloves.SelectMany(MarkedTake.In)]
            : [.. takes.In(id).Select(take => new MarkedTake(take.Glove, take.Label, take.Start, take.End))];

    public RecordingTraces Traces(string id, TraceQuery query, CancellationToken cancellation)
    {
        using var reader = Open(id, query.Glove, out var glove);
        return RecordingTraces.Of(reader, glove, query, cancellation);
    }

    public IResult Download(string id, string format, string? glove, HttpContext context)
    {
        switch (format)
        {
            case "xdf":
                var file = new FileStream(
                    PathOf(Get(id)), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
                return Results.File(file, "application/octet-stream", $"{id}.xdf", enableRangeProcessing: true);
            case "csv":
                var reader = Open(id, glove, out _);
                context.Response.RegisterForDispose(reader);
                return Results.Stream(
                    body => WriteCsvAsync(reader, body, context.RequestAborted), "text/csv; charset=utf-8", $"{id}.csv");
            default:
                throw new InvalidInputException("format must be xdf or csv");
        }
    }

    public async Task DeleteAsync(string id)
    {
        var entry = Get(id);
        await recorder.StopAsync(id);
        store.Delete(entry);
    }

    private static async Task WriteCsvAsync(RecordingReader reader, Stream body, CancellationToken cancellation)
    {
        using var text = new MemoryStream();
        var writer = new CsvRecordingWriter(text, reader.Format);
        foreach (var block in reader.Blocks(cancellation))
        {
            writer.Write(block, reader.Labels);
            await body.WriteAsync(text.GetBuffer().AsMemory(0, (int)text.Length), cancellation);
            text.SetLength(0);
        }
    }

    private RecordingReader Open(string id, string? gloveId, out RecordedGlove glove)
    {
        var entry = Get(id);
        glove = entry.Gloves.Where(recorded => (gloveId ?? recorded.Id) == recorded.Id).ToList() is [var only] ? only
            : throw new InvalidInputException(entry.Gloves.Count == 0
                ? "the recording holds no frames"
                : $"glove must be one of {string.Join(", ", entry.Gloves.Select(recorded => recorded.Id))}");
        return RecordingReader.Open(PathOf(entry), new ReadOptions { Name = id, Stream = glove.Id });
    }

    private string PathOf(RecordingEntry entry) =>
        folder.RecordingPath(entry.Id) is var path && File.Exists(path)
            ? path
            : throw Problems.NotFound("The recording's file is not in the data folder.");
}
