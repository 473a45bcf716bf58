using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PermPS.Numerics;

/// <summary>
/// Eight long products of non-negative floats, with their exponents kept apart. A factor of zero counts as 2^-127.
/// </summary>
internal struct LaneProduct()
{
    // The layout of a float.
    private const int FractionBits = 23;
    private const int FractionMask = (1 << FractionBits) - 1;
    private const int ExponentBias = 127;
    private const int BitsOfOne = ExponentBias << FractionBits;

    public Vector256<float> Mantissa { get; private set; } = Vector256.Create(1f);

    public Vector256<int> Exponent { get; private set; }

    public readonly WideNumber this[int lane] => new(Mantissa[lane], Exponent[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(Vector256<float> factor)
    {
        Vector256<int> bits = (Mantissa * factor).AsInt32();
        Exponent += (bits >>> FractionBits) - Vector256.Create(ExponentBias);
        Mantissa = ((bits & Vector256.Create(FractionMask)) | Vector256.Create(BitsOfOne)).AsSingle();
    }
}
