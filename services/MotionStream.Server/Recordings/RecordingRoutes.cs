using Microsoft.AspNetCore.Http.HttpResults;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;

namespace MotionStream.Server.Recordings;

internal static class RecordingRoutes
{
    private const int MaximumGloves = 1024;

    public static void MapRecordingLibrary(this RouteGroupBuilder api)
    {
        var all = api.MapGroup("/recordings").WithTags("Recordings");
        all.MapGet(
            "", (RecordingLibrary library, [AsParameters] Paging paging, string? person, string? state) =>
                library.List(person, state, paging))
            .WithSummary("Recordings, newest first, 100 to a page.");
        all.MapPost("", Start).WithSummary("Starts recording some gloves, or all of them.")
            .ProducesProblem(StatusCodes.Status409Conflict).ProducesProblem(StatusCodes.Status507InsufficientStorage);
        all.MapPost("/upload", UploadAsync).WithSummary("Adds the file in the body, of any readable kind and at most 1 GB.")
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge).ProducesProblem(StatusCodes.Status507InsufficientStorage);

        MapOne(all.MapGroup("/{id}").ProducesProblem(StatusCodes.Status404NotFound));
    }

    private static void MapOne(RouteGroupBuilder one)
    {
        one.MapGet("", (string id, RecordingLibrary library) => library.Get(id)).WithSummary("One recording.");
        one.MapDelete("", DeleteAsync).WithSummary("Deletes a recording with its takes and events, stopping it first.");
        one.MapPost("/stop", StopAsync).WithSummary("Stops a recording, and answers when its file is closed.");
        one.MapPost("/takes/start", StartTake).WithSummary("Begins a labelled take with the next frame, and ends any open one.")
            .ProducesProblem(StatusCodes.Status409Conflict);
        one.MapPost(
            "/takes/end",
            (string id, RecordingLibrary library, Recorder recorder) => Mark(library.Get(id), recorder, file => file.EndTake()))
            .WithSummary("Ends the open take with the latest frame.").ProducesProblem(StatusCodes.Status409Conflict);
        one.MapGet("/takes", (string id, RecordingLibrary library, [AsParameters] Paging paging) => paging.Of(library.Takes(id)))
            .WithSummary("The takes marked in a recording.");
        one.MapGet(
            "/events",
            (string id, RecordingLibrary library, EventStore events, [AsParameters] Paging paging, string? glove, string? kind) =>
                events.PageOf(new EventQuery(library.Get(id).Id, null, glove, kind), paging))
            .WithSummary("The events found while it was recorded, oldest first.");
        one.MapGet(
            "/traces", (string id, RecordingLibrary library, [AsParameters] TraceQuery query, CancellationToken cancellation) =>
                library.Traces(id, query, cancellation))
            .WithSummary("One sensor's channels, thinned for drawing.");
        one.MapGet(
            "/download", (string id, RecordingLibrary library, HttpContext context, string? glove, string format = "xdf") =>
                library.Download(id, format, glove, context))
            .WithSummary("The whole recording as XDF, or one glove of it as CSV.")
            .Produces(StatusCodes.Status200OK, null, "application/octet-stream", "text/csv");
    }

    private static Created<RecordingEntry> Start(StartRecording? request, Recorder recorder)
    {
        if (request?.Gloves is { Count: 0 or > MaximumGloves })
        {
            throw new InvalidInputException($"gloves lists 1 to {MaximumGloves} ids; leave it out to record all");
        }

        var gloves = request?.Gloves?.Select(id => Required(id, "a glove's id")).ToHashSet();
        var entry = recorder.Start(gloves, new RecordingDetails(request?.Name, request?.Person, request?.Note));
        return TypedResults.Created(LocationOf(entry), entry);
    }

    private static async Task<Created<Upload>> UploadAsync(
        HttpContext context, RecordingUploads uploads, [AsParameters] UploadQuery query)
    {
        var upload = await uploads.ReceiveAsync(context, query);
        return TypedResults.Created(LocationOf(upload.Recording), upload);
    }

    private static async Task<RecordingEntry> StopAsync(string id, RecordingLibrary library, Recorder recorder)
    {
        await recorder.StopAsync(id);
        return library.Get(id);
    }

    private static async Task<NoContent> DeleteAsync(string id, RecordingLibrary library)
    {
        await library.DeleteAsync(id);
        return TypedResults.NoContent();
    }

    private static NoContent StartTake(string id, TakeStart request, RecordingLibrary library, Recorder recorder)
    {
        var label = Required(request.Label, "a label");
        return request.Glove is null || recorder.Find(id)?.Records(request.Glove) != false
            ? Mark(library.Get(id), recorder, file => file.StartTake(label, request.Glove))
            : throw new InvalidInputException("that glove is not part of this recording");
    }

    private static NoContent Mark(RecordingEntry entry, Recorder recorder, Action<RecordingFile> step) =>
        recorder.Find(entry.Id)?.TryMark(step) == true
            ? TypedResults.NoContent()
            : throw Problems.Conflict("Takes are marked only while a recording is being written.");

    private static string Required(string? text, string what) =>
        UserText.Line(text, what) ?? throw new InvalidInputException($"{what} cannot be empty");

    private static string LocationOf(RecordingEntry entry) => $"{ApiHosting.Prefix}/recordings/{entry.Id}";

    /// <param name="Gloves">Absent for every glove. They need not be connected yet.</param>
    internal sealed record StartRecording(
        IReadOnlyList<string>? Gloves = null, string? Person = null, string? Note = null, string? Name = null);

    /// <param name="Glove">Absent for every glove of the recording.</param>
    internal sealed record TakeStart(string Label, string? Glove = null);
}
