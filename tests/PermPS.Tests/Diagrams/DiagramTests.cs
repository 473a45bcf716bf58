using PermPS.Diagrams;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;

namespace PermPS.Tests;

/// <summary>Diagrams, their sums and the checker, against the list of all subsets.</summary>
public class DiagramTests
{
    private static readonly Line[] Lines = [.. Enumerable.Range(1, 400).Select(seed => new Line(new Random(seed)))];

    private static IEnumerable<Line> Possible => Lines.Where(line => line.Subsets.Length > 0);

    [Fact]
    public void The_paths_are_the_subsets_that_keep_every_rule()
    {
        Assert.InRange(Possible.Count(), 200, 390);
        Assert.All(Lines, line => Assert.Equal(line.Subsets, line.Paths(Diagram.Root, 0).Order()));
    }

    [Fact]
    public void No_two_nodes_of_a_layer_have_the_same_future_and_none_is_a_dead_end() => Assert.All(Possible, line =>
        {
            for (int place = 0; place < line.Diagram.Length; place++)
            {
                IEnumerable<int> nodes = Enumerable.Range(line.Diagram.Start(place), line.Diagram.Width(place));
                string[] futures = [.. nodes.Select(node => string.Join(' ', line.Paths(node, place)))];
                Assert.Distinct(futures);
                Assert.DoesNotContain("", futures);
            }
        });

    /// <summary>The second scale takes the sums far out of a double's range.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(900)]
    public void Sums_and_messages_are_those_of_the_subsets(double scale) => Assert.All(Possible, line =>
        {
            var random = new Random(line.Subsets.Length);
            WideNumber[] odds = [.. line.Order.Select(_ => Elementary.Exp(scale * (2 * random.NextDouble() - 1)))];
            var sums = new LineSums();
            sums.Load(line.Diagram, odds);
            Assert.Equal(Sum(line.Subsets).Log, sums.Total.Log, 1e-9);
            double[] messages = sums.LogMessages();
            for (int place = 0; place < odds.Length; place++)
            {
                ILookup<bool, int> takes = line.Subsets.ToLookup(subset => (subset >> line.Order[place] & 1) == 1);
                Assert.Equal((Sum(takes[true]) / odds[place]).Log - Sum(takes[false]).Log, messages[place], 1e-9);
            }

            WideNumber Sum(IEnumerable<int> subsets) =>
                subsets.Aggregate((WideNumber)0, (sum, subset) => sum + Weight(subset));

            WideNumber Weight(int subset) =>
                odds.Where((_, place) => (subset >> line.Order[place] & 1) == 1)
                    .Aggregate((WideNumber)1, (x, y) => x * y);
        });

    [Fact]
    public void A_state_may_take_many_words()
    {
        // Rule k joins the pairs k and 100 + k, so 100 rules are open at once. A total of 1 keeps their states few.
        int[] pairs = [.. Enumerable.Range(0, 200)];
        Rule[] rules = [new(pairs, 0, 2), .. pairs[..100].Select(k => new Rule([k, 100 + k], 0, 1))];
        var sums = new LineSums();
        sums.Load(
            DiagramCompiler.Compile(new LineRules(rules, pairs), long.MaxValue),
            [.. pairs.Select(_ => (WideNumber)1)]
        );
        Assert.Equal(1 + 200 + 200 * 198 / 2, (double)sums.Total);
    }

    [Fact]
    public void The_compiler_gives_up_at_its_most_nodes()
    {
        int[] pairs = [.. Enumerable.Range(0, 100)];
        var half = new LineRules([new Rule(pairs, 50, 50)], pairs);
        Assert.Equal(51 * 51, DiagramCompiler.Compile(half, 10_000).Nodes.Length - 1);
        Assert.Null(DiagramCompiler.Compile(half, 2000));
    }

