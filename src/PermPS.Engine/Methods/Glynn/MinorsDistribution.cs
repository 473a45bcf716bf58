using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Glynn;

/// <summary>The true distribution over a dense block's matchings, from its minors.</summary>
internal sealed class MinorsDistribution(DistributionRequest<PlainBlock> request, IWorkContext context)
    : IAssignmentDistribution
{
    private readonly PlainBlock block = request.Block;
    private readonly SignLayout layout = SignLayout.Of(request.Block);

    /// <summary>The forecast for what was requested.</summary>
    public double Seconds
    {
        get
        {
            double once = GlynnGradient.Seconds(layout);
            return request.Draws == 0 ? once : Enumerable.Range(0, block.Rows.Length).Sum(SecondsOfRow);

            // Each further row needs the minors of what is left, at half the cost, for every different start.
            double SecondsOfRow(int row)
            {
                double starts = Math.Min(request.Draws, (double)((WideNumber)block.Size).Pow(row));
                return starts * (Math.ScaleB(once, -row) + Cost.Glynn.GradientSetup);
            }
        }
    }

    public void AddMarginals(double[] shares, double weight)
    {
        double[] own = Marginals();
        for (int k = 0; k < own.Length; k++)
        {
            shares[k] += weight * own[k];
        }
    }

    /// <summary>
    /// Draws the first row's column, and the rest from the minor. Draws that agree so far share that work.
    /// </summary>
    public int[][] Draw(int count, RandomStream random)
    {
        Pattern pattern = block.Matrix.Pattern;
        int[] firstEntries = DrawFirstRow(count, random);
        int[][] draws = new int[count][];
        foreach (IGrouping<int, int> alike in Enumerable.Range(0, count).GroupBy(draw => firstEntries[draw]))
        {
            int taken = pattern.Column[alike.Key];
            Matrix minor = MatrixBuilder.From(pattern.RowCount - 1, pattern.ColumnCount - 1, (i, j) =>
                block.Matrix.At(i + 1, j < taken ? j : j + 1)
            );
            int[] inBlock =
            [
                .. pattern
                    .Entries()
                    .Where(entry => entry.Row > 0 && entry.Column != taken)
                    .Select(entry => entry.Index),
            ];
            foreach ((int draw, int[] entries) in alike.Zip(DrawFrom(minor, alike.Count(), random)))
            {
                draws[draw] = [alike.Key, .. entries.Select(entry => inBlock[entry])];
            }
        }

        return draws;
    }

    private double[] Marginals() => new GlynnGradient(block, layout).Marginals(context);

    private int[] DrawFirstRow(int count, RandomStream random)
    {
        Pattern pattern = block.Matrix.Pattern;
        double[] cumulative = Marginals()[..pattern[0].Length];
        for (int k = 1; k < cumulative.Length; k++)
        {
            cumulative[k] += cumulative[k - 1];
        }

        return [.. Enumerable.Range(0, count).Select(_ => random.Pick(cumulative))];
    }

    private int[][] DrawFrom(Matrix minor, int count, RandomStream random) =>
        new Decomposition(minor).Gather(count, (part, _) =>
            request.DistributionOfPart(part, count).Draw(count, random)
        );
}
