using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PermPS.Methods.Swarm;

/// <summary>A number for each path of a batch. Every lane rounds as a plain double does, on any processor.</summary>
internal readonly struct PathLanes(Vector256<double> a, Vector256<double> b, Vector256<double> c, Vector256<double> d)
{
    private readonly Vector256<double> a = a;
    private readonly Vector256<double> b = b;
    private readonly Vector256<double> c = c;
    private readonly Vector256<double> d = d;

    /// <summary>1 where the sign bit is set, and else 0.</summary>
    public PathLanes Sign
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(SignOf(a), SignOf(b), SignOf(c), SignOf(d));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator PathLanes(double value)
    {
        var each = Vector256.Create(value);
        return new(each, each, each, each);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PathLanes operator +(PathLanes x, PathLanes y) => new(x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PathLanes operator -(PathLanes x, PathLanes y) => new(x.a - y.a, x.b - y.b, x.c - y.c, x.d - y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PathLanes operator *(PathLanes x, PathLanes y) => new(x.a * y.a, x.b * y.b, x.c * y.c, x.d * y.d);

    /// <summary>1 where this is greater than the other, and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PathLanes Exceeds(PathLanes other) =>
        new(Exceeds(a, other.a), Exceeds(b, other.b), Exceeds(c, other.c), Exceeds(d, other.d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Exceeds(Vector256<double> x, Vector256<double> y) =>
        Vector256.GreaterThan(x, y) & Vector256<double>.One;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> SignOf(Vector256<double> x) =>
        Vector256.LessThan(x.AsInt64(), Vector256<long>.Zero).AsDouble() & Vector256<double>.One;
}