    [Fact]
    public void Lines_with_the_same_rules_and_pairs_share_a_diagram()
    {
        var graph = new PairGraph(Families.Ones(3, 4).Pattern);
        Limit[] totals = [new(1, 2), new(1, 2), new(1, 3), Limit.One, Limit.One, Limit.One, Limit.One];
        var diagrams = new LineDiagrams(new RuleSet(graph, totals), [.. Enumerable.Range(0, 7)]);
        Assert.Same(diagrams[0], diagrams[1]);
        Assert.NotSame(diagrams[0], diagrams[2]);
        Assert.Same(diagrams[3], diagrams[6]);
    }

    [Fact]
    public void The_checker_passes_the_assignments_and_nothing_else() => Assert.All(Enumerable.Range(1, 60), seed =>
        {
            RuleSet rules = RandomRules.On(Families.Random(3, 4, 9, seed).Pattern, new Random(seed));
            var checker = new Checker(rules);
            IEnumerable<int[]> subsets = Enumerable.Range(0, 1 << 9).Select(RandomRules.PairsIn);
            Assert.Equal(rules.Assignments(), subsets.Where(pairs => checker.Breaches(pairs).Count == 0));
        });

    [Fact]
    public void Beliefs_are_exact_on_trees()
    {
        int tested = 0;
        for (int seed = 1; seed <= 150; seed++)
        {
            var random = new Random(seed);
            RuleSet rules = RandomRules.On(Tree(random, pairs: 10), random);
            double[] weights = [.. Enumerable.Range(0, 10).Select(_ => Math.Exp(2 * random.NextDouble() - 1))];
            List<int[]> all = rules.Assignments();
            if (all.Count < 2)
            {
                continue;
            }

            var diagrams = new LineDiagrams(rules, [.. Enumerable.Range(0, rules.Graph.LineCount)]);
            var messages = new Messages(diagrams, [.. weights.Select(each => (WideNumber)each)], softens: false);
            for (int pair = 0; pair < weights.Length; pair++)
            {
                // The sweeps end at changes of a thousandth.
                double odds = (double)messages.Belief(pair);
                Assert.Equal(
                    all.Where(pairs => pairs.Contains(pair)).Sum(Weight) / all.Sum(Weight),
                    odds / (1 + odds),
                    1e-3
                );
            }

            tested++;

            double Weight(int[] pairs) => pairs.Aggregate(1.0, (product, pair) => product * weights[pair]);
        }

        Assert.True(tested >= 20, $"Only {tested} trees had a choice.");
    }

    /// <summary>Each pair joins a new row or column to an old line of the other side.</summary>
    private static Pattern Tree(Random random, int pairs)
    {
        var builder = new MatrixBuilder();
        builder.Add(0, 0, new Entry(1));
        (int rows, int columns) = (1, 1);
        while (builder.Count < pairs)
        {
            (int row, int column) =
                random.Next(2) == 0 ? (rows++, random.Next(columns)) : (random.Next(rows), columns++);
            builder.Add(row, column, new Entry(1));
        }

        return builder.Build(rows, columns).Pattern;
    }

    /// <summary>One line with up to five rules, whose pairs are decided in a random order.</summary>
    private sealed class Line
    {
        public Line(Random random)
        {
            Order = [.. Enumerable.Range(0, random.Next(1, 11)).OrderBy(_ => random.Next())];
            Rule[] rules = [.. Enumerable.Range(0, random.Next(6)).Select(_ => RandomRules.On(Order, random))];
            Subsets =
            [
                .. Enumerable.Range(0, 1 << Order.Length).Where(subset => rules.All(rule => rule.IsKeptBy(subset))),
            ];
            Diagram = DiagramCompiler.Compile(new LineRules(rules, Order), long.MaxValue);
        }

        public int[] Order { get; }

        public int[] Subsets { get; }

        public Diagram Diagram { get; }

        public IEnumerable<int> Paths(int node, int place)
        {
            if (node == Diagram.Dead || Diagram.IsImpossible)
            {
                return [];
            }

            if (place == Order.Length)
            {
                return [0];
            }

            (int pass, int take) = Diagram.Nodes[node];
            return Paths(pass, place + 1).Concat(Paths(take, place + 1).Select(rest => rest | 1 << Order[place]));
        }
    }
}
