using MathNet.Numerics.Distributions;
using PermPS.Numerics;

namespace PermPS.Tests;

public class StudentTests
{
    private static readonly double[] Confidences = [0.01, 0.5, 0.8, 0.95, 0.99, 0.9999, 0.99999999];

    [Theory]
    [InlineData(1.5)]
    [InlineData(3)]
    [InlineData(19)]
    [InlineData(127.3)]
    [InlineData(9000)]
    public void A_quantile_leaves_the_wanted_tails(double freedom) => Assert.All(Confidences, confidence =>
        {
            double tails = 2 * StudentT.CDF(0, 1, freedom, -Student.Quantile(confidence, freedom));
            Assert.Equal(1, tails / (1 - confidence), tolerance: 1e-6);
        });

    [Fact]
    public void One_degree_of_freedom_is_Cauchy() =>
        Assert.All(Confidences, confidence =>
            Assert.Equal(1, Student.Quantile(confidence, 1) / Math.Tan(Math.PI * confidence / 2), tolerance: 1e-7)
        );

    [Fact]
    public void Endless_freedom_is_just_past_the_normal() =>
        Assert.InRange(Student.Quantile(0.95, double.PositiveInfinity), 1.959964, 1.9603);
}
