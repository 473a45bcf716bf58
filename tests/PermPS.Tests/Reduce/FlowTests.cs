using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Tests;

/// <summary>Flows too large for enumeration, held against proofs that share no code with them.</summary>
public class FlowTests
{
    /// <summary>Far above the rounding of sums of costs near 1, and far below their differences.</summary>
    private const double Tolerance = 1e-9;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_phases_alone_leave_an_assignment_that_no_exchange_improves(int seed)
    {
        (Pattern pattern, double[] costs, Totals totals) = Problem(seed, rows: 60, perRow: 30, taken: 1 + seed % 7 * 2);
        var flow = new Circulation(pattern, costs, totals);
        var graph = new PairGraph(pattern);
        new LinePricing(flow, graph).Run();
        new FlowPhases(flow, graph).Run();
        Assert.Equal(0, flow.CountStrays());
        AssertOptimal(pattern, costs, totals, pair => flow.IsUsed[pair]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_large_cheapest_flow_is_one_that_no_exchange_improves(int seed)
    {
        (Pattern pattern, double[] costs, Totals totals) =
            seed < 12
                ? Problem(seed, rows: 5000, perRow: 5, taken: 1)
                : Problem(seed, rows: 200, perRow: 100, taken: 40);
        AssertOptimal(pattern, costs, totals, new CheapestFlow(pattern, costs, totals).IsUsed);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_auction_ends_with_the_cheapest_matching_and_prices_that_prove_it(int seed)
    {
        const int Rows = 2000;
        RandomStream random = StreamKey.FromSeed(seed).Open();
        int[] spares = [0, 1, 30, Rows];
        Pattern planted = Planted(random, Rows, Rows + spares[seed % 4], perRow: 5, taken: 1);
        Block block = new Decomposition(new Matrix(planted, Array.ConvertAll(planted.Column, _ => 1.0))).Blocks.MaxBy(
            block => block.Size
        );
        (Pattern pattern, Totals totals) = (block.Matrix.Pattern, block.Totals);
        double[] costs = Array.ConvertAll(pattern.Column, _ => (seed / 4 % 3) switch
            {
                0 => random.NextDouble() - 0.3,
                1 => Math.Log(1 + (int)(10 * random.NextDouble())),
                _ => (int)(3 * random.NextDouble()),
            });

        PricedAssignment sold = Auction.Solve(new Circulation(pattern, costs, totals));
        Assert.NotNull(sold);
        HashSet<int> used = [.. sold.Entries];
        AssertOptimal(pattern, costs, totals, used.Contains);

        double[] ofColumn = sold.Prices[pattern.RowCount..^1];
        foreach ((int row, int column, int pair) in pattern.Entries())
        {
            double reduced = costs[pair] + sold.Prices[row] - ofColumn[column];
            Assert.InRange(reduced, -Tolerance, used.Contains(pair) ? Tolerance : double.PositiveInfinity);
        }

        HashSet<int> taken = [.. used.Select(pair => pattern.Column[pair])];
        foreach (int column in Enumerable.Range(0, ofColumn.Length).Where(column => !totals.Columns[column].IsFixed))
        {
            Assert.True(
                taken.Contains(column) ? ofColumn[column] <= sold.Prices[^1] : ofColumn[column] >= sold.Prices[^1]
            );
        }
    }

    /// <summary>Scripts forbid pairs by a huge cost. The diagonal keeps clear of those.</summary>
    [Theory]
    [InlineData(0.3)]
    [InlineData(0.6)]
    [InlineData(0.9)]
    public void Huge_costs_that_need_not_be_paid_round_nothing_away(double share)
    {
        const int Rows = 8000;
        RandomStream random = StreamKey.FromSeed(1).Open();
        Pattern pattern = Planted(random, Rows, Rows, perRow: 7, taken: 1);
        double[] costs =
        [
            .. pattern
                .Entries()
                .Select(pair => pair.Row != pair.Column && random.NextDouble() < share ? 1e15 : random.NextDouble()),
        ];
        var totals = Totals.Usual(Rows, Rows);
        AssertOptimal(pattern, costs, totals, new CheapestFlow(pattern, costs, totals).IsUsed);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_flow_of_pairs_keeps_totals_that_some_assignment_keeps(int seed)
    {
        (Pattern pattern, _, Totals totals) = Problem(seed, rows: 200, perRow: 12, taken: 1 + seed % 7);
        var flow = new PairFlow(new PairGraph(pattern), totals);
        Assert.Null(flow.Satisfy());
        AssertOptimal(pattern, new double[pattern.Count], totals, pair => flow.IsUsed[pair]);

        // When every pair gains the same, the cheapest assignment is the largest.
        flow.Maximise();
        AssertOptimal(pattern, [.. Enumerable.Repeat(-1.0, pattern.Count)], totals, pair => flow.IsUsed[pair]);
    }

    /// <summary>Estimates keep their bits only while the shifts do not depend on the path to the optimum.</summary>
    [Theory]
    [InlineData(12, 0)]
    [InlineData(12, 3)]
    [InlineData(8000, 0)]
    [InlineData(8000, 5)]
    public void The_powers_of_two_of_the_columns_are_the_highest_that_will_do(int rows, int slack)
    {
        RandomStream random = StreamKey.FromSeed(rows + slack).Open();
        Pattern pattern = Planted(random, rows, rows + slack, perRow: 5, taken: 1);
        int[] exponents = Array.ConvertAll(pattern.Column, _ => (int)(400 * random.NextDouble()));
        var matrix = new Matrix(pattern, Array.ConvertAll(exponents, exponent => Math.ScaleB(1, exponent)));
        (long[] rowShifts, long[] columnShifts) = PowerScaling.Find(matrix);

        double[] costs = Array.ConvertAll(exponents, exponent => -(double)exponent);
        var totals = Totals.Usual(rows, rows + slack);
        var flow = new CheapestFlow(pattern, costs, totals);
        AssertOptimal(pattern, costs, totals, flow.IsUsed);
        int[] matched = [.. flow.Current.Entries.Order()];

        // Lower a column from 0 only as far as is needed to keep each row's matched entry its largest.
        long[] highest = new long[rows + slack];
        for (bool changed = true; changed; )
        {
            changed = false;
            foreach ((int row, int column, int entry) in pattern.Entries())
            {
                long most = exponents[matched[row]] + highest[pattern.Column[matched[row]]] - exponents[entry];
                changed |= most < highest[column];
                highest[column] = Math.Min(highest[column], most);
            }
        }

        Assert.Equal(highest, columnShifts);
        Assert.Equal(matched.Select(k => -matrix.Magnitude(k).Exponent - highest[pattern.Column[k]]), rowShifts);
    }

    /// <summary>
    /// By the seed, costs are all different, few or equal, and totals are fixed or ranges on either side.
    /// </summary>
    private static (Pattern, double[], Totals) Problem(int seed, int rows, int perRow, int taken)
    {
        RandomStream random = StreamKey.FromSeed(seed).Open();
        Pattern pattern = Planted(random, rows, rows, perRow, taken);
        double[] costs = Array.ConvertAll(pattern.Column, _ => (seed % 3) switch
            {
                0 => random.NextDouble() - 0.3,
                1 => Math.Log(1 + (int)(6 * random.NextDouble())) - 1,
                _ => 0.1,
            });
        return (pattern, costs, new Totals(Side(hasRanges: seed / 3 % 2 == 1), Side(hasRanges: seed / 6 % 2 == 1)));

        Limit[] Side(bool hasRanges) =>
            [.. Enumerable.Range(0, rows).Select(_ => new Limit(taken - Leeway(hasRanges), taken + Leeway(hasRanges)))];

        int Leeway(bool hasRanges) => hasRanges && random.NextDouble() < 0.2 ? 1 : 0;
    }

    /// <summary>Random pairs around a band, in which each row has so many partners.</summary>
    private static Pattern Planted(RandomStream random, int rows, int columns, int perRow, int taken)
    {
        List<int> all = [];
        for (int row = 0; row < rows; row++)
        {
            SortedSet<int> own = [.. Enumerable.Range(row, taken).Select(column => column % columns)];
            while (own.Count < perRow)
            {
                own.Add((int)(columns * random.NextDouble()));
            }

            all.AddRange(own);
        }

        return new Pattern([.. Enumerable.Range(0, rows + 1).Select(row => row * perRow)], [.. all], columns);
    }

    /// <summary>
    /// It keeps the totals, and Bellman and Ford find no cycle of exchanges that costs less than nothing.
    /// </summary>
    private static void AssertOptimal(Pattern pattern, double[] costs, Totals totals, Func<int, bool> isUsed)
    {
        Limit[] ofLine = [.. totals.Rows, .. totals.Columns];
        int hub = ofLine.Length;
        int[] degrees = new int[hub];
        List<(int From, int To, double Cost)> arcs = [];
        foreach ((int row, int column, int pair) in pattern.Entries())
        {
            int line = pattern.RowCount + column;
            degrees[row] += isUsed(pair) ? 1 : 0;
            degrees[line] += isUsed(pair) ? 1 : 0;
            arcs.Add(isUsed(pair) ? (line, row, -costs[pair]) : (row, line, costs[pair]));
        }

        for (int line = 0; line < hub; line++)
        {
            Assert.InRange(degrees[line], ofLine[line].Least, ofLine[line].Most);
            (int from, int to) = line < pattern.RowCount ? (hub, line) : (line, hub);
            arcs.AddRange(degrees[line] < ofLine[line].Most ? [(from, to, 0)] : []);
            arcs.AddRange(degrees[line] > ofLine[line].Least ? [(to, from, 0)] : []);
        }

        double[] distances = new double[hub + 1];
        bool changed = true;
        for (int round = 0; changed && round <= hub + 1; round++)
        {
            changed = false;
            foreach ((int from, int to, double cost) in arcs)
            {
                if (distances[from] + cost < distances[to] - Tolerance)
                {
                    distances[to] = distances[from] + cost;
                    changed = true;
                }
            }
        }

        Assert.False(changed, "Some cycle of exchanges lowers the cost.");
    }
}
