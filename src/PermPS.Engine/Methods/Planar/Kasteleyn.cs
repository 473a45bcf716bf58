using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>
/// A planar block with signs that make its determinant its permanent, once a matching lies on the diagonal. The same
/// holds for every principal minor. So no pivot of a non-negative block is zero, in whichever order they are taken.
/// </summary>
internal sealed class Kasteleyn
{
    /// <summary>
    /// The range of the noise on each logarithm. It spreads like Gumbel's, which makes the heaviest choice a fair one.
    /// </summary>
    private const double CostNoise = 4;

    private readonly bool[] isMinus;

    private Kasteleyn(PlainBlock block, bool[] isMinus, IWorkContext context)
    {
        Block = block;
        this.isMinus = isMinus;
        Pattern pattern = block.Matrix.Pattern;
        int[] diagonal = TypicalMatching(block);
        Elimination = new Elimination(pattern, Array.ConvertAll(diagonal, entry => pattern.Column[entry]), context);

        // Turning the signs of whole rows keeps all matchings alike, and makes this one count as it is.
        bool[] isTurned = Array.ConvertAll(diagonal, entry => isMinus[entry]);
        foreach ((int row, _, int entry) in pattern.Entries())
        {
            isMinus[entry] ^= isTurned[row];
        }
    }

    public PlainBlock Block { get; }

    public Elimination Elimination { get; }

    /// <summary>
    /// By Euler's formula, as no face has fewer than four edges. A wide block has no such signs at all.
    /// </summary>
    public static bool MayFit(Block block) =>
        block.Rows.Length == block.Size && block.Matrix.NonZeroCount <= 4L * block.Size - 4;

    /// <summary>Worked out once for a block.</summary>
    /// <returns>Null when the block is not planar.</returns>
    public static Kasteleyn? Of(PlainBlock block, IWorkContext context)
    {
        return block.Fact(() => new Finding(Find())).Found;

        Kasteleyn? Find() =>
            MayFit(block) && Embedding.Faces(block.Matrix.Pattern, context) is { } faces
                ? new Kasteleyn(block, KasteleynSigns.Of(faces, block.Matrix.NonZeroCount), context)
                : null;
    }

    /// <summary>The entries with their signs, by their numbers in the block.</summary>
    public T[] Signed<T, TArithmetic>(TArithmetic arithmetic, Func<int, T> entry)
        where T : struct
        where TArithmetic : struct, IArithmetic<T>
    {
        var signed = new T[isMinus.Length];
        for (int k = 0; k < signed.Length; k++)
        {
            signed[k] = isMinus[k] ? arithmetic.Negate(entry(k)) : entry(k);
        }

        return signed;
    }

    /// <summary>
    /// Pivots on an unlikely matching make large terms that cancel. The heaviest can be one, as it lines up with any
    /// slight bias in the weights. So this takes the heaviest under a noise that drowns such a bias.
    /// </summary>
    /// <returns>By row, its entry.</returns>
    private static int[] TypicalMatching(PlainBlock block)
    {
        RandomStream random = StreamKey.FromSeed(0).Open();
        double[] costs = Array.ConvertAll(block.Matrix.Costs(), cost => cost + CostNoise * random.NextDouble());
        var flow = new CheapestFlow(block.Matrix.Pattern, costs, block.Totals);
        return [.. flow.Current.Entries.Order()];
    }

    private sealed record Finding(Kasteleyn? Found);
}
