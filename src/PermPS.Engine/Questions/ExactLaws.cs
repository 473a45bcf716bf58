using PermPS.Matrices;
using PermPS.Methods.Glynn;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>The true distribution over a block's matchings, from whichever exact method is cheaper.</summary>
internal static class ExactLaws
{
    /// <summary>Going back through the layers costs about three times as much as making them.</summary>
    private static readonly WeightCost Cost = new(3e-8);

    /// <param name="draws">How many draws are wanted, or 0 for the shares.</param>
    /// <returns>Null when no exact method fits the allowance.</returns>
    public static IMatchingLaw? Find(Block block, int draws, Allowance allowance, RunContext context)
    {
        // Each further row of a draw needs the minors of what is left, at half the cost, for every different start.
        double once = GlynnGradient.Seconds(block),
            dense = draws == 0
                ? once
                : Enumerable
                    .Range(0, block.Rows.Length)
                    .Sum(row =>
                        Math.Min(draws, (double)((WideNumber)block.Size).Pow(row)) * (Math.ScaleB(once, -row) + 1e-4)
                    );
        if (dense > 3e-4 && ExactChoice.MayBeNarrow(block))
        {
            var trial = new Allowance(Math.Min(dense, allowance.Left));
            Route route = ExactChoice.FindRoute(block, trial.Seconds, context).Route;
            WideNumber[] multipliers = route.Multipliers(k => route.Matrix.At(k).WideReal, count => (WideNumber)count);
            var sum = new ExactSum<WideNumber>(route, multipliers, 1, Cost, trial, context) { Layers = [] };
            bool fits = sum.Run() is not null;
            allowance.Spent += trial.Spent;
            if (fits)
            {
                return new Lattice(route, multipliers, sum.Layers, context);
            }
        }

        if (dense > allowance.Left || double.IsInfinity(dense))
        {
            return null;
        }

        allowance.Spent += dense;
        return new ByMinors(block, context);
    }

    public sealed class ByMinors(Block block, RunContext context) : IMatchingLaw
    {
        public void AddShares(double[] shares, double weight)
        {
            double[] own = new GlynnGradient(block).Shares(context);
            for (int k = 0; k < own.Length; k++)
            {
                shares[k] += weight * own[k];
            }
        }

        /// <summary>Draws the first row's column, and then the rest from the minor. Draws that agree so far share that work.</summary>
        public int[][] Draw(int count, RandomStream random)
        {
            Matrix matrix = block.Matrix;
            double total = 0;
            double[] cumulative =
            [
                .. new GlynnGradient(block)
                    .Shares(context)
                    .Take(matrix.Pattern[0].Length)
                    .Select(share => total += share),
            ];
            int[] first = [.. Enumerable.Range(0, count).Select(_ => matrix.Pattern.Column[random.Pick(cumulative)])];
            int[][] draws = new int[count][];
            foreach (IGrouping<int, int> alike in Enumerable.Range(0, count).GroupBy(draw => first[draw]))
            {
                int taken = alike.Key;
                Matrix minor = MatrixBuilder.From(matrix.RowCount - 1, matrix.ColumnCount - 1, (i, j) =>
                    matrix.At(i + 1, j < taken ? j : j + 1)
                );
                int[][] rest = new Decomposition(minor).Gather(alike.Count(), (part, _) =>
                    Find(part, alike.Count(), new Allowance(double.MaxValue), context)!.Draw(alike.Count(), random)
                );
                foreach ((int draw, int[] columns) in alike.Zip(rest))
                {
                    draws[draw] = [taken, .. columns.Select(j => j < taken ? j : j + 1)];
                }
            }

            return draws;
        }
    }
}
