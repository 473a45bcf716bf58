using PermPS.Bounds;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Tests;

public class FallbackTests
{
    private static readonly PermanentOptions NoTime = new() { TimeLimit = 1e-9 };

    /// <summary>With three ones in every line, each belief is 1/3, and Bethe's value is (4/3)^n.</summary>
    [Fact]
    public void Without_time_or_without_a_surviving_particle_the_value_is_Bethes()
    {
        const int N = 401;
        Matrix matrix = Make.Array(N, N, (i, j) => (j - i + N) % N is 0 or 1 or 37 ? 1 : 0).ToMatrix();
        var problem = new Problem(matrix, new PermanentOptions(), Processor.Best);
        BlockPlan plan = problem.Build(0, new Recipe("Guided", 2, 2), new WorkContext(new RunSetup()));
        double[] deadUnit = Outcome.Of(1, 0, 0);

        foreach (Answer answer in new[] { matrix.Solve(NoTime).Answer, plan.Combine([deadUnit, deadUnit]) })
        {
            Assert.Equal(N * Math.Log(4.0 / 3), answer.Value.Log, 1e-4);
            Assert.Equal(answer.Value, answer.Bounds.Value.Clamp(answer.Value));
            Assert.Contains("Bethe", answer.Doubt);
        }

        Assert.Equal(
            N * Math.Log(4.0 / 3),
            new Theorems((PlainBlock)problem.Blocks[0], iterations: 1).LogBethe(),
            1e-9
        );
    }

    /// <summary>Bethe's entropy is that of each line's choice, less that of each entry.</summary>
    [Fact]
    public void With_totals_the_value_is_Bethes_too()
    {
        const int N = 30;
        const double Share = 2.0 / N;
        double ofEntry = -Share * Math.Log(Share) - (1 - Share) * Math.Log(1 - Share);
        double bethe = 2 * N * Math.Log(N * (N - 1) / 2.0) - N * N * ofEntry;

        PermanentResult result = LimitsTests
            .WithTotals(Families.Ones(N, N), Limit.Exactly(2), Limit.Exactly(2))
            .Solve(NoTime);

        Assert.False(result.IsReliable);
        Assert.Equal(bethe, result.LogValue, 0.01);
        Assert.InRange(result.LogValue, result.LogLower, result.LogUpper);
    }
}
