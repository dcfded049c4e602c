using Microsoft.AspNetCore.Http.HttpResults;
using MotionStream.Server.Access;

namespace MotionStream.Server.Recordings;

internal static class RecorderRoutes
{
    public static void MapRecorder(this RouteGroupBuilder api)
    {
        var recorder = api.MapGroup("/recorder").WithTags("Recordings");
        recorder.MapGet("", State).WithSummary("The recorder's alarm, its free space and what it is recording.").AllowReadToken();
        recorder.MapDelete("/alarm", ClearAlarm).WithSummary("Clears the alarm.");
    }

    private static RecorderState State(Recorder recorder, RecorderStatus status, RecordingDisk disk) =>
        new(status.Alarm, disk.FreeBytes, [.. recorder.Running.Select(recording => recording.Id)]);

    private static NoContent ClearAlarm(RecorderStatus status)
    {
        status.Clear();
        return TypedResults.NoContent();
    }

    /// <param name="Recording">The ids of the recordings under way.</param>
    internal sealed record RecorderState(string? Alarm, long FreeBytes, IReadOnlyList<string> Recording);
}
