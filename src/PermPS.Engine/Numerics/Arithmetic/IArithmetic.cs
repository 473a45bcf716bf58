namespace PermPS.Numerics;

/// <summary>
/// The operations of a field on numbers that do not carry their own modulus or precision. The default number is zero.
/// It is a struct wherever it is used, so that generic code is compiled for it.
/// </summary>
internal interface IArithmetic<T>
    where T : struct
{
    T One { get; }

    T Negate(T value);

    T Multiply(T left, T right);

    /// <summary>The product of the first two, plus the third.</summary>
    T MultiplyAdd(T left, T right, T addend);

    bool HasReciprocal(T value);

    T Reciprocal(T value);
}

/// <summary>Floating point with an exponent that does not overflow.</summary>
internal interface IFloatingArithmetic<T> : IArithmetic<T>
    where T : struct
{
    /// <summary>Far below that of any other number, and yet a few of them add up without overflow.</summary>
    const long ExponentOfZero = long.MinValue / 8;

    /// <summary>An operation errs by less than 2^-Bits times the magnitudes of its terms.</summary>
    int Bits { get; }

    T Of(WideNumber value);

    WideNumber Round(T value);

    /// <summary>The magnitude is below 2 to this power.</summary>
    long ExponentAbove(T value);
}
