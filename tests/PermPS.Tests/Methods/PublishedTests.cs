using PermPS.Matrices;
using PermPS.Methods.Published;
using PermPS.Questions;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class PublishedTests
{
    private static readonly Matrix Toy = new[,]
    {
        { 1, 1, 0 },
        { 0, 1, 1 },
        { 1, 1, 0 },
    }.ToMatrix();

    [Theory]
    [InlineData(3, 12)]
    [InlineData(8, 105)]
    [InlineData(15, 334)]
    public void The_faster_schedule_has_the_expected_length(int n, int stages)
    {
        double[] activities = [.. Cooling.Activities(CoolingSchedule.Bezakova, n)];
        Assert.Equal(stages + 1, activities.Length);
        Assert.Equal(1, activities[^1] * (double)Truth.Factorial(n), 1e-12);
    }

    /// <summary>
    /// With k missing edges a matching changes by 2^(-k/2i), so √2 is the most for the slower schedule. The faster one
    /// keeps to it as well.
    /// </summary>
    [Theory]
    [InlineData(CoolingSchedule.Jsv)]
    [InlineData(CoolingSchedule.Bezakova)]
    public void One_step_changes_each_matching_sum_by_a_bounded_factor(CoolingSchedule schedule)
    {
        double worst = 1;
        foreach ((int n, double fill) in new[] { (3, 0.0), (4, 0.3), (5, 0.0), (6, 0.2), (7, 0.0), (7, 0.4) })
        {
            double[,] edges = Make.Random(n, n, fill, seed: n);
            double[][] sums =
            [
                .. Cooling
                    .Activities(schedule, n)
                    .Select(activity =>
                        Enumerable
                            .Range(0, n * n + 1)
                            .Select(hole =>
                                Truth.Permanent(
                                    Make.Array(n, n, (i, j) =>
                                        hole < n * n && (i == hole / n || j == hole % n)
                                            ? (i * n + j == hole ? 1 : 0)
                                            : Math.Max(edges[i, j], activity)
                                    )
                                )
                            )
                            .ToArray()
                    ),
            ];
            worst = Math.Max(
                worst,
                sums.Zip(sums.Skip(1)).Max(step => step.First.Zip(step.Second, (before, after) => before / after).Max())
            );
        }

        TestContext.Current.SendDiagnosticMessage($"{schedule}: {worst}");
        Assert.InRange(worst, 1.1, Math.Sqrt(2));
    }

    /// <summary>The first estimate tends to the permanent with 1/3! for each zero: 2 + 2/6 + 2/36.</summary>
    [Theory]
    [InlineData(PermanentMethod.JasraWang, 1, 100_000, 43.0 / 18)]
    [InlineData(PermanentMethod.JasraWang, 2, 100_000, 2)]
    [InlineData(PermanentMethod.IdealSmc, 1, 2000, 43.0 / 18)]
    [InlineData(PermanentMethod.IdealSmc, 2, 2000, 2)]
    [InlineData(PermanentMethod.Annealing, null, 20_000, 2)]
    public void Each_estimate_tends_to_its_limit(PermanentMethod method, int? estimate, int particles, double limit) =>
        Statistics.AssertUnbiased(
            Math.Log(limit),
            Enumerable
                .Range(1, 20)
                .Select(seed => Run(Toy, method, particles, seed, new() { Estimate = estimate }).Result)
        );

    [Theory]
    [InlineData(PermanentMethod.JasraWang, 2, 5000)]
    [InlineData(PermanentMethod.IdealSmc, 2, 3000)]
    [InlineData(PermanentMethod.Annealing, null, 1000)]
    public void One_run_gives_an_honest_interval(PermanentMethod method, int? estimate, int particles) =>
        Statistics.AssertShare(
            0.95,
            [
                .. Enumerable
                    .Range(1, 200)
                    .Select(seed =>
                        Run(Toy, method, particles, seed, new() { Estimate = estimate }).Result.Covers(Math.Log(2))
                    ),
            ]
        );

    [Theory]
    [InlineData(Resampling.Multinomial, CoolingSchedule.Jsv)]
    [InlineData(Resampling.Systematic, CoolingSchedule.Bezakova)]
    public void A_wide_weighted_matrix_is_right_when_every_stage_resamples(
        Resampling resampling,
        CoolingSchedule schedule
    )
    {
        double[,] a = Make.Random(3, 4, 0.6, seed: 2, decades: 1);
        var settings = new SmcSettings
        {
            Estimate = 2,
            Threshold = 1,
            Moves = 3,
            Resampling = resampling,
            Schedule = schedule,
        };
        Statistics.AssertUnbiased(
            Math.Log(Truth.Permanent(a)),
            Enumerable
                .Range(1, 40)
                .Select(seed => Run(a.ToMatrix(), PermanentMethod.IdealSmc, 2000, seed, settings).Result)
        );
    }

    [Fact]
    public void The_learnt_weights_approach_the_ideal_ones()
    {
        double[] errors =
        [
            .. new[] { 500, 5000, 50_000 }.Select(particles =>
                Enumerable
                    .Range(1, 5)
                    .Average(seed =>
                        Math.Log(
                            Run(Toy, PermanentMethod.JasraWang, particles, seed, new()).Stages[^1].HoleWeightError.Value
                        )
                    )
            ),
        ];
        Assert.True(
            errors[0] > 2 * errors[1] && errors[1] > 2 * errors[2] && errors[2] < Math.Log(1.1),
            string.Join(' ', errors)
        );
    }

    [Fact]
    public void A_known_bias_is_not_reliable()
    {
        Assert.Contains(
            "biases it low. Use -Method AdaptiveSmc",
            Families.Random(8, 8, 40, 1).Solve(PermanentMethod.JasraWang, 5000).Warnings[0]
        );
        Assert.Contains("biases it high", Toy.Solve(PermanentMethod.JasraWang, 20_000).Warnings[0]);
        Assert.True(Run(Toy, PermanentMethod.JasraWang, 20_000, 1, new() { Estimate = 2 }).Result.IsReliable);
    }

    [Theory]
    [InlineData(PermanentMethod.JasraWang)]
    [InlineData(PermanentMethod.Annealing)]
    [InlineData(PermanentMethod.AdaptiveSmc)]
    public void Watching_the_stages_does_not_change_the_result(PermanentMethod method)
    {
        Matrix matrix = Families.Grid(2, 4);
        SmcRun run = Run(matrix, method, 2000, 1, new());
        Assert.Equal(matrix.Solve(method, 2000).Value, run.Result.Value);
        Assert.Equal(Enumerable.Range(1, run.Stages.Count), run.Stages.Select(stage => stage.Stage));
        Assert.All(run.Stages, stage =>
            Assert.True(
                stage is { AcceptanceRate: > 0 and <= 1, PerfectShare: >= 0 and <= 1, Activity: < 1 }
                    && stage.Ess <= stage.Particles + 1e-6
            )
        );
    }

    [Fact]
    public void The_variance_bound_follows_the_theorem()
    {
        double tau = 8 * 10001.0 / 10000,
            rho = Math.Pow(1 - 1e-4, 2),
            c = Math.Pow(Math.Pow(tau, 0.75) / (1 - (1 - rho) * tau * tau * tau), 2);
        var bound = MainTheorem.Apply(100, 1_000_000_000, 999, 1, 0.01);
        Assert.Equal(1000 * c * c / 1e9 * (1 + 2000 * c * (3 + c * c) / 1e9), bound.Bound.Value, 1e-12);

        long needed = (long)bound.ParticlesNeeded;
        Assert.True(
            MainTheorem.Apply(100, needed, 999, 1, 0.01).Bound <= 0.01
                && MainTheorem.Apply(100, needed - 1, 999, 1, 0.01).Bound > 0.01
        );
        Assert.Contains("at least", MainTheorem.Apply(100, 5000, 999, 1, 0.01).Reason);
        Assert.Contains("constant above", MainTheorem.Apply(15, 5000, 334, 1, 0.01).Reason);
    }

    private static SmcRun Run(Matrix matrix, PermanentMethod method, int particles, int seed, SmcSettings settings) =>
        Solver.Trace(
            matrix,
            new PermanentOptions
            {
                Method = method,
                Particles = particles,
                Seed = seed,
                Smc = settings,
            },
            new RunSetup { Threads = 1 }
        );
}
