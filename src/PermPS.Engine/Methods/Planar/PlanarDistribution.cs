using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Planar;

/// <summary>
/// The distribution over a planar block's matchings. A draw begins with the rows that are eliminated last. Those cut
/// the block apart, and the smaller blocks that are left are drawn in the same way.
/// </summary>
internal sealed class PlanarDistribution(Kasteleyn kasteleyn, IWorkContext context) : IAssignmentDistribution
{
    /// <summary>A planar graph has a cut of about this many times the root of its size.</summary>
    private const double CutPerRoot = 2;

    /// <summary>What a draw costs in all its blocks together, in determinants of the first and in its setups.</summary>
    private const double DeterminantsPerDraw = 5;
    private const double SetupsPerDraw = 8;

    private readonly Pattern pattern = kasteleyn.Block.Matrix.Pattern;

    /// <param name="draws">0 for the probabilities.</param>
    public double Seconds(int draws)
    {
        double determinant = FloatingDeterminant.Seconds(kasteleyn);
        double setup = pattern.Count * Cost.Structure.PlanarSetupPerEntry;
        return determinant + draws * (DeterminantsPerDraw * determinant + SetupsPerDraw * setup);
    }

    public void AddMarginals(double[] shares, double weight)
    {
        double[] own = FloatingDeterminant.Of(kasteleyn, context).Probabilities;
        for (int k = 0; k < own.Length; k++)
        {
            shares[k] += weight * own[k];
        }
    }

    /// <summary>Each draw has a stream of its own, so that threads change nothing.</summary>
    public int[][] Draw(int count, RandomStream random)
    {
        var key = new StreamKey(random.NextBits());
        int[][] draws = new int[count][];
        context.ForEach(count, _ => Seconds(1), draw => draws[draw] = DrawOne(key.Branch(draw)));
        return draws;
    }

    private int[] DrawOne(StreamKey key)
    {
        int size = pattern.RowCount;
        int cut = Math.Min(size, (int)(CutPerRoot * Math.Sqrt(size)) + 1);
        int[] places = [.. Enumerable.Range(size - cut, cut)];

        // A try with more bits gets the same random numbers, so that failing does not favour any draw.
        int[] drawn = FloatingDeterminant.WithEnoughBits(kasteleyn, context, determinant =>
            determinant.DrawRows(places, key.Open(), context)
        );

        (Matrix minor, int[] inBlock) = Without(drawn);
        int[][] rest = new Decomposition(minor).Gather(1, (part, number) =>
            [new PlanarDistribution(Kasteleyn.Of((PlainBlock)part, context)!, context).DrawOne(key.Branch(number))]
        );
        return [.. drawn, .. rest[0].Select(entry => inBlock[entry])];
    }

    /// <returns>The block without the lines of some entries, and for each of its entries the number here.</returns>
    private (Matrix Minor, int[] InBlock) Without(int[] drawn)
    {
        int[] rowOf = pattern.RowOfEachEntry();
        int[] rows = Renumber(drawn.Select(entry => rowOf[entry]));
        int[] columns = Renumber(drawn.Select(entry => pattern.Column[entry]));
        int[] kept =
        [
            .. Enumerable.Range(0, pattern.Count).Where(k => rows[rowOf[k]] >= 0 && columns[pattern.Column[k]] >= 0),
        ];
        int size = pattern.RowCount - drawn.Length;
        int[] starts = Pattern.RowStarts(Array.ConvertAll(kept, k => rows[rowOf[k]]), size);
        var minor = new Pattern(starts, Array.ConvertAll(kept, k => columns[pattern.Column[k]]), size);
        return (kasteleyn.Block.Matrix.Gather(minor, kept), kept);
    }

    /// <returns>By line, its number among those that are left, or -1.</returns>
    private int[] Renumber(IEnumerable<int> struck)
    {
        HashSet<int> gone = [.. struck];
        int next = 0;
        return [.. Enumerable.Range(0, pattern.RowCount).Select(line => gone.Contains(line) ? -1 : next++)];
    }
}
