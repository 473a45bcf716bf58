using System.Numerics;

namespace PermPS.Tests;

public class MatrixMarketTests
{
    [Theory]
    [InlineData("coordinate real general\n% note\n2 2 3\n2 1 3\n1 1 1\n1 2 2", 1, 2, 3, 0)]
    [InlineData("coordinate pattern symmetric\n2 2 2\n1 1\n2 1", 1, 1, 1, 0)]
    [InlineData("coordinate integer skew-symmetric\n2 2 1\n2 1 5", 0, -5, 5, 0)]
    [InlineData("array real general\n2 2\n1\n3\n2\n4", 1, 2, 3, 4)]
    [InlineData("array real symmetric\n2 2\n1\n2\n3", 1, 2, 2, 3)]
    [InlineData("array real skew-symmetric\n2 2\n7", 0, -7, 7, 0)]
    public void Each_layout_and_symmetry_is_read(string text, double a, double b, double c, double d) =>
        Assert.Equal(
            new[,]
            {
                { a, b },
                { c, d },
            },
            Scratch.Read("m.mtx", "%%MatrixMarket matrix " + text).ToArray()
        );

    [Fact]
    public void A_hermitian_file_mirrors_the_conjugate() =>
        Assert.Equal(
            new Complex(1, -2),
            Scratch.Read("m.mtx", "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 1 2")[0, 1]
        );

    [Fact]
    public void The_banner_may_be_missing() =>
        Assert.Equal(
            new double[,]
            {
                { 0, 1 },
                { 1, 0 },
            },
            Scratch.Read("m.mtx", "2 2 2\n1 2\n2 1").ToArray()
        );

    [Theory]
    [InlineData("2 2 1\n3 1 1", 3, "'3' is not a row from 1 to 2")]
    [InlineData("2 2 2\n1 1 1", 2, "ends after 1")]
    [InlineData("2 2 1\n1 1 1\n2 2 1", 4, "one more")]
    [InlineData("2 2 2\n1 1 1\n1 1 2", 4, "already stands on line 3")]
    [InlineData("2 2 1\n1 1 NaN", 3, "'NaN' is not a number")]
    [InlineData("2000000000 2000000000 1\n1 1 1", 2, "limit of 10,000,000 rows")]
    public void A_fault_names_its_line(string text, int line, string cause)
    {
        var error = Assert.Throws<MatrixInputException>(() =>
            Scratch.Read("m.mtx", "%%MatrixMarket matrix coordinate real general\n" + text)
        );
        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message);
    }
}
