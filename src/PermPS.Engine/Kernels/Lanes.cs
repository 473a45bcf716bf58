using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace PermPS.Kernels;

/// <summary>The few operations that the cross-platform vector types lack, under one name for every width.</summary>
internal static unsafe class Lanes
{
    /// <summary>The bits of an index that the 128-bit shuffle of x86 reads: the top one and the low four.</summary>
    private const byte IndexBits128 = 0x8F;

    private const byte IndexBits512 = 0x3F;

    /// <summary>Loads as many entries as a shuffle of this width can look up, laid out as it needs them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Table128(byte* entries) => Vector128.Load(entries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Table256(byte* entries) =>
        Avx2.IsSupported
            ? Avx2.BroadcastVector128ToVector256(entries)
            : Vector256.Create(Table128(entries), Table128(entries));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Table512(byte* entries) => Vector512.Load(entries);

    /// <summary>Looks up the low four bits of each index. An index with its top bit set gives zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Shuffle(Vector128<byte> table, Vector128<byte> index)
    {
        if (Ssse3.IsSupported)
        {
            return Ssse3.Shuffle(table, index);
        }

        Vector128<byte> masked = index & Vector128.Create(IndexBits128);
        return AdvSimd.Arm64.IsSupported
            ? AdvSimd.Arm64.VectorTableLookup(table, masked)
            : Vector128.Shuffle(table, masked);
    }

    /// <summary>As for 128 bits, in each half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Shuffle(Vector256<byte> table, Vector256<byte> index) =>
        Avx2.IsSupported
            ? Avx2.Shuffle(table, index)
            : Vector256.Create(
                Shuffle(table.GetLower(), index.GetLower()),
                Shuffle(table.GetUpper(), index.GetUpper())
            );

    /// <summary>Looks up the low six bits of each index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Shuffle(Vector512<byte> table, Vector512<byte> index) =>
        Avx512Vbmi.IsSupported
            ? Avx512Vbmi.PermuteVar64x8(table, index)
            : Vector512.Shuffle(table, index & Vector512.Create(IndexBits512));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Select(Vector128<byte> mask, Vector128<byte> set, Vector128<byte> clear) =>
        Sse41.IsSupported ? Sse41.BlendVariable(clear, set, mask) : Vector128.ConditionalSelect(mask, set, clear);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Select(Vector256<byte> mask, Vector256<byte> set, Vector256<byte> clear) =>
        Avx2.IsSupported ? Avx2.BlendVariable(clear, set, mask) : Vector256.ConditionalSelect(mask, set, clear);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Select(Vector512<byte> mask, Vector512<byte> set, Vector512<byte> clear) =>
        Avx512BW.IsSupported ? Avx512BW.BlendVariable(clear, set, mask) : Vector512.ConditionalSelect(mask, set, clear);

    /// <summary>The mask of a ≤ b. Only the widest vectors compare unsigned bytes in one instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> AtMost(Vector128<byte> a, Vector128<byte> b) =>
        Vector128.Equals(Vector128.Min(a, b), a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> AtMost(Vector256<byte> a, Vector256<byte> b) =>
        Vector256.Equals(Vector256.Min(a, b), a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> AtMost(Vector512<byte> a, Vector512<byte> b) => Vector512.LessThanOrEqual(a, b);

    /// <summary>a + b, and at most 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> AddSaturate(Vector128<byte> a, Vector128<byte> b) =>
        Sse2.IsSupported ? Sse2.AddSaturate(a, b) : a + Vector128.Min(b, ~a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> AddSaturate(Vector256<byte> a, Vector256<byte> b) =>
        Avx2.IsSupported ? Avx2.AddSaturate(a, b) : a + Vector256.Min(b, ~a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> AddSaturate(Vector512<byte> a, Vector512<byte> b) =>
        Avx512BW.IsSupported ? Avx512BW.AddSaturate(a, b) : a + Vector512.Min(b, ~a);

    /// <summary>a b + c, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Fused(Vector128<double> a, Vector128<double> b, Vector128<double> c)
    {
        if (Fma.IsSupported)
        {
            return Fma.MultiplyAdd(a, b, c);
        }

        return AdvSimd.Arm64.IsSupported
            ? AdvSimd.Arm64.FusedMultiplyAdd(c, a, b)
            : Vector128.Create(Math.FusedMultiplyAdd(a[0], b[0], c[0]), Math.FusedMultiplyAdd(a[1], b[1], c[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Fused(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Fma.IsSupported
            ? Fma.MultiplyAdd(a, b, c)
            : Vector256.Create(
                Fused(a.GetLower(), b.GetLower(), c.GetLower()),
                Fused(a.GetUpper(), b.GetUpper(), c.GetUpper())
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Fused(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported
            ? Avx512F.FusedMultiplyAdd(a, b, c)
            : Vector512.Create(
                Fused(a.GetLower(), b.GetLower(), c.GetLower()),
                Fused(a.GetUpper(), b.GetUpper(), c.GetUpper())
            );

    /// <summary>a b - c, rounded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> FusedLess(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Fma.IsSupported ? Fma.MultiplySubtract(a, b, c) : Fused(a, b, -c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> FusedLess(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Fma.IsSupported ? Fma.MultiplySubtract(a, b, c) : Fused(a, b, -c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> FusedLess(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplySubtract(a, b, c) : Fused(a, b, -c);
}
