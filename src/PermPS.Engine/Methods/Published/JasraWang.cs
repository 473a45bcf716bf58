using System.Runtime.CompilerServices;
using PermPS.Methods.AdaptiveSmc;
using PermPS.Methods.Shared.Lattice;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>The particles of Jasra and Wang's algorithm, in their notation. With ideal weights, step 2 looks them up instead.</summary>
internal sealed class JasraWang : IAnnealedParticles
{
    private const double DefaultDelta = 1e-10;

    private readonly CompletedGraph graph;
    private readonly SmcSettings settings;
    private readonly bool ideal;
    private readonly int perfect;
    private readonly Matchings matchings;
    private readonly int[] ancestors;
    private readonly double[] ratios;
    private double[] activities,
        holeWeights;
    private double acceptance;
    private int stage;
    private (double Variance, double Freedom) perfectSpread;

    // Step 1.
    private JasraWang(CompletedGraph graph, SmcSettings settings, bool ideal, Matchings matchings)
    {
        (this.graph, this.settings, this.ideal, this.matchings) = (graph, settings, ideal, matchings);
        perfect = graph.Size * graph.Size;
        activities = graph.Activities(0);
        holeWeights = [.. Enumerable.Repeat((double)graph.Size, perfect)];
        ancestors = [.. Enumerable.Range(0, Count)];
        ratios = new double[Count];
    }

    public int Count => matchings.Count;

    public bool AtLastTarget => stage == graph.LastStage;

    public static Answer Estimate(
        CompletedGraph graph,
        SmcSettings settings,
        bool ideal,
        int count,
        RandomStream random,
        List<SmcStage>? stages,
        IWorkContext context
    )
    {
        var particles = new JasraWang(graph, settings, ideal, new Matchings(graph.Size, count, random, context));
        var driver = new SmcDriver(
            particles,
            random,
            settings.Resampling ?? Resampling.Multinomial,
            settings.Threshold ?? SmcDriver.DefaultThreshold
        );
        driver.Run(context, (ess, resampled) =>
        {
            context.Advance((double)particles.stage / graph.LastStage);
            stages?.Add(particles.Describe(driver, ess, resampled));
        });
        return particles.Conclude(driver);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WideNumber Reweight(Span<double> weights)
    {
        double[] next = graph.Activities(++stage),
            change = [.. next.Zip(activities, (after, before) => after / before)];
        matchings.Product(change, ratios);

        // Step 2: the mass that each hole, and the perfect matchings, would have under the new activities.
        double[] mass = new double[perfect + 1];
        for (int p = 0; p < weights.Length; p++)
        {
            int hole = matchings.Hole(p);
            mass[hole] += weights[p] *= hole == perfect ? ratios[p] : ratios[p] / change[hole];
        }

        double delta = settings.Delta ?? DefaultDelta;
        double[] learnt = ideal
            ? graph.IdealWeights(stage)
            : [.. holeWeights.Select((weight, hole) => (mass[perfect] + delta) / (mass[hole] / weight + delta))];

        // Step 3: G is the change of φ, applied above, times the change of w.
        for (int p = 0; p < weights.Length; p++)
        {
            int hole = matchings.Hole(p);
            weights[p] *= hole == perfect ? 1 : learnt[hole] / holeWeights[hole];
        }

        (activities, holeWeights) = (next, learnt);
        perfectSpread = AtLastTarget ? Spread(Where(weights, p => matchings.Hole(p) == perfect)) : default;
        return 1;
    }

    public void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets)
    {
        for (int k = 0; k < sources.Length; k++)
        {
            matchings[sources[k]].CopyTo(matchings[targets[k]]);
            ancestors[targets[k]] = ancestors[sources[k]];
        }
    }

    // Step 4.
    public void Move(ReadOnlySpan<double> weights) =>
        acceptance = matchings.Move(activities, holeWeights, settings.Moves ?? 1);

    private static double[] Where(ReadOnlySpan<double> weights, Func<int, bool> keep) =>
        [.. weights.ToArray().Select((weight, p) => keep(p) ? weight : 0)];

    private Answer Conclude(SmcDriver driver)
    {
        WideNumber first = graph.Factor * WideNumber.Factorial(graph.Size) * driver.Normaliser;
        if (settings.Estimate != 2)
        {
            // Learnt weights give every hole the mass of the perfect matchings, so those alone decide the estimate and its error.
            (double variance, double freedom) = ideal ? Spread(driver.Weights) : perfectSpread;
            return Answer.Estimate(first, variance, freedom);
        }

        matchings.Product(graph.Edges(), ratios);
        double[] original = Where(driver.Weights, p => matchings.Hole(p) == perfect && ratios[p] > 0);
        (double spread, double families) = Spread(original);
        return Answer.Estimate(first * (perfect + 1) * (original.Sum() / driver.Weights.Sum()), spread, families);
    }

    /// <summary>
    /// The relative variance of a sum of weights, from one run (Chan and Lai): the first particles were independent,
    /// so the totals of their descendants vary like a sample. Only the families that are left give degrees of freedom.
    /// </summary>
    private (double Variance, double Freedom) Spread(double[] weights)
    {
        double total = weights.Sum();
        double[] shares = new double[Count];
        for (int p = 0; p < Count; p++)
        {
            shares[ancestors[p]] += weights[p] / total;
        }

        double squares = shares.Sum(share => share * share);
        return total > 0 ? (Math.Max(0, squares - 1.0 / Count), Math.Max(1, 1 / squares - 1)) : (1, 1);
    }

    private SmcStage Describe(SmcDriver driver, double ess, bool resampled) =>
        new(new HoleWeights(holeWeights, graph.Size))
        {
            Stage = stage,
            Activity = graph.Cooling[stage],
            Particles = Count,
            Ess = ess,
            Resampled = resampled,
            AcceptanceRate = acceptance,
            PerfectShare = Where(driver.Weights, p => matchings.Hole(p) == perfect).Sum() / driver.Weights.Sum(),
            LogNormaliser = (graph.FirstNormaliser * driver.Normaliser).Log,
            HoleWeightError = graph.DistanceFromIdeal(stage, holeWeights),
        };
}
