using PermPS.Matrices;
using PermPS.Methods.Swarm;
using PermPS.Model;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Run;

namespace PermPS.Tests;

/// <summary>The swarm on seeded random rules, in every layout, against the list of all assignments.</summary>
public class SwarmTests
{
    private const int Swarms = 1500;

    private static readonly Case[] Cases =
    [
        .. Enumerable.Range(1, 400).Select(seed => new Case(seed)).Where(each => each.All.Count >= 8).Take(12),
    ];

    private static WorkContext Context => new(new RunSetup { Threads = 1 });

    [Fact]
    public void The_cases_have_further_rules_and_every_layout()
    {
        Assert.Equal(12, Cases.Length);
        Assert.DoesNotContain(Cases, each => each.Block.Rules.HasOnlyTotals);
        Assert.Equal(4, Cases.SelectMany(each => Layout.All(each.Block)).Distinct().Count());
    }

    [Fact]
    public void The_count_and_the_weight_of_a_pair_are_unbiased() =>
        InEveryLayout(
            (each, estimator) =>
            {
                int pair = Enumerable.Range(0, Case.Pairs).MinBy(k => Math.Abs(each.WeightWith(k) / each.Total - 0.5));
                List<(double Count, double WithPair)> estimates = [];
                for (int seed = 1; seed <= Swarms; seed++)
                {
                    double[] shares = new double[Case.Pairs];
                    Work.Sample sample = estimator.Draw(1, StreamKey.FromSeed(seed), Context, (weight, distribution) =>
                        distribution.AddMarginals(shares, (double)weight)
                    );
                    estimates.Add(((double)sample.Sum, shares[pair]));
                }

                Statistics.AssertMean(each.Total, estimates.Select(estimate => estimate.Count));
                Statistics.AssertMean(each.WeightWith(pair), estimates.Select(estimate => estimate.WithPair));
            }
        );

    [Fact]
    public void Every_path_that_lives_is_an_assignment() =>
        InEveryLayout(
            (each, estimator) =>
            {
                HashSet<string> valid = [.. each.All.Select(pairs => string.Join(' ', pairs))];
                RandomStream random = StreamKey.FromSeed(1).Open();
                List<string> drawn = [];
                estimator.Draw(50, StreamKey.FromSeed(2), Context, (_, distribution) =>
                    drawn.AddRange(distribution.Draw(8, random).Select(pairs => string.Join(' ', pairs.Order())))
                );
                Assert.NotEmpty(drawn);
                Assert.Subset(valid, drawn.ToHashSet());
            }
        );

    /// <summary>Four people take 20 days, five each: a multinomial, in which each has the first day as often.</summary>
    [Fact]
    public void An_endgame_keeps_the_count_and_the_pairs_unbiased()
    {
        var block = (RuledBlock)
            new Decomposition(LimitsTests.WithTotals(Families.Ones(4, 20), Limit.Exactly(5), Limit.One)).Blocks[0];
        var estimator = new SwarmEstimator(
            new Layout(TurnOrder: 1, IsTightestFirst: false).Lay(block),
            Batch.Size,
            hasEndgame: true
        );
        const double Count = 11_732_745_024;
        double[][] shares = [.. Enumerable.Range(1, 1600).Select(SharesOf)];
        Statistics.AssertMean(20, shares.Select(each => each.Sum()));
        Statistics.AssertMean(0.25, shares.Select(each => each[0]));
        Statistics.AssertMean(0.25, shares.Select(each => each[^1]));

        double[] SharesOf(int seed)
        {
            double[] own = new double[block.Matrix.NonZeroCount];
            estimator.Draw(1, StreamKey.FromSeed(seed), Context, (weight, distribution) =>
                distribution.AddMarginals(own, (double)weight / Count)
            );
            return own;
        }
    }

    [Fact]
    public void The_upper_bound_holds() =>
        Assert.All(Cases, each => Assert.True(Bounds.BlockBounds.Of(each.Block).Upper.Log >= Math.Log(each.Total)));

    private static void InEveryLayout(Action<Case, SwarmEstimator> assert) =>
        Assert.All(Cases, each =>
            Assert.All(Layout.All(each.Block), layout =>
                assert(each, new SwarmEstimator(layout.Lay(each.Block), Batch.Size))
            )
        );

    private sealed class Case
    {
        public const int Pairs = 12;

        public Case(int seed)
        {
            var random = new Random(seed);
            Matrix matrix = MatrixBuilder.From(3, 4, (_, _) => new Entry(LimitedCase.Positive(random)));
            RuleSet rules = RandomRules.On(matrix.Pattern, random);
            Block = new RuledBlock(matrix, [0, 1, 2], [0, 1, 2, 3], rules);
            All = rules.Assignments();
        }

        public RuledBlock Block { get; }

        public List<int[]> All { get; }

        public double Total => All.Sum(Weight);

        public double WeightWith(int pair) => All.Where(pairs => pairs.Contains(pair)).Sum(Weight);

        private double Weight(int[] pairs) => Math.Exp(Block.Matrix.LogWeight(pairs));
    }
}
