using System.Globalization;
using PermPS.Numerics;

namespace PermPS;

/// <summary>Proven bounds on the permanent of a non-negative matrix.</summary>
public sealed class PermanentBound
{
    internal PermanentBound() { }

    public string? Name { get; internal init; }

    public double LogLower { get; internal init; }

    public double LogUpper { get; internal init; }

    /// <summary>A double, or a <see cref="WideNumber"/> outside a double's range.</summary>
    public object Lower => Interval.Lower.Box();

    public object Upper => Interval.Upper.Box();

    /// <summary>The theorems behind the bound. Each block of the matrix takes its best.</summary>
    public string LowerTheorem { get; internal init; } = "";

    public string UpperTheorem { get; internal init; } = "";

    internal Interval Interval => new(Elementary.Exp(LogLower), Elementary.Exp(LogUpper));

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Lower:g4} to {Upper:g4}");
}
