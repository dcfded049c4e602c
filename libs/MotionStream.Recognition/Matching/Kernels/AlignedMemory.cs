using System.Runtime.InteropServices;

namespace MotionStream.Recognition.Matching.Kernels;

/// <summary>A 512-bit load is a whole cache line. One that straddles two lines reads both, and so takes twice as long.</summary>
internal static class AlignedMemory
{
    private const int LineBytes = 64;

    /// <summary>Zeros that begin on a cache line, and that the garbage collector will not move off it.</summary>
    public static ArraySegment<float> Allocate(int count)
    {
        var array = GC.AllocateArray<float>(count + (LineBytes / sizeof(float)), pinned: true);
        var bytesToLine = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (LineBytes - 1));
        return new ArraySegment<float>(array, bytesToLine / sizeof(float), count);
    }
}
