using System.Runtime.CompilerServices;
using PermPS.Methods.Shared.Smc;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>
/// The particles of Jasra and Wang's algorithm, in their notation. With ideal weights, step 2 looks them up instead.
/// </summary>
internal sealed class JasraWang : IAnnealedParticles
{
    /// <summary>The paper's δ, which keeps a weight finite when no particle has its hole.</summary>
    private const double DefaultDelta = 1e-10;

    /// <summary>The paper's second estimate counts only the perfect matchings of the original graph.</summary>
    private const int SecondEstimate = 2;

    private readonly CompletedGraph graph;
    private readonly SmcSettings settings;
    private readonly bool ideal;
    private readonly Matchings matchings;

    /// <summary>For each particle, the first particle that it descends from.</summary>
    private readonly int[] ancestors;

    /// <summary>Scratch for a product over each particle's pairs.</summary>
    private readonly double[] products;

    private double[] activities;
    private double[] holeWeights;
    private double acceptance;
    private int stage;

    /// <summary>The spread of the perfect matchings' weights at the last stage, before resampling.</summary>
    private (double Variance, double Freedom) perfectSpread;

    // Step 1.
    private JasraWang(CompletedGraph graph, SmcSettings settings, bool ideal, Matchings matchings)
    {
        this.graph = graph;
        this.settings = settings;
        this.ideal = ideal;
        this.matchings = matchings;
        activities = graph.Activities(0);
        holeWeights = graph.FirstHoleWeights();
        ancestors = [.. Enumerable.Range(0, Count)];
        products = new double[Count];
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

    public WideNumber Reweight(Span<double> weights)
    {
        stage++;
        double[] nextActivities = graph.Activities(stage);

        // Step 2: the hole weights follow from the mass that each hole would have under the new activities.
        double[] mass = WeighByActivities(weights, CompletedGraph.Change(activities, nextActivities));
        double[] nextHoleWeights = ideal ? graph.IdealWeights(stage) : LearnHoleWeights(mass);

        // Step 3: G is the change of φ, applied above, times the change of w.
        WeighByHoles(weights, nextHoleWeights);

        activities = nextActivities;
        holeWeights = nextHoleWeights;
        if (AtLastTarget)
        {
            perfectSpread = Spread(Where(weights, matchings.IsPerfect));
        }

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

    /// <summary>The weights, with 0 for the particles that are not kept.</summary>
    private static double[] Where(ReadOnlySpan<double> weights, Func<int, bool> keep) =>
        [.. weights.ToArray().Select((weight, p) => keep(p) ? weight : 0)];

    /// <returns>The total weight at each hole, and last that of the perfect matchings.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] WeighByActivities(Span<double> weights, double[] change)
    {
        int noHole = matchings.NoHole;
        double[] mass = new double[noHole + 1];
        matchings.Product(change, products);
        for (int p = 0; p < weights.Length; p++)
        {
            // The product includes the hole's pair, which is no part of the matching.
            int hole = matchings.Hole(p);
            weights[p] *= hole == noHole ? products[p] : products[p] / change[hole];
            mass[hole] += weights[p];
        }

        return mass;
    }

    /// <summary>The weights that would give every hole the mass of the perfect matchings.</summary>
    private double[] LearnHoleWeights(double[] mass)
    {
        double delta = settings.Delta ?? DefaultDelta;
        double perfectMass = mass[matchings.NoHole];
        return [.. holeWeights.Select((weight, hole) => (perfectMass + delta) / (mass[hole] / weight + delta))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighByHoles(Span<double> weights, double[] nextHoleWeights)
    {
        int noHole = matchings.NoHole;
        for (int p = 0; p < weights.Length; p++)
        {
            int hole = matchings.Hole(p);
            weights[p] *= hole == noHole ? 1 : nextHoleWeights[hole] / holeWeights[hole];
        }
    }

    private Answer Conclude(SmcDriver driver)
    {
        WideNumber first = graph.Factor * WideNumber.Factorial(graph.Size) * driver.Normaliser;
        if (settings.Estimate == SecondEstimate)
        {
            return CountOriginalMatchings(first, driver.Weights);
        }

        // Learnt weights give every hole the mass of the perfect matchings, so those alone decide the estimate and its
        // error.
        (double variance, double freedom) = ideal ? Spread(driver.Weights) : perfectSpread;
        return Answer.Estimate(first, variance, freedom);
    }

    /// <summary>The second estimate. The first stands for one of n² + 1 equal parts of the whole mass.</summary>
    private Answer CountOriginalMatchings(WideNumber first, double[] weights)
    {
        matchings.Product(graph.Edges(), products);
        double[] original = Where(weights, p => matchings.IsPerfect(p) && products[p] > 0);
        double originalShare = original.Sum() / weights.Sum();
        int parts = graph.Size * graph.Size + 1;
        (double variance, double freedom) = Spread(original);
        return Answer.Estimate(first * parts * originalShare, variance, freedom);
    }

    /// <summary>
    /// The relative variance of a sum of weights, from one run (Chan and Lai): the first particles were independent,
    /// so the totals of their descendants vary like a sample. Only surviving families give degrees of freedom.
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
        double variance = Math.Max(0, squares - 1.0 / Count);
        double effectiveFamilies = 1 / squares;
        double freedom = Math.Max(1, effectiveFamilies - 1);
        return total > 0 ? (variance, freedom) : (1, 1);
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
            PerfectShare = Where(driver.Weights, matchings.IsPerfect).Sum() / driver.Weights.Sum(),
            LogNormaliser = (graph.FirstNormaliser * driver.Normaliser).Log,
            HoleWeightError = graph.DistanceFromIdeal(stage, holeWeights),
        };
}
