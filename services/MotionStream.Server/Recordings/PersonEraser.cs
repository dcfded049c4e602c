using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Recordings;

/// <summary>The two steps of deleting a person's data: a recording cannot be deleted while it runs.</summary>
internal sealed class PersonEraser(PersonStore people, RecordingStore recordings, Recorder recorder)
{
    public async Task StopRecordingsAsync(string code)
    {
        foreach (var running in recordings.List(code, RecordingState.Recording).Page)
        {
            await recorder.StopAsync(running.Id);
        }
    }

    public Erasure Erase(string code) => people.Erase(code);
}
