using PermPS.Numerics;

namespace PermPS.Methods.Published;

/// <summary>The bound of Jasra and Wang on the relative variance, in their notation.</summary>
internal static class MainTheorem
{
    /// <param name="stages">Null takes those of the default cooling schedule.</param>
    public static VarianceBound Apply(int size, long particles, long? stages, double constant, double wantedVariance)
    {
        if (constant * size * size < 1)
        {
            throw new RefusalException(
                "-Constant must be at least 1 / Size^2, since the spectral gap 1 / (C n^2) cannot exceed 1."
            );
        }

        double squared = (double)size * size;
        double gap = 1 / (constant * squared);
        double tau = 8 * (squared + 1) / squared;
        var result = new VarianceBound
        {
            Size = size,
            Particles = particles,
            Stages = stages ?? Cooling.LogActivities(CoolingSchedule.Bezakova, size).Count() - 1,
            Constant = constant,
            WantedVariance = wantedVariance,
            Tau = tau,
            Rho = (1 - gap) * (1 - gap),
            Contraction = Math.Pow(tau, 3) * gap * (2 - gap),
        };
        if (result.Contraction >= 1)
        {
            double leastConstant = 1 / (squared * (1 - Math.Sqrt(1 - Math.Pow(tau, -3))));
            result.Reason =
                FormattableString.Invariant(
                    $"The theorem needs tau^3 (1 - rho) below 1, but it is {result.Contraction:g4}. "
                ) + FormattableString.Invariant($"At this size that takes a constant above {leastConstant:g4}.");
        }
        else
        {
            AddBound(result);
        }

        return result;
    }

    /// <summary>The bound is a/N (1 + b/N), for N > b.</summary>
    private static void AddBound(VarianceBound result)
    {
        double cBar = Math.Pow(Math.Pow(result.Tau, 0.75) / (1 - result.Contraction), 2);
        double a = (result.Stages + 1) * cBar * cBar;
        double b = 2 * (result.Stages + 1) * cBar * (3 + cBar * cBar);
        double fewest = Math.Floor(b) + 1;
        double wanted = result.WantedVariance;
        double reachingWanted = (a + Math.Sqrt(a * a + 4 * wanted * a * b)) / (2 * wanted);
        result.CBar = cBar;
        result.MinimumParticles = fewest;
        result.ParticlesNeeded = Math.Max(fewest, Math.Ceiling(reachingWanted));
        if (result.Particles > b)
        {
            result.Bound = a / result.Particles * (1 + b / result.Particles);
        }
        else
        {
            result.Reason = FormattableString.Invariant($"The theorem needs at least {fewest:N0} particles.");
        }
    }
}
