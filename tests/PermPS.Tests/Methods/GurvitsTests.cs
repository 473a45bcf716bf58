using System.Numerics;
using PermPS.Work;

namespace PermPS.Tests;

public class GurvitsTests
{
    [Theory]
    [InlineData(5, 5)]
    [InlineData(3, 5)]
    public void The_estimate_is_unbiased_and_inside_its_interval(int rows, int columns)
    {
        var random = new Random(rows);
        Complex[,] a = Make.Array(rows, columns, (i, j) =>
            new Complex(random.NextDouble() - 0.3 + (i == j ? 2 : 0), random.NextDouble() - 0.5) * (i + 1)
        );
        Complex truth = Truth.Permanent(a);
        PermanentResult[] runs =
        [
            .. Enumerable.Range(1, 100).Select(seed => a.ToMatrix().Solve(PermanentMethod.Gurvits, 10_000, seed)),
        ];

        Statistics.AssertMean(truth.Real, runs.Select(run => ((Complex)run.Value).Real));
        Statistics.AssertMean(truth.Imaginary, runs.Select(run => ((Complex)run.Value).Imaginary));
        Assert.InRange(runs.Count(run => ((Complex)run.Value - truth).Magnitude <= (double)run.Answer.Radius), 95, 100);
    }

    [Fact]
    public void A_large_unitary_gets_an_additive_interval_of_about_one_over_the_root_of_the_terms()
    {
        const int N = 60;
        Matrix fourier = Make.Array(N, N, (i, j) =>
                Complex.FromPolarCoordinates(1 / Math.Sqrt(N), 2 * Math.PI * i * j / N)
            )
            .ToMatrix();
        PermanentResult result = fourier.Solve(new PermanentOptions { TimeLimit = 1 });

        Assert.Equal((PermanentMethod.Gurvits, false, false), (result.Method, result.IsExact, result.IsReliable));
        Assert.Equal(Math.Sqrt(4 * Math.Log(80) / result.Particles), (double)result.Answer.Radius, 1e-4);
    }
}
