using PermPS.Methods.Shared.Modular;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;
using Residue = System.Runtime.Intrinsics.Vector256<double>;

namespace PermPS.Methods.NearlyFull;

/// <summary>
/// The count of an m by n block of ones, by inclusion and exclusion: Σ (-1)^k r(k) (n - k)! / (n - m)!, where r(k) is
/// term k of the rook polynomial of its zeros.
/// </summary>
internal sealed class RookCount : IModularCount
{
    /// <summary>The operations for each row besides the product: its reciprocal, and its term of the sum.</summary>
    private const int OperationsPerRow = 20;

    private readonly int rows;
    private readonly int columns;

    /// <summary>One patch of each shape, and how many have it.</summary>
    private readonly (Patch Patch, int Count)[] shapes;

    private RookCount(PlainBlock block, List<Part> parts, List<Patch> patches)
    {
        rows = block.Rows.Length;
        columns = block.Columns.Length;
        Parts = parts;
        Patches = patches;
        shapes = [.. patches.GroupBy(patch => patch.Shape).Select(alike => (alike.First(), alike.Count()))];
        Bits = Elementary.Log(WideNumber.Factorial(columns) / WideNumber.Factorial(block.Slack)) / Elementary.Log2;

        double degree = Math.Min(rows, shapes.Sum(shape => shape.Patch.Terms - 1));
        double operations = degree * degree + rows * (2 * degree + OperationsPerRow);
        RoundSeconds = shapes.Sum(shape => shape.Patch.Seconds) + operations * Cost.Structure.ModularOperation;
    }

    public double Bits { get; }

    public double RoundSeconds { get; }

    /// <summary>The connected parts of the zeros.</summary>
    public List<Part> Parts { get; }

    /// <summary>By part.</summary>
    public List<Patch> Patches { get; }

    /// <returns>Null when some part of the zeros is neither nested nor narrow.</returns>
    public static RookCount? Of(PlainBlock block, IWorkContext context)
    {
        List<Part> parts = Zeros.Parts(block.Matrix.Pattern);
        List<Patch> patches = [];
        foreach (Part part in parts)
        {
            if (Patch.Of(part.Matrix.Pattern, context) is not { } patch)
            {
                return null;
            }

            patches.Add(patch);
        }

        return new RookCount(block, parts, patches);
    }

    /// <summary>The count of a block of this size whose zeros have this rook polynomial.</summary>
    public static Residue Matchings(Residue[] rooks, int rows, int columns, PrimeLanes lanes)
    {
        Residue sum = default;
        Residue waysOfTheRest = lanes.One;
        for (int k = rows; k >= 0; k--)
        {
            sum = lanes.MultiplyAdd(k % 2 == 0 ? rooks[k] : -rooks[k], waysOfTheRest, sum);
            waysOfTheRest = lanes.Multiply(waysOfTheRest, PrimeLanes.Small(columns - k + 1));
        }

        return sum;
    }

    public Residue Modulo(PrimeLanes lanes, IWorkContext context) =>
        Matchings(Polynomial(lanes, context), rows, columns, lanes);

    /// <summary>That of all the zeros, with a term for every number of rooks up to the rows.</summary>
    public Residue[] Polynomial(PrimeLanes lanes, IWorkContext context) =>
        new Series(lanes).ProductOfPowers(
            shapes.Select(shape => (shape.Patch.Polynomial(lanes, context), shape.Count)),
            rows + 1,
            context.Pulse
        );
}
