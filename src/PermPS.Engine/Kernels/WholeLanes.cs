using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PermPS.Kernels;

/// <summary>Widens lanes of whole numbers, under one name for every width.</summary>
internal static unsafe class WholeLanes
{
    private const int HalfBits = 16;
    private const int EvenHalf = 0xFFFF;

    /// <summary>The full products of the even lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> EvenProducts(Vector128<short> a, Vector128<short> b) =>
        Sse2.IsSupported
            ? Sse2.MultiplyAddAdjacent(a & Vector128.Create(EvenHalf).AsInt16(), b)
            : (a.AsInt32() << HalfBits >> HalfBits) * (b.AsInt32() << HalfBits >> HalfBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> EvenProducts(Vector256<short> a, Vector256<short> b) =>
        Avx2.IsSupported
            ? Avx2.MultiplyAddAdjacent(a & Vector256.Create(EvenHalf).AsInt16(), b)
            : (a.AsInt32() << HalfBits >> HalfBits) * (b.AsInt32() << HalfBits >> HalfBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> EvenProducts(Vector512<short> a, Vector512<short> b) =>
        Avx512BW.IsSupported
            ? Avx512BW.MultiplyAddAdjacent(a & Vector512.Create(EvenHalf).AsInt16(), b)
            : (a.AsInt32() << HalfBits >> HalfBits) * (b.AsInt32() << HalfBits >> HalfBits);

    /// <summary>The full products of the odd lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<int> OddProducts(Vector128<short> a, Vector128<short> b) =>
        Sse2.IsSupported
            ? Sse2.MultiplyAddAdjacent(a & Vector128.Create(~EvenHalf).AsInt16(), b)
            : (a.AsInt32() >> HalfBits) * (b.AsInt32() >> HalfBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<int> OddProducts(Vector256<short> a, Vector256<short> b) =>
        Avx2.IsSupported
            ? Avx2.MultiplyAddAdjacent(a & Vector256.Create(~EvenHalf).AsInt16(), b)
            : (a.AsInt32() >> HalfBits) * (b.AsInt32() >> HalfBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> OddProducts(Vector512<short> a, Vector512<short> b) =>
        Avx512BW.IsSupported
            ? Avx512BW.MultiplyAddAdjacent(a & Vector512.Create(~EvenHalf).AsInt16(), b)
            : (a.AsInt32() >> HalfBits) * (b.AsInt32() >> HalfBits);

    /// <summary>Loads as many integers as the vector holds doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> Doubles128(int* source)
    {
        Vector128<int> two = Vector128.CreateScalarUnsafe(*(long*)source).AsInt32();
        return Sse2.IsSupported
            ? Sse2.ConvertToVector128Double(two)
            : Vector128.ConvertToDouble(Vector128.WidenLower(two));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Doubles256(int* source) =>
        Avx.IsSupported
            ? Avx.ConvertToVector256Double(Vector128.Load(source))
            : Vector256.Create(Doubles128(source), Doubles128(source + Vector128<double>.Count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Doubles512(int* source) =>
        Avx512F.IsSupported
            ? Avx512F.ConvertToVector512Double(Vector256.Load(source))
            : Vector512.Create(Doubles256(source), Doubles256(source + Vector256<double>.Count));
}
