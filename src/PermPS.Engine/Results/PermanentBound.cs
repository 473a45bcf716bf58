using System.Globalization;
using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS;

/// <summary>Proven bounds on the permanent of a non-negative matrix.</summary>
public sealed class PermanentBound
{
    internal PermanentBound(Matrix matrix, RunContext context)
    {
        RefusalException.CheckNonNegative(matrix, "The bounds hold only for", "Use Get-Permanent for this one.");
        Name = matrix.Name;
        var reduced = new Decomposition(matrix);
        var blocks = new BlockBounds[reduced.Blocks.Count];
        context.Begin("Bounding");
        context.ForEach(
            blocks.Length,
            b => 1e-6 * reduced.Blocks[b].Matrix.NonZeroCount,
            b => blocks[b] = Of(reduced.Blocks[b], context)
        );
        (LogLower, LowerTheorem) = Join(reduced.HasMatching, [.. blocks.Select(block => block.Lower)]);
        (LogUpper, UpperTheorem) = Join(reduced.HasMatching, [.. blocks.Select(block => block.Upper)]);
    }

    public string? Name { get; }

    public double LogLower { get; }

    public double LogUpper { get; }

    /// <summary>A double, or a <see cref="WideNumber"/> outside a double's range.</summary>
    public object Lower => Elementary.Exp(LogLower).Box();

    public object Upper => Elementary.Exp(LogUpper).Box();

    /// <summary>The theorems behind the bound. Each block of the matrix takes its best.</summary>
    public string LowerTheorem { get; }

    public string UpperTheorem { get; }

    internal Interval Interval => new(Elementary.Exp(LogLower), Elementary.Exp(LogUpper));

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Lower:g4} to {Upper:g4}");

    private static BlockBounds Of(Block block, RunContext context)
    {
        if (block.Size > 1)
        {
            return BlockBounds.Of(block, context.Cancellation);
        }

        double log = Elementary.Log(block.Matrix.At(0).WideReal),
            margin = 1e-13 * Math.Abs(log);
        return new BlockBounds(new Bound(log - margin, ""), new Bound(log + margin, ""));
    }

    private static Bound Join(bool hasMatching, Bound[] bounds) =>
        !hasMatching
            ? new Bound(double.NegativeInfinity, "Hall")
            : new Bound(
                bounds.Sum(bound => bound.Log),
                string.Join(
                    ", ",
                    bounds
                        .Select(bound => bound.Theorem)
                        .Where(name => name != "")
                        .Distinct()
                        .DefaultIfEmpty("one matching")
                )
            );
}
