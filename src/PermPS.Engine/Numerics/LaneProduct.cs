using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PermPS.Numerics;

/// <summary>Eight long products of non-negative floats, with their exponents kept apart. A factor of zero counts as 2^-127.</summary>
internal struct LaneProduct()
{
    public Vector256<float> Mantissa { get; private set; } = Vector256.Create(1f);

    public Vector256<int> Exponent { get; private set; }

    public readonly WideNumber this[int lane] => new(Mantissa[lane], Exponent[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(Vector256<float> factor)
    {
        Vector256<int> bits = (Mantissa * factor).AsInt32();
        Exponent += (bits >>> 23) - Vector256.Create(127);
        Mantissa = ((bits & Vector256.Create(0x007FFFFF)) | Vector256.Create(0x3F800000)).AsSingle();
    }
}
