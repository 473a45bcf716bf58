using System.Globalization;
using System.Numerics;
using CsCheck;

namespace PermPS.Tests;

public class WideNumberTests
{
    [Fact]
    public void Arithmetic_agrees_with_doubles() =>
        Gen.Select(Gen.Double[-1e9, 1e9], Gen.Double[1e-9, 1e9])
            .Holds(pair =>
            {
                (double x, double y) = pair;
                WideNumber wide = x;
                Assert.Equal(x * y, (double)(wide * y));
                Assert.Equal(x / y, (double)(wide / y));
                Assert.Equal(x + y, (double)(wide + y));
                Assert.Equal(x < y, wide < y);
            });

    [Fact]
    public void A_number_past_a_double_prints_and_compares()
    {
        var large = (WideNumber)(BigInteger.Pow(10, 1000) * 25);
        Assert.Equal("2.5E+1001", large.ToString());
        Assert.Equal("4e-1002", (1 / large).ToString("g3", CultureInfo.InvariantCulture));
        Assert.Equal("2.500E+1001", large.ToString("E3", CultureInfo.InvariantCulture));
        Assert.True(large > double.MaxValue);
        Assert.True(large < WideNumber.Parse("2.6e1001"));
        Assert.True(-large < 0);
        Assert.Equal(1000 * Math.Log(10) + Math.Log(25), large.Log, 1e-10);
    }
}
