using Microsoft.AspNetCore.Http.Features;
using MotionStream.Recordings;
using MotionStream.Recordings.Units;
using MotionStream.Recordings.Xdf;
using MotionStream.Server.Api;
using MotionStream.Server.Catalogue;
using MotionStream.Signals;
using MotionStream.Signals.Hands;

namespace MotionStream.Server.Recordings;

/// <summary>The query of an upload. Rate and units are those of the reading flags.</summary>
/// <param name="OtherMotion">All of it is a negative example, as for <c>train --negative</c>.</param>
internal sealed record UploadQuery(
    string? Name, string? Person, string? Note, double? Rate, string? GyroUnit, string? AccelUnit,
    string? Side, bool? OtherMotion);

/// <param name="Warnings">What reading the file skipped or assumed.</param>
internal sealed record Upload(RecordingEntry Recording, IReadOnlyList<string> Warnings);

/// <summary>Takes in a file of any readable kind, and keeps it as XDF.</summary>
internal sealed class RecordingUploads(RecordingStore store, DataFolder folder, RecordingDisk disk)
{
    public const long MaximumBytes = 1L << 30;

    private const long MaximumSamples = 1_000_000_000;
    private const int MaximumTakes = 20_000;
    private const int MaximumAtOnce = 2;

    private readonly Seats _seats = new(MaximumAtOnce, () => Problems.TooMany("Other uploads are under way; try again soon."));

    /// <summary>Where the body lies until it has been read.</summary>
    public static string BodyPath(string recordingPath) => Path.ChangeExtension(recordingPath, ".upload");

    public async Task<Upload> ReceiveAsync(HttpContext context, UploadQuery query)
    {
        using var seat = _seats.Take();
        var warnings = new List<string>();
        var options = new ReadOptions
        {
            Name = UserText.Line(query.Name, "a recording's name") ?? "upload",
            RateHertz = query.Rate,
            GyroscopeUnit = Unit(query.GyroUnit, SensorUnit.ParseGyroscope, "gyroUnit must be deg/s, rad/s or counts:RANGE"),
            AccelerometerUnit = Unit(
                query.AccelUnit, SensorUnit.ParseAccelerometer, "accelUnit must be g, m/s2, mg or counts:RANGE"),
            Warn = warnings.Add,
        };
        var takes = new UploadedTakes(SideOf(query.Side), query.OtherMotion == true);
        AdmitBody(context);
        var entry = store.Begin(new RecordingDetails(query.Name, query.Person, query.Note), _ => false);
        var path = folder.RecordingPath(entry.Id);
        try
        {
            await using (var body = disk.Create(BodyPath(path)))
            {
                await context.Request.Body.CopyToAsync(body, context.RequestAborted);
            }

            var gloves = await Task.Run(() => Convert(path, options, context.RequestAborted));
            if (gloves.Sum(glove => glove.Takes.Count) > MaximumTakes)
            {
                throw new InvalidInputException($"{options.Name}: an upload has at most {MaximumTakes} labelled takes");
            }

            if (takes.IsOtherMotion && gloves.Any(glove => glove.Takes.Count > 0))
            {
                warnings.Insert(0, $"{options.Name}: its labels are ignored, and all of it counts as other motion");
            }

            // Its person may have been erased meanwhile, and the file must not outlive that.
            return store.Find(entry.Id) is not null
                ? new Upload(store.End(entry with { State = RecordingState.Finished }, gloves, takes), warnings)
                : throw Problems.Conflict("The recording was deleted while it was uploaded.");
        }
        catch
        {
            store.Delete(entry);
            throw;
        }
        finally
        {
            File.Delete(BodyPath(path));
        }
    }

    private static SensorUnit? Unit(string? name, Func<string, SensorUnit?> parse, string refusal) =>
        string.IsNullOrEmpty(name) ? null : parse(name) ?? throw new InvalidInputException(refusal);

    private static HandSide? SideOf(string? name) => name switch
    {
        null or "" => null,
        "left" => HandSide.Left,
        "right" => HandSide.Right,
        _ => throw new InvalidInputException("side must be left or right"),
    };

    private void AdmitBody(HttpContext context)
    {
        var room = disk.FreeBytes - RecordingDisk.ReserveBytes;
        if (context.Request.ContentLength > MaximumBytes)
        {
            throw Problems.TooLarge($"An upload has at most {MaximumBytes >> 30} GB.");
        }

        if ((context.Request.ContentLength ?? 0) >= room)
        {
            throw Problems.DiskFull("The disk has no room for this file.");
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Math.Min(MaximumBytes, room);
    }

    private IReadOnlyList<XdfGlove> Convert(string path, ReadOptions options, CancellationToken cancellation)
    {
        // One of our own recordings is kept as it is, with all its gloves and its clock offsets.
        if (XdfFile.Gloves(BodyPath(path), options).Count > 0)
        {
            File.Move(BodyPath(path), path);
            return XdfFile.Mend(path);
        }

        using (var reader = RecordingReader.Open(BodyPath(path), options))
        using (var output = disk.Create(path))
        {
            // A frame's stamp and its two added channels weigh as much as five samples.
            var channels = reader.Format.Layout.ChannelCount;
            var room = (disk.FreeBytes - RecordingDisk.ReserveBytes) / sizeof(float);
            RecordingConverter.WriteXdf(reader, output, Math.Min(MaximumSamples, room) / (channels + 5) * channels, cancellation);
            output.Flush(flushToDisk: true);
        }

        return XdfFile.Gloves(path, options);
    }
}
