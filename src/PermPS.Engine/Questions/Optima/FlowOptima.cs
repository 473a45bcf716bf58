using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;

namespace PermPS.Questions;

/// <summary>
/// Meets a goal that has only totals by one flow, on a matrix made for it. Each aim outweighs all below it, a line makes
/// up for a hoped-for least with stand-in partners, and with a seed the lines stand in a random order.
/// </summary>
internal sealed class FlowOptima
{
    private readonly Goal goal;
    private readonly RandomStream? random;

    /// <summary>The matrix's entries by their numbers, and then the stand-ins.</summary>
    private readonly List<(int Row, int Column)> cells;
    private readonly List<Limit> rows;
    private readonly List<Limit> columns;

    private FlowOptima(Goal goal)
    {
        this.goal = goal;
        random = goal.Seed is { } seed ? StreamKey.FromSeed(seed).Open() : null;
        cells = [.. Matrix.Pattern.Entries().Select(entry => (entry.Row, entry.Column))];
        rows = [.. Matrix.Totals.Rows];
        columns = [.. Matrix.Totals.Columns];
        Array.ForEach(goal.Hoped, AddStandIns);
    }

    private Matrix Matrix => goal.Matrix;

    /// <param name="reduced">Of the goal's matrix, which has an assignment.</param>
    public static IEnumerable<Optimum> Of(Goal goal, Decomposition reduced, int count)
    {
        bool isWeightAlone = goal is { IsGiven: null, Seed: null, Hoped: [] };
        IEnumerable<int[]> best = isWeightAlone
            ? new Ranking(reduced).Heaviest(count)
            : new FlowOptima(goal).Best(count);
        return best.Select(entries => new Optimum(entries));
    }

    private void AddStandIns(LineRule total)
    {
        bool isRow = total.Line < Matrix.RowCount;
        int line = total.Line - (isRow ? 0 : Matrix.RowCount);
        (List<Limit> own, List<Limit> partners) = isRow ? (rows, columns) : (columns, rows);
        own[line] = own[line] with { Least = (int)total.Rule.Least };
        for (int k = 0; k < total.Rule.Least; k++)
        {
            cells.Add(isRow ? (line, partners.Count) : (partners.Count, line));
            partners.Add(Limit.AtMostOne);
        }
    }

    private IEnumerable<int[]> Best(int count)
    {
        int[] rowPlace = Places(rows.Count);
        int[] columnPlace = Places(columns.Count);
        (int Row, int Column) Placed((int Row, int Column) cell) => (rowPlace[cell.Row], columnPlace[cell.Column]);

        (Pattern pattern, int[] cellOf) = Lay([.. cells.Pulsing().Select(Placed)]);
        double[] costs = Costs();
        var limits = new Limits
        {
            PerRow = InPlace(rows, rowPlace),
            PerColumn = InPlace(columns, columnPlace),
            Required = [.. Matrix.Limits.Required.Select(Placed).Order()],
            Largest = Matrix.Limits.Largest,
        };
        double[] logs = Array.ConvertAll(cellOf, cell => -costs[cell]);
        var made = new Matrix(pattern, Array.ConvertAll(logs, log => Entry.OfLog(log).Real)) { Logs = logs };
        return new Ranking(new Decomposition(Matrix.Limits.IsEmpty ? made : made.With(limits)))
            .Heaviest(count)
            .Select(entries => entries.Select(entry => cellOf[entry]).Where(IsEntry).Order().ToArray());
    }

    private static Limit[] InPlace(List<Limit> totals, int[] places)
    {
        Limit[] placed = [.. totals];
        Array.Sort([.. places], placed);
        return placed;
    }

    private bool IsEntry(int cell) => cell < Matrix.NonZeroCount;

    private int[] Places(int count) => random?.Permutation(count) ?? [.. Enumerable.Range(0, count)];

    /// <summary>Sorts by column, and then by row through a transposition.</summary>
    private (Pattern Pattern, int[] CellOf) Lay((int Row, int Column)[] placed)
    {
        int[] starts = Pattern.RowStarts(Array.ConvertAll(placed, cell => cell.Column), columns.Count);
        int[] next = [.. starts];
        int[] byColumn = new int[placed.Length];
        foreach (int cell in Enumerable.Range(0, placed.Length).Pulsing())
        {
            byColumn[next[placed[cell].Column]++] = cell;
        }

        Pattern pattern = new Pattern(
            starts,
            Array.ConvertAll(byColumn, cell => placed[cell].Row),
            rows.Count
        ).Transpose(out int[] source);
        return (pattern, Array.ConvertAll(source, place => byColumn[place]));
    }

    /// <summary>
    /// By cell, from the lowest aim up. Only costs that have a common unit leave room for aims below them.
    /// </summary>
    private double[] Costs()
    {
        double[] own = [.. Matrix.Costs(), .. new double[cells.Count - Matrix.NonZeroCount]];
        long mostCells = goal.MostPairs + (cells.Count - Matrix.NonZeroCount);
        double[] costs = own;
        if (WholeCosts.CommonUnit(own) is { } unit)
        {
            costs = [.. own.Pulsing().Select(_ => random is null ? 0 : random.NextDouble() - 0.5)];
            Outweigh(cell => goal.IsGiven is not null && !goal.HasOneSize && !IsGiven(cell) ? 1 : 0);
            Outweigh(cell => Math.Round(own[cell] / unit));
        }

        Outweigh(cell => IsGiven(cell) ? -1 : 0);
        Outweigh(cell => IsEntry(cell) ? 0 : 1);
        return costs;

        bool IsGiven(int cell) => IsEntry(cell) && goal.IsGiven?[cell] == true;

        void Outweigh(Func<int, double> wholeCost)
        {
            double largest = costs.Pulsing().Select(Math.Abs).DefaultIfEmpty().Max();
            double step = largest == 0 ? 1 : (2 * mostCells + 1) * largest;
            costs = [.. costs.Pulsing().Select((cost, cell) => cost + step * wholeCost(cell))];
        }
    }
}
