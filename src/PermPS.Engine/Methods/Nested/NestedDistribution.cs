using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Nested;

/// <summary>On a Ferrers board, a draw is fair when each row in turn takes any of its free columns alike.</summary>
internal sealed class NestedDistribution(FerrersBoard board, IWorkContext context) : IAssignmentDistribution
{
    private readonly Pattern pattern = board.Pattern;
    private readonly int[] rows = board.Nesting.Rows;

    public void AddMarginals(double[] shares, double weight)
    {
        double[] chanceOfFree = new double[pattern.ColumnCount];
        Array.Fill(chanceOfFree, 1);
        for (int turn = 0; turn < rows.Length; turn++)
        {
            context.Pulse();
            double choices = board.ChoicesAt(turn);
            for (int k = pattern.Start[rows[turn]]; k < pattern.Start[rows[turn] + 1]; k++)
            {
                double share = chanceOfFree[pattern.Column[k]] / choices;
                chanceOfFree[pattern.Column[k]] -= share;
                shares[k] += weight * share;
            }
        }
    }

    public int[][] Draw(int count, RandomStream random) => [.. Enumerable.Range(0, count).Select(_ => DrawOne(random))];

    private int[] DrawOne(RandomStream random)
    {
        context.Pulse();

        // From the place of the turn on, the columns are free.
        int[] columns = [.. board.Nesting.Columns];
        int[] entries = new int[rows.Length];
        for (int turn = 0; turn < rows.Length; turn++)
        {
            int place = turn + random.Next(board.ChoicesAt(turn));
            entries[turn] = pattern.Find(rows[turn], columns[place]);
            columns[place] = columns[turn];
        }

        return entries;
    }
}
