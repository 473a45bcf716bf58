using System.Numerics;
using PermPS.Combine;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Report;
using PermPS.Work;

namespace PermPS.Tests;

public class ErrorTextTests
{
    private static readonly PermanentOptions Exact = new() { Method = PermanentMethod.Exact };

    [Theory]
    [InlineData("1e-1000", "1", "between 1e-1000 and 1")]
    [InlineData("1", "1e1000", "between 1 and 1e+1000")]
    [InlineData("0.5", "1.5", "between 0.5 and 1.5")]
    [InlineData("0.925", "1", "between 0.925 and 1")]
    [InlineData("0.9", "1.11", "± 11%")]
    public void A_share_is_shown_only_where_it_tells_the_interval(string lower, string upper, string expected)
    {
        var interval = new Interval(WideNumber.Parse(lower), WideNumber.Parse(upper));
        Answer answer = Answer.Within(interval, "time ran out") with { Value = 1 };
        var result = new PermanentResult(Families.Ones(2, 2), answer, interval, leader: null)
        {
            Confidence = 0.95,
            RelativeError = ErrorBar.RelativeError(interval, answer),
        };

        Assert.Contains($" {expected} at 95%", result.ToString());
        Assert.Contains($"{expected[1..]} at 95%", HtmlReport.Of("Title", [result]));
    }

    /// <summary>The Fourier matrix of every even size has the permanent 0.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    [InlineData(20)]
    public void A_permanent_that_vanishes_is_0_within_its_rounding_error(int n)
    {
        Complex Entry(int i, int j) => Complex.FromPolarCoordinates(1 / Math.Sqrt(n), Math.Tau * (i * j % n) / n);
        PermanentResult result = Make.Array(n, n, Entry).ToMatrix().Solve(Exact);

        Assert.True(result.IsReliable);
        Assert.StartsWith("The terms cancel, so the permanent is 0 within", Assert.Single(result.Warnings));
        Assert.Equal(Complex.Zero, result.Value);
        Assert.StartsWith("0 within its rounding error of ", result.ToString());
        Assert.Contains("within its rounding error", HtmlReport.Of("Title", [result]));
    }
}
