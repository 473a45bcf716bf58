using MathNet.Numerics.Distributions;

namespace PermPS.Numerics;

/// <summary>Student's t distribution.</summary>
internal static class Student
{
    /// <summary>Past this, the usual quantiles are the normal ones to about four digits.</summary>
    private const double NearlyNormalFreedom = 1e4;

    /// <summary>How many standard errors hold the truth with the given confidence.</summary>
    public static double Quantile(double confidence, double freedom)
    {
        double below = (1 + confidence) / 2;
        return freedom > NearlyNormalFreedom ? Normal.InvCDF(0, 1, below) : StudentT.InvCDF(0, 1, freedom, below);
    }
}
