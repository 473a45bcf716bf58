namespace PermPS.Combine;

/// <summary>Averages independent unbiased estimates, and takes the error from their spread. Logarithms would average too low.</summary>
internal static class IslandMean
{
    /// <param name="size">The block's size, which bounds the number of roundings.</param>
    public static Answer Of(IReadOnlyList<WideNumber> estimates, int size)
    {
        int count = estimates.Count;
        WideNumber mean = estimates.Aggregate((sum, estimate) => sum + estimate) / count;
        double spread = mean.IsZero ? double.MaxValue : estimates.Select(estimate => (double)(estimate / mean) - 1).Sum(deviation => deviation * deviation) / (count - 1);
        return new Answer(mean)
        {
            IsExact = false,
            Variance = spread / count,
            Freedom = count - 1,
            Rounding = 64.0 * size * Answer.Epsilon,
            Doubt = mean.IsZero ? "no particle ended on a perfect matching. Raise -Particles"
                : spread > 1 ? "a few islands carry most of the estimate. Raise -Particles"
                : null,
        };
    }
}
