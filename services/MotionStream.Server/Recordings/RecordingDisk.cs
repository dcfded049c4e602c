using MotionStream.Server.Catalogue;

namespace MotionStream.Server.Recordings;

/// <summary>The disk under the recordings. Tests replace it with one that fills up or stalls.</summary>
internal class RecordingDisk(DataFolder folder)
{
    /// <summary>Recording stops with this much left, so that the catalogue, the log and the system can still write.</summary>
    public const long ReserveBytes = 64 << 20;

    public virtual long FreeBytes => new DriveInfo(folder.Recordings).AvailableFreeSpace;

    public bool IsFull => FreeBytes < ReserveBytes;

    /// <summary>Unbuffered, so that what has been written outlives the process.</summary>
    public virtual FileStream Create(string path) =>
        new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
}
