using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PermPS.Kernels;

/// <summary>
/// Zeroed memory that starts on a cache line, so that no vector straddles two. The collector frees it.
/// </summary>
internal readonly struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] array;
    private readonly int start;
    private readonly int length;

    public AlignedBuffer(int length)
    {
        int slack = CacheLine / Unsafe.SizeOf<T>();
        array = GC.AllocateArray<T>(checked(length + slack), pinned: true);
        nint address = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0);
        int bytesToNextLine = (int)(-address & (CacheLine - 1));
        start = bytesToNextLine / Unsafe.SizeOf<T>();
        this.length = length;
    }

    public Span<T> Span => array.AsSpan(start, length);
}
