namespace PermPS.Work;

/// <summary>The sums over some independent estimates.</summary>
/// <param name="Seconds">What they cost, forecast from their operation counts.</param>
internal readonly record struct Sample(double Count, WideNumber Sum, WideNumber Squares, double Seconds)
{
    /// <summary>How many estimates it takes to believe their spread, when they hardly vary.</summary>
    private const double FewestSettled = 5;

    /// <summary>
    /// On log-normal weights of inflation 1.5 to 7, the 95% intervals of samples that only just settle hold 82% of the
    /// time at worst with none of this, 89% with 1, and 93% with 2.
    /// </summary>
    private const double AllowanceAtSettling = 2;

    /// <summary>
    /// For a method that goes a long way to each estimate: what the first one was forecast to be at some fixed places
    /// on that way, but for a factor that depends only on the place. The last is the estimate itself.
    /// </summary>
    public WideNumber[]? Milestones { get; init; }

    public WideNumber Mean => Sum / Count;

    /// <summary>The number of estimates over their effective number: 1 plus the relative variance of one.</summary>
    public double Inflation =>
        Sum.IsZero ? double.PositiveInfinity : Math.Max(1, (double)(Count * Squares / (Sum * Sum)));

    /// <summary>
    /// The mean of skewed weights is near normal, and their spread believable, only when there are many for their
    /// inflation. For log-normal weights the count needed grows with about its third power.
    /// </summary>
    public bool IsSettled => Count >= CountToSettle(Inflation);

    /// <summary>
    /// What the variance of the mean is multiplied by, from 1 to 3. Skewed weights that come out low also look more
    /// even than they are, so a t interval misses too often, by a term that falls as skewness² / count. The count that
    /// it takes to settle stands in for that square.
    /// </summary>
    public double SkewAllowance =>
        1 + AllowanceAtSettling * Math.Min(1, (CountToSettle(Inflation) - FewestSettled) / Count);

    public static double CountToSettle(double inflation) =>
        FewestSettled * inflation * inflation * Math.Sqrt(inflation);

    public static Sample operator +(Sample left, Sample right) =>
        new(left.Count + right.Count, left.Sum + right.Sum, left.Squares + right.Squares, left.Seconds + right.Seconds)
        {
            Milestones = left.Milestones ?? right.Milestones,
        };

    public static Sample Of(WideNumber estimate, double seconds) => new(1, estimate, estimate * estimate, seconds);

    /// <summary>This sample and then the others, in their order.</summary>
    public Sample Plus(IEnumerable<Sample> others) => others.Aggregate(this, (sum, next) => sum + next);

    public static Sample Total(IEnumerable<Sample> samples) => default(Sample).Plus(samples);
}
