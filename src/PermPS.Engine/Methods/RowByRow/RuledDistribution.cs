using System.Runtime.CompilerServices;
using PermPS.Diagrams;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.RowByRow;

/// <summary>
/// Every layer of a ruled route, with each state's children and its chance of taking: the block as one diagram.
/// </summary>
internal sealed class RuledDistribution : IAssignmentDistribution
{
    /// <summary>A state's two children and its chance.</summary>
    private const int BytesPerState = 16;

    /// <summary>The rest is for the two layers at hand.</summary>
    private const double KeptShareOfMemory = 0.5;

    private readonly RuledRoute route;
    private readonly List<Node[]> links;
    private readonly Chance[][] chances;

    private RuledDistribution(RuledRoute route, List<Node[]> links)
    {
        this.route = route;
        this.links = links;
        chances = new Chance[links.Count][];
        int widest = links.Select(layer => layer.Length).Append(1).Max();
        var before = new WideNumber[widest];
        var after = new WideNumber[widest];
        after[0] = 1;
        for (int t = links.Count - 1; t >= 0; t--)
        {
            WideNumber weight = route.WeightOf(route.Steps[t], entry => route.Matrix.At(entry).WideReal, 1);
            chances[t] = SumBackward(links[t], weight, after, before);
            (before, after) = (after, before);
        }
    }

    /// <param name="route">For probabilities, one that joins only lines that are wholly equal.</param>
    /// <returns>Null when the allowance is not enough.</returns>
    /// <exception cref="NoneFoundException">The block has no assignment.</exception>
    public static RuledDistribution? Attempt(RuledRoute route, Allowance allowance, IWorkContext context)
    {
        List<Node[]> links = [];
        var layers = new StateLayers(route.Words);
        double keptBytes = 0;
        int? ends = route.Follow(
            Cost.Lattice.RuledDistributionMove + route.LookUpSeconds,
            BytesPerState,
            allowance,
            context,
            Keep
        );
        return ends switch
        {
            null => null,
            0 => throw new NoneFoundException(),
            _ => new RuledDistribution(route, links),
        };

        Stride? Keep(int step, double mostStates)
        {
            ReadOnlySpan<ulong> parents = step == 0 ? new ulong[route.Words] : layers.States;
            int count = parents.Length / route.Words;
            keptBytes += (double)BytesPerState * count;
            bool canKeep = keptBytes <= KeptShareOfMemory * MemoryBudget.Bytes;
            if (!canKeep || !layers.TryAdvance(parents, route.Steps[step], mostStates))
            {
                return null;
            }

            links.Add(Link(count, layers.Passes, layers.Takes));
            return new Stride(Steps: 1, Visits: count, layers.Count);
        }
    }

    public void AddMarginals(double[] shares, double weight)
    {
        Dictionary<LineClass, double> takenOf = [];
        double[] reaching = [1];
        for (int t = 0; t < links.Count; t++)
        {
            double[] next = new double[t + 1 < links.Count ? links[t + 1].Length : 1];
            double taken = HandOn(links[t], chances[t], reaching, next);
            reaching = next;
            if (route.Steps[t] is Decision decision)
            {
                takenOf[decision.Partners] = takenOf.GetValueOrDefault(decision.Partners) + taken;
            }
        }

        // Lines that are wholly equal share evenly what a turn takes of their class.
        foreach ((LineClass partners, double taken) in takenOf)
        {
            foreach (int pair in partners.Pairs.Where(route.IsEntry))
            {
                shares[pair] += weight * taken / partners.Pairs.Count;
            }
        }
    }

    public int[][] Draw(int count, RandomStream random)
    {
        var lines = new RealLines(route.Diagrams);
        int[][] draws = new int[count][];
        for (int d = 0; d < count; d++)
        {
            Pulse.Count(links.Count);
            draws[d] = Walk(lines, random);
        }

        return draws;
    }

    /// <summary>For each of so many parents, the numbers of its children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Node[] Link(int count, Moves passes, Moves takes)
    {
        Node[] layer = GC.AllocateUninitializedArray<Node>(count);
        Array.Fill(layer, new Node(Transitions.NoChild, Transitions.NoChild));
        for (int move = 0; move < passes.Count; move++)
        {
            layer[passes.Parents[move]] = new Node(passes.Children[move], Transitions.NoChild);
        }

        for (int move = 0; move < takes.Count; move++)
        {
            ref Node link = ref layer[takes.Parents[move]];
            link = link with { Take = takes.Children[move] };
        }

        return layer;
    }

    /// <param name="after">For each child, the sum over the ways to finish from it.</param>
    /// <param name="before">Gets the same for each state.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Chance[] SumBackward(Node[] layer, WideNumber weight, WideNumber[] after, WideNumber[] before)
    {
        Pulse.Count(layer.Length);
        var own = new Chance[layer.Length];
        for (int state = 0; state < layer.Length; state++)
        {
            (int pass, int take) = layer[state];
            WideNumber passing = pass == Transitions.NoChild ? default : after[pass];
            WideNumber taking = take == Transitions.NoChild ? default : weight * after[take];
            WideNumber all = before[state] = passing + taking;
            if (!all.IsZero)
            {
                double passes = (double)(passing / all);
                double takes = (double)(taking / all);
                own[state] = new Chance(takes <= passes ? takes : -passes);
            }
        }

        return own;
    }

    /// <summary>Shares out the chance of reaching each state among its children.</summary>
    /// <returns>The chance that the step takes its pair.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double HandOn(Node[] layer, Chance[] own, double[] reaching, double[] next)
    {
        Pulse.Count(layer.Length);
        double taken = 0;
        for (int state = 0; state < layer.Length; state++)
        {
            (int pass, int take) = layer[state];
            if (pass != Transitions.NoChild)
            {
                next[pass] += reaching[state] * own[state].Pass;
            }

            if (take != Transitions.NoChild)
            {
                double taking = reaching[state] * own[state].Take;
                next[take] += taking;
                taken += taking;
            }
        }

        return taken;
    }

    private int[] Walk(RealLines lines, RandomStream random)
    {
        lines.Restart();
        List<int> entries = [];
        int state = 0;
        for (int t = 0; t < links.Count; t++)
        {
            bool takes = false;
            if (route.Steps[t] is Decision decision)
            {
                takes = random.NextDouble() < chances[t][state].Take;
                int pair = lines.Decide(decision, takes);
                if (takes && route.IsEntry(pair))
                {
                    entries.Add(pair);
                }
            }
            else
            {
                lines.Join((Joining)route.Steps[t]);
            }

            state = takes ? links[t][state].Take : links[t][state].Pass;
        }

        return [.. entries];
    }
}
