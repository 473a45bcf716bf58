using System.Runtime.CompilerServices;
using PermPS.Numerics;

namespace PermPS.Diagrams;

/// <summary>
/// Belief propagation through the diagrams. Each line tells each of its pairs how much it favours it, judging by its
/// other pairs alone. A pair's odds are then roughly its weight times its two messages, and without softening exactly
/// so on a tree. Nothing relies on convergence: any messages give unbiased estimates and true bounds.
/// </summary>
internal sealed class Messages
{
    // These trade time for better look-aheads and bounds. The work is in nodes, and a pair's logarithms count as some.
    private const double MostWork = 2.5e8;
    private const int WorkPerPair = 100;
    private const int FewestSweeps = 4;
    private const int MostSweeps = 60;

    /// <summary>The sweeps end once no message changes by this share.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>The share of its old value that a message keeps, which stops it from swinging.</summary>
    private const double Damping = 0.3;

    /// <summary>
    /// The logarithm of the odds of a pair that a line must take. Infinite ones would hide the others.
    /// </summary>
    private const double LogCertainty = 30;

    /// <summary>Logarithms are multiples of this, so that equal lines get equal ones and share their sums.</summary>
    private const double Grain = 1.0 / (1 << 16);

    private readonly LineDiagrams diagrams;
    private readonly double[] logWeights;
    private readonly bool softens;

    /// <summary>The lines in the order of a sweep.</summary>
    private readonly int[] order;

    /// <summary>By end, the logarithm of what the line there says.</summary>
    private readonly double[] logs;

    /// <summary>What the last line said, which an equal line says again.</summary>
    private double[] lastSaid = [];

    /// <param name="weights">By pair. All are positive.</param>
    /// <param name="logFactors">By line, what all its messages start from. Null starts them at 1.</param>
    /// <param name="softens">False gives plain belief propagation, which is not safe to sample from.</param>
    public Messages(LineDiagrams diagrams, WideNumber[] weights, double[]? logFactors = null, bool softens = true)
    {
        this.diagrams = diagrams;
        this.softens = softens;
        Weights = weights;
        logWeights = [.. weights.Pulsing().Select(Elementary.Log)];
        logs = [.. Enumerable.Range(0, 2 * weights.Length).Select(end => logFactors?[diagrams.LineAt(end)] ?? 0)];

        // With nothing to start from, lines that need partners speak first, so that the others hear sensible odds.
        IEnumerable<int> lines = Enumerable.Range(0, diagrams.Graph.LineCount).Pulsing();
        order = [.. logFactors is null ? lines.OrderBy(line => diagrams.Rules.Totals[line].Least == 0) : lines];

        double work = diagrams.NodeCount + (double)WorkPerPair * weights.Length;
        int sweeps = (int)Math.Clamp(MostWork / work, FewestSweeps, MostSweeps);
        var sums = new LineSums();
        var creep = new Creep(logs);
        for (int sweep = 1; sweep <= sweeps; sweep++)
        {
            if (Sweep(sums, damping: sweep == 1 ? 0 : Damping) < Tolerance)
            {
                break;
            }

            creep.Follow(sweepsLeft: sweeps - sweep);
        }
    }

    public WideNumber[] Weights { get; }

    /// <summary>What the line at this end says of its pair.</summary>
    public WideNumber From(int end) => Elementary.Exp(logs[end]);

    /// <summary>The odds that the line at this end gives its pair, before its own rules have had their say.</summary>
    public WideNumber OddsAt(int end) => Weights[LineDiagrams.PairAt(end)] * From(LineDiagrams.OtherEnd(end));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public WideNumber[] OddsAt(ReadOnlySpan<int> ends)
    {
        Pulse.Count(ends.Length);
        var odds = new WideNumber[ends.Length];
        for (int place = 0; place < odds.Length; place++)
        {
            odds[place] = OddsAt(ends[place]);
        }

        return odds;
    }

    /// <summary>The believed odds that the pair is taken.</summary>
    public WideNumber Belief(int pair) => OddsAt(2 * pair) * From(2 * pair);

    /// <returns>The largest change in the logarithm of a message.</returns>
    private double Sweep(LineSums sums, double damping)
    {
        double change = 0;
        foreach (int line in order)
        {
            ReadOnlySpan<int> ends = diagrams.EndsOf(line);
            if (sums.Load(diagrams[line], OddsAt(ends)))
            {
                double[] said = sums.LogMessages();
                lastSaid = softens ? Softening.Apply(said, Chances(ends, said)) : said;
            }

            change = Math.Max(change, Store(ends, lastSaid, damping));
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Chances(ReadOnlySpan<int> ends, double[] said)
    {
        double[] chances = new double[ends.Length];
        for (int place = 0; place < chances.Length; place++)
        {
            chances[place] = 1 / (1 + (double)Elementary.Exp(-LogOddsAt(ends[place]) - said[place]));
        }

        return chances;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Store(ReadOnlySpan<int> ends, double[] said, double damping)
    {
        double change = 0;
        for (int place = 0; place < ends.Length; place++)
        {
            ref double log = ref logs[ends[place]];
            if (double.IsInfinity(said[place]))
            {
                log = double.CopySign(LogCertainty, said[place]) - LogOddsAt(ends[place]);
                continue;
            }

            double step = (1 - damping) * (said[place] - log);
            change = Math.Max(change, Math.Abs(step));
            log = Math.Round((log + step) / Grain) * Grain;
        }

        return change;
    }

    private double LogOddsAt(int end) => logWeights[LineDiagrams.PairAt(end)] + logs[LineDiagrams.OtherEnd(end)];
}
