using System.Numerics;
using PermPS.Diagrams;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Methods.RowByRow;
using PermPS.Methods.Shared.Lattice;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class RuledRowByRowTests
{
    private static readonly Case[] Cases = [.. Enumerable.Range(1, 400).Select(seed => new Case(seed))];

    private static WorkContext Context => new(new RunSetup { Threads = 1 });

    private static Allowance Endless => new(double.MaxValue);

    private static IEnumerable<Case> Possible => Cases.Where(each => each.All.Count > 0);

    [Fact]
    public void The_cases_are_of_every_kind()
    {
        Assert.InRange(Possible.Count(), 100, Cases.Length - 20);
        Assert.True(Possible.Count(each => each.Routes(Gives.Probabilities).Any(JoinsLines)) >= 20);
        Assert.True(Possible.Count(each => each.Routes(Gives.Draws).Any(JoinsLate)) >= 20);
    }

    [Fact]
    public void Every_route_sums_the_assignments() =>
        Assert.All(Cases, each =>
            Assert.All(each.Routes(Gives.Value), route => Assert.Equal(each.Total, (double)Count(route)))
        );

    [Fact]
    public void Probabilities_are_the_shares_of_the_assignments() =>
        Assert.All(Possible, each => Assert.All(each.Routes(Gives.Probabilities), route =>
            {
                double[] shares = new double[each.Block.Matrix.NonZeroCount];
                RuledDistribution.Attempt(route, Endless, Context).AddMarginals(shares, each.Total);
                Assert.All(shares, (share, pair) =>
                    Assert.Equal(
                        each.All.Where(pairs => pairs.Contains(pair)).Sum(each.Weight),
                        share,
                        1e-12 * each.Total
                    )
                );
            }));

    /// <summary>The lightest assignment is expected ten times or more, as the chi-square test needs.</summary>
    [Fact]
    public void Draws_follow_the_weights_where_lines_become_equal()
    {
        const int Draws = 10_000;
        Case[] rich =
        [
            .. Possible
                .Where(each => each.All.Count >= 15 && Draws * each.All.Min(each.Weight) >= 10 * each.Total)
                .Where(each => each.Routes(Gives.Draws).Any(JoinsLate))
                .Take(6),
        ];
        Assert.Equal(6, rich.Length);
        Assert.All(rich, each =>
            Assert.All(each.Routes(Gives.Draws), route =>
                Statistics.AssertDistribution(
                    each.All.ToDictionary(Key, each.Weight),
                    RuledDistribution
                        .Attempt(route, Endless, Context)
                        .Draw(Draws, StreamKey.FromSeed(1).Open())
                        .Select(Key)
                )
            )
        );
    }

    [Fact]
    public void A_block_without_an_assignment_has_no_distribution() =>
        Assert.All(Cases.Except(Possible), each =>
            Assert.All(each.Routes(Gives.Draws), route =>
                Assert.Throws<NoneFoundException>(() => RuledDistribution.Attempt(route, Endless, Context))
            )
        );

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.7)]
    public void Signed_and_complex_sums_lie_within_their_error(double imaginary) =>
        Assert.All(Possible.Take(60), each =>
        {
            Complex Turned(double weight) => weight == 1 ? new Complex(-0.3, imaginary) : weight;
            Matrix matrix = each.Block.Matrix;
            Matrix signed = MatrixBuilder.From(matrix.RowCount, matrix.ColumnCount, (i, j) =>
                Turned(each.Weights[i, j]) is var value ? new Entry(value.Real, value.Imaginary) : default
            );
            Complex[] terms =
            [
                .. each.All.Select(pairs => pairs.Aggregate(Complex.One, (all, k) => all * Turned(matrix.Real[k]))),
            ];
            RuledRoute route = TurnSearch.Find(BlockOf(signed, each.Block.Rules), Gives.Value, search: 0, Context);
            Answer answer = Solve(route, RowByRowPlan.RoundedName);
            var found = new Complex((double)answer.Value, (double)answer.Imaginary);
            double ofTruth = 1e-14 * terms.Sum(Complex.Abs);
            Assert.InRange((found - terms.Aggregate(Complex.Add)).Magnitude, 0, (double)answer.Radius + ofTruth);
            Assert.InRange((double)answer.Radius, 0, 1e4 * ofTruth);
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_extra_line_counts_but_shows_in_no_distribution(bool isOneGroup)
    {
        Matrix matrix = MatrixBuilder.From(isOneGroup ? 4 : 3, isOneGroup ? 4 : 3, (_, _) => new Entry(2));
        PairGraph inner = isOneGroup ? PairGraph.WithinGroup(matrix.Pattern) : new PairGraph(matrix.Pattern);
        PairGraph graph = inner.WithLineTo(isOneGroup ? [1, 1] : [0, 0, 1, 2, 2]);
        Limit[] totals = [.. Enumerable.Repeat(new Limit(1, 2), inner.LineCount), new Limit(1, 2)];
        var rules = new RuleSet(graph, totals);
        RuledBlock block = BlockOf(matrix, rules);
        int[] lines = [.. Enumerable.Range(0, graph.LineCount)];
        int[] pairs = [.. lines.SelectMany(line => graph.PairsOf(line).ToArray()).Distinct()];
        int[][] entries =
        [
            .. rules
                .Assignments()
                .Where(all => all.All(pairs.Contains))
                .Select(all => Array.FindAll(all, pair => pair < matrix.NonZeroCount)),
        ];
        double Weight(int[] taken) => 1 << taken.Length;
        int[][] orders = isOneGroup ? [lines] : [lines, .. block.TurnOrders];
        Assert.All(orders, turns =>
        {
            var route = new RuledRoute(block, block.Diagrams, turns, Gives.Everything);
            Assert.Equal(entries.Sum(Weight), (double)Solve(route, RowByRowPlan.RoundedName).Value);

            RuledDistribution distribution = RuledDistribution.Attempt(route, Endless, Context);
            double[] shares = new double[matrix.NonZeroCount];
            distribution.AddMarginals(shares, entries.Sum(Weight));
            Assert.All(shares, (share, k) =>
                Assert.Equal(entries.Where(all => all.Contains(k)).Sum(Weight), share, 1e-8)
            );
            Assert.Subset(
                entries.Select(Key).ToHashSet(),
                distribution.Draw(200, StreamKey.FromSeed(1).Open()).Select(Key).ToHashSet()
            );
        });
    }

    /// <summary>Thirteen species on seventeen islands, with the count of Miller and Harrison (2013).</summary>
    [Fact]
    public void Darwins_finches_are_counted_and_drawn()
    {
        int[] species = [14, 13, 14, 10, 12, 2, 10, 1, 10, 11, 6, 2, 17];
        int[] islands = [4, 4, 11, 10, 10, 8, 9, 10, 8, 9, 3, 10, 4, 7, 9, 3, 3];
        RuledBlock block = Table(species, islands);
        Assert.Equal(67149106137567626, Count(block));

        var request = new DistributionRequest(block, Draws: 50, DistributionOfPart: null);
        IAssignmentDistribution distribution = new RuledRowByRowMethod().AttemptDistribution(
            request,
            new Allowance(0.2),
            Context
        );
        int[][] draws = distribution.Draw(50, StreamKey.FromSeed(1).Open());
        Assert.All(draws, pairs => Assert.Empty(new Checker(block.Rules).Breaches(pairs)));
        Assert.Equal(50, draws.DistinctBy(Key).Count());
    }

    /// <summary>OEIS A058527.</summary>
    [Fact]
    public void Ten_by_ten_with_five_a_line_is_counted()
    {
        int[] fives = [.. Enumerable.Repeat(5, 10)];
        Assert.Equal(6736218287430460752, Count(Table(fives, fives)));
    }

    /// <summary>A state has several words. The recurrence is that of OEIS A001499.</summary>
    [Fact]
    public void Fifty_by_fifty_with_two_a_line_is_counted()
    {
        List<BigInteger> tables = [1, 0];
        for (int k = 2; k <= 50; k++)
        {
            tables.Add(k * (k - 1) / 2 * (2 * tables[k - 1] + (k - 1) * tables[k - 2]));
        }

        int[] twos = [.. Enumerable.Repeat(2, 50)];
        Assert.Equal(tables[50], Count(Table(twos, twos)));
    }

    /// <summary>Anyone takes the first day, and anyone else each later one.</summary>
    [Fact]
    public void Equal_people_who_rest_are_counted()
    {
        Assert.Equal(30 * BigInteger.Pow(29, 59), Count(Rota(people: 30, days: 60, new Limit(0, 60), _ => 1)));
    }

    [Fact]
    public void Lines_that_never_bind_leave_a_state_to_the_turn()
    {
        Matrix matrix = Families.Random(50, 100, 3000, seed: 1);
        var graph = new PairGraph(matrix.Pattern);
        Limit[] totals = [.. Enumerable.Repeat(Limit.One, 50), .. Enumerable.Repeat(new Limit(0, 50), 100)];
        RuledBlock block = BlockOf(matrix, new RuleSet(graph, totals));
        Assert.Equal(2, TurnSearch.Find(block, Gives.Value, search: 0, Context).MostStates(), 1e-9);
        Assert.Equal(
            Enumerable.Range(0, 50).Aggregate(BigInteger.One, (ways, row) => ways * graph.PairsOf(row).Length),
            Count(block)
        );
    }

    /// <summary>What is spent counts operations, so no clock is read.</summary>
    [Fact]
    public void A_hopeless_attempt_under_further_rules_costs_little()
    {
        var random = new Random(1);
        RuledBlock block = Rota(people: 8, days: 40, new Limit(4, 6), _ => random.Next(1, 9));
        var allowance = new Allowance(10);
        Assert.Null(new RuledRowByRowMethod().Attempt(TaskOf(block), allowance, Context));
        Assert.InRange(allowance.Spent, double.Epsilon, 0.05);
    }

    [Fact]
    public void A_block_that_is_wide_halfway_is_not_tried()
    {
        Matrix matrix = Families.Random(200, 200, 2000, seed: 1);
        var graph = new PairGraph(matrix.Pattern);
        Rule[] NotBoth(int line) => [new Rule(graph.PairsOf(line)[..2].ToArray(), 0, 1)];
        Limit[] totals = [.. Enumerable.Repeat(new Limit(0, 2), graph.LineCount)];
        var rules = new RuleSet(graph, totals, [.. Enumerable.Range(0, graph.LineCount).Select(NotBoth)]);
        var allowance = new Allowance(10);
        Assert.Null(new RuledRowByRowMethod().Attempt(TaskOf(BlockOf(matrix, rules)), allowance, Context));
        Assert.Equal(0, allowance.Spent);
    }

    /// <summary>
    /// With weights u v and exact totals, every table weighs the same, and no two lines are equal. There are
    /// 27! / 3!^9 tables, and the middle layers have over 30,000 states.
    /// </summary>
    [Fact]
    public void Wide_layers_are_summed_in_pieces_with_the_same_bits_on_any_threads()
    {
        const int Rows = 9;
        const int Each = 3;
        static double Factor(int line) => 1 + line / 7.0;
        static double Product(int count, Func<int, double> of) =>
            Enumerable.Range(0, count).Aggregate(1.0, (product, k) => product * of(k));
        Matrix matrix = MatrixBuilder.From(Rows, Rows * Each, (i, j) => new Entry(Factor(i) * Factor(j)));
        Limit[] totals =
        [
            .. Enumerable.Repeat(Limit.Exactly(Each), Rows),
            .. Enumerable.Repeat(Limit.One, Rows * Each),
        ];
        RuledBlock block = BlockOf(matrix, new RuleSet(new PairGraph(matrix.Pattern), totals));
        var route = new RuledRoute(block, block.Diagrams, block.TurnOrders[1], Gives.Value);
        var plan = new RowByRowPlan(route, new Recipe(RowByRowPlan.RoundedName));

        double[] outcome = plan.Run(0, Context);
        double tables = Product(Rows * Each, k => k + 1) / Math.Pow(Product(Each, k => k + 1), Rows);
        double weight = Math.Pow(Product(Rows, Factor), Each) * Product(Rows * Each, Factor);
        Assert.Equal(1, (double)plan.Combine([outcome]).Value / (tables * weight), 1e-12);
        Assert.Equal(outcome, plan.Run(0, new WorkContext(new RunSetup { Threads = 3 })));
    }

    private static string Key(int[] pairs) => string.Join(' ', pairs.Order());

    private static bool JoinsLines(RuledRoute route) => route.Steps.OfType<Joining>().Any();

    /// <summary>True when some line joins a class after a turn has met it on its own.</summary>
    private static bool JoinsLate(RuledRoute route) =>
        route.Steps.Where((step, t) => step is Joining joining && WereMet(route, t, joining.Class.Members)).Any();

    private static bool WereMet(RuledRoute route, int step, List<int> lines) =>
        route.Steps.Take(step).OfType<Decision>().Any(earlier => earlier.Partners.Members.Any(lines.Contains));

    private static RuledBlock BlockOf(Matrix matrix, RuleSet rules) =>
        new(matrix, [.. Enumerable.Range(0, matrix.RowCount)], [.. Enumerable.Range(0, matrix.ColumnCount)], rules);

    private static RuledBlock Table(int[] rows, int[] columns)
    {
        Matrix ones = Families.Ones(rows.Length, columns.Length);
        return BlockOf(ones, new RuleSet(new PairGraph(ones.Pattern), [.. rows.Concat(columns).Select(Limit.Exactly)]));
    }

    /// <summary>One person a day, and nobody on two days running.</summary>
    private static RuledBlock Rota(int people, int days, Limit total, Func<int, double> weightOfPerson)
    {
        Matrix matrix = MatrixBuilder.From(people, days, (person, _) => new Entry(weightOfPerson(person)));
        Rule[] Resting(int person) =>
            [.. Enumerable.Range(person * days, days - 1).Select(pair => new Rule([pair, pair + 1], 0, 1))];
        Rule[][] further = [.. Enumerable.Range(0, people + days).Select(line => line < people ? Resting(line) : [])];
        Limit[] totals = [.. Enumerable.Repeat(total, people), .. Enumerable.Repeat(Limit.One, days)];
        return BlockOf(matrix, new RuleSet(new PairGraph(matrix.Pattern), totals, further));
    }

    private static BlockTask TaskOf(Block block) =>
        new(block, new PermanentOptions(), StreamKey.FromSeed(1), Risk: 0.05, Processor.Best);

    /// <summary>As Auto would, within a second.</summary>
    private static BigInteger Count(RuledBlock block)
    {
        BlockPlan plan = new RuledRowByRowMethod().Attempt(TaskOf(block), new Allowance(1), Context);
        return Outcome.Integer(plan.Run(0, Context));
    }

    private static BigInteger Count(RuledRoute route) =>
        Outcome.Integer(new RowByRowPlan(route, new Recipe(RowByRowPlan.IntegerName)).Run(0, Context));

    private static Answer Solve(RuledRoute route, string name)
    {
        var plan = new RowByRowPlan(route, new Recipe(name));
        return plan.Combine([plan.Run(0, Context)]);
    }

    /// <summary>
    /// Random rules on up to 12 pairs. In most cases the columns come in two kinds, from which they stray only here and
    /// there, so that many are equal from the start or from some row on.
    /// </summary>
    private sealed class Case
    {
        private readonly int[] shuffled;

        public Case(int seed)
        {
            var random = new Random(seed);
            int rows = random.Next(2, 5);
            int columns = 12 / rows;
            double straying = new[] { 0, 0.15, 0.3, 1 }[random.Next(4)];
            int[] kinds = [.. Enumerable.Range(0, columns).Select(_ => random.Next(3) / 2)];
            double[,] ofKind = Make.Array(rows, 2, (_, _) => (double)random.Next(1, 3));
            Weights = Make.Array(rows, columns, (i, j) =>
                random.NextDouble() < straying && i != j % rows ? random.Next(3) : ofKind[i, kinds[j]]
            );
            Matrix matrix = Weights.ToMatrix();
            var graph = new PairGraph(matrix.Pattern);
            RuleSet rules =
                straying == 1 ? RandomRules.On(matrix.Pattern, random) : ByKinds(graph, kinds, straying, random);
            Block = BlockOf(matrix, rules);
            All = rules.Assignments();
            Total = All.Sum(Weight);
            shuffled = [.. Enumerable.Range(0, graph.LineCount)];
            random.Shuffle(shuffled);
        }

        public double[,] Weights { get; }

        public RuledBlock Block { get; }

        public List<int[]> All { get; }

        public double Total { get; }

        public double Weight(int[] pairs) => pairs.Aggregate(1.0, (product, pair) => product * Block.Matrix.Real[pair]);

        /// <summary>Either side takes the turns, or the search chooses, or every line takes one in any order.</summary>
        public IEnumerable<RuledRoute> Routes(Gives wanted) =>
            [
                .. Block.TurnOrders.Select(turns => new RuledRoute(Block, Block.Diagrams, turns, wanted)),
                TurnSearch.Find(Block, wanted, search: 0, Context),
                new RuledRoute(Block, new LineDiagrams(Block.Rules, shuffled), shuffled, wanted),
            ];

        /// <summary>Columns of a kind have the same rules, and a row's rule counts them alike.</summary>
        private static RuleSet ByKinds(PairGraph graph, int[] kinds, double straying, Random random)
        {
            int[] seeds = [random.Next(), random.Next()];
            bool hasFurther = random.Next(3) > 0;
            var totals = new Limit[graph.LineCount];
            var further = new Rule[graph.LineCount][];
            for (int line = 0; line < graph.LineCount; line++)
            {
                bool isOwn = graph.IsRow(line) || random.NextDouble() < straying;
                Random source = isOwn ? random : new Random(seeds[kinds[line - graph.RowCount]]);
                int least = source.Next(2);
                totals[line] = new Limit(least, least + source.Next(1 - least, 3));
                int[] pairs = [.. graph.PairsOf(line)];
                long[] sizeOfKind = [source.Next(3), source.Next(3)];
                Rule rule = graph.IsRow(line)
                    ? new Rule(pairs, 0, source.Next(1, 5))
                    {
                        Sizes = [.. pairs.Select(k => sizeOfKind[kinds[graph.ColumnOf(k)]])],
                    }
                    : RandomRules.On(pairs, source);
                further[line] = hasFurther ? [rule] : [];
            }

            return new RuleSet(graph, totals, further);
        }
    }
}
