using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PermPS.Kernels;

/// <summary>Zeroed memory that starts on a cache line, so that no vector straddles two. The collector frees it.</summary>
internal readonly struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] array;
    private readonly int start;
    private readonly int length;

    public AlignedBuffer(int length)
    {
        array = GC.AllocateArray<T>(checked(length + CacheLine / Unsafe.SizeOf<T>()), pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (CacheLine - 1)) / Unsafe.SizeOf<T>();
        this.length = length;
    }

    public Span<T> Span => array.AsSpan(start, length);
}
