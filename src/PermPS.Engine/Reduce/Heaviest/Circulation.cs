using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Reduce;

/// <summary>
/// An assignment in the making, as a flow from a hub to the rows, along used pairs to the columns, and back to the hub.
/// Nodes are numbered rows, columns, hub. Their prices keep the reduced cost of every arc with room from being
/// negative, so the flow is the cheapest of all once no node has an excess.
/// </summary>
internal sealed class Circulation
{
    /// <summary>
    /// With no pair used, each row's cheapest pair gets the reduced cost 0, and then each fixed column's.
    /// </summary>
    public Circulation(Pattern pattern, double[] costs, Totals totals)
    {
        Pattern = pattern;
        Costs = costs;
        Totals = [.. totals.Rows, .. totals.Columns];
        IsUsed = new bool[pattern.Count];
        Planned = new int[Hub];
        Excess = new int[Hub + 1];
        Prices = new double[Hub + 1];

        double[] leastInColumn = new double[pattern.ColumnCount];
        Array.Fill(leastInColumn, double.PositiveInfinity);
        for (int row = 0; row < pattern.RowCount; row++)
        {
            Pulse.Count(pattern[row].Length);
            double least = double.PositiveInfinity;
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                least = Math.Min(least, costs[k]);
            }

            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                leastInColumn[pattern.Column[k]] = Math.Min(leastInColumn[pattern.Column[k]], costs[k] - least);
            }

            Prices[row] = -least;
            Plan(row, least < 0 ? Totals[row].Most : Totals[row].Least);
        }

        for (int line = pattern.RowCount; line < Hub; line++)
        {
            Prices[line] = Totals[line].IsFixed ? leastInColumn[line - pattern.RowCount] : 0;
            Plan(line, Totals[line].Least);
        }
    }

    public Pattern Pattern { get; }

    /// <summary>By pair. The reduced cost adds the price of its row, and takes off that of its column.</summary>
    public double[] Costs { get; }

    /// <summary>By line.</summary>
    public Limit[] Totals { get; }

    public bool[] IsUsed { get; }

    /// <summary>The flow between the hub and each line: the number of partners that the line is heading for.</summary>
    public int[] Planned { get; }

    /// <summary>What flows into each node, less what flows out.</summary>
    public int[] Excess { get; }

    public double[] Prices { get; }

    public int Hub => Totals.Length;

    /// <summary>How many units have yet to be carried to a node that lacks them.</summary>
    public long CountStrays() => Excess.Sum(excess => Math.Max(0L, excess));

    public bool IsRow(int line) => line < Pattern.RowCount;

    /// <summary>True when a unit may go from the hub to the line, or else from the line to the hub.</summary>
    public bool HasHubArc(int line, bool fromHub) =>
        IsRow(line) == fromHub ? Planned[line] < Totals[line].Most : Planned[line] > Totals[line].Least;

    /// <summary>Puts a unit on such an arc, as part of a path whose ends are booked by the caller.</summary>
    public void PushOnHubArc(int line, bool fromHub) => Planned[line] += IsRow(line) == fromHub ? 1 : -1;

    /// <summary>Changes the number of partners that a line is heading for.</summary>
    public void Plan(int line, int partners)
    {
        int fromHub = IsRow(line) ? partners - Planned[line] : Planned[line] - partners;
        Planned[line] = partners;
        Excess[line] += fromHub;
        Excess[Hub] -= fromHub;
    }
}
