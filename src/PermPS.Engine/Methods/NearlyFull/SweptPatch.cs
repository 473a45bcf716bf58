using System.Runtime.InteropServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;
using Residue = System.Runtime.Intrinsics.Vector256<double>;

namespace PermPS.Methods.NearlyFull;

/// <summary>
/// Narrow zeros, such as a cycle or a band. Their lines enter one by one, and a state tells how many of each open group
/// have no rook yet. Each state has the rook polynomial of the ways to reach it.
/// </summary>
internal sealed class SweptPatch : Patch
{
    /// <summary>A step reads one layer and writes the next.</summary>
    private const int LayersAtOnce = 2;

    private readonly List<SweepStep> steps;
    private readonly double bytes;

    public SweptPatch(Pattern zeros, List<SweepStep> steps)
        : base(zeros)
    {
        this.steps = steps;
        bytes = LayersAtOnce * SweepOrder.StateBytes(zeros) * steps.Select(step => step.States).DefaultIfEmpty().Max();
        Shape = $"{string.Join(' ', zeros.Start)}: {string.Join(' ', zeros.Column)}";
        Seconds = steps.Select(StepSeconds).Sum();
    }

    public override string Shape { get; }

    public override double Seconds { get; }

    public override Residue[] Polynomial(PrimeLanes lanes, IWorkContext context) =>
        MemoryGate.OfProcess.Pass(bytes, context, () => Sweep(lanes, context));

    private Residue[] Sweep(PrimeLanes lanes, IWorkContext context)
    {
        var series = new Series(lanes);
        Dictionary<ulong, Residue[]> layer = new() { [0] = [lanes.One] };
        for (int number = 0; number < steps.Count; number++)
        {
            layer = Advance(layer, steps[number], TermsAfter(number), series, context);
        }

        return layer[0];
    }

    private static Dictionary<ulong, Residue[]> Advance(
        Dictionary<ulong, Residue[]> layer,
        SweepStep step,
        int terms,
        Series series,
        IWorkContext context
    )
    {
        Dictionary<ulong, Residue[]> next = new(layer.Count);
        foreach ((ulong state, Residue[] rooks) in layer)
        {
            context.Pulse();
            series.AddMultiple(Reach(state + step.Own.One), rooks, PrimeLanes.Small(1));
            foreach (FieldMask crossed in step.Crossed)
            {
                int partners = crossed.In(state);
                if (partners > 0)
                {
                    series.AddMultiple(Reach(state - crossed.One).AsSpan(1), rooks, PrimeLanes.Small(partners));
                }
            }
        }

        return next;

        Residue[] Reach(ulong state) =>
            CollectionsMarshal.GetValueRefOrAddDefault(next, state & step.Kept, out _) ??= new Residue[terms];
    }

    /// <summary>A rook takes two lines.</summary>
    private int TermsAfter(int step) => Math.Min(Terms, (step + 1) / 2 + 1);

    /// <summary>
    /// About half of the counters that it crosses are empty, and half of the states only come with the step.
    /// </summary>
    private double StepSeconds(SweepStep step, int number)
    {
        double moves = step.States / 2 * (1 + step.Crossed.Length / 2.0);
        return moves * (Cost.Structure.RookMove + TermsAfter(number) * Cost.Structure.RookTerm);
    }
}
