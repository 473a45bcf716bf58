using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>The cost of a kind of weight.</summary>
/// <param name="Seconds">For one move on one state.</param>
/// <param name="HeapBytes">What a weight holds outside its state.</param>
internal readonly record struct WeightCost(double Seconds, double HeapBytes = 0);

/// <summary>
/// Follows a route to its end with every state. How many states occur is only known by trying, so it gives up as soon
/// as its <see cref="Outlook"/> says that the end is out of reach.
/// </summary>
internal sealed class ExactSum<TWeight>(
    Route route,
    TWeight[] multipliers,
    TWeight one,
    WeightCost cost,
    Allowance allowance,
    IWorkContext context
) : IKeyed<TWeight?>
    where TWeight : struct,
        IAdditionOperators<TWeight, TWeight, TWeight>,
        IMultiplyOperators<TWeight, TWeight, TWeight>,
        IEquatable<TWeight>
{
    /// <summary>So many bits of key beyond the first word double the time of a move.</summary>
    private const double BitsThatDoubleTime = 128;

    /// <summary>The kept layers together may take this many times the memory of one.</summary>
    private const int KeptMemoryFactor = 3;

    /// <summary>If set, it gets a copy of every layer, which must then fit in memory together.</summary>
    public List<Array>? Layers { get; init; }

    public TWeight? Run() => Keys.Run(route.Bits, this);

    public TWeight? Run<TKey>()
        where TKey : unmanaged, IKey<TKey>
    {
        var layer = new Layer<TKey, TWeight>(route, multipliers, one);
        int stateBytes = Unsafe.SizeOf<State<TKey, TWeight>>();
        double mostStates = Math.Min(allowance.States, Allowance.LayerBytes / (stateBytes + cost.HeapBytes));
        double moveSeconds = cost.Seconds * (1 + (Keys.Bits<TKey>() - Keys.WordBits) / BitsThatDoubleTime);
        var slicer = new Slicer<TKey, TWeight>(route, multipliers, one, moveSeconds, mostStates, context);
        var outlook = new Outlook(route, allowance, moveSeconds, mostStates);
        double keptBytes = 0;

        for (int t = 0; t < route.Steps.Count; t++)
        {
            Step step = route.Steps[t];
            int count = layer.States.Length;
            context.Advance((double)t / route.Steps.Count);

            if (outlook.IsHopeless(t, count))
            {
                return null;
            }

            allowance.Spent += moveSeconds * count * step.MoveCount;
            if (Layers is not null)
            {
                Layers.Add(layer.States.ToArray());
                keptBytes += (double)count * stateBytes;
            }

            bool isOverAllowance = allowance.Left < 0 || keptBytes > KeptMemoryFactor * Allowance.LayerBytes;
            if (isOverAllowance || !TryAdvance(t))
            {
                return null;
            }
        }

        Layers?.Add(layer.States.ToArray());
        return layer.Total;

        bool TryAdvance(int t) =>
            layer.States.Length >= Slicer<TKey, TWeight>.FewestStates
                ? layer.Advance(t, slicer)
                : layer.Advance(route.Steps[t], Proceed);

        bool Proceed(int count)
        {
            context.Pulse();
            return count <= mostStates;
        }
    }
}
