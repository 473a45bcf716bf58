using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>The cost of a kind of weight.</summary>
/// <param name="Seconds">For one move on one state.</param>
/// <param name="HeapBytes">What a weight holds outside its state.</param>
internal readonly record struct WeightCost(double Seconds, double HeapBytes = 0);

/// <summary>
/// Follows a route to its end with every state. How many states occur is only known by trying, so it keeps
/// extrapolating from those it has seen, and gives up as soon as the end looks out of reach.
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
    /// <summary>Fewer states say little about how many will follow.</summary>
    private const int TellingStates = 5000;

    /// <summary>A route whose forecast has this many moves on states is judged on less evidence.</summary>
    private const double HopelessWork = 1e15;
    private const int TellingStatesIfHopeless = TellingStates / 10;

    /// <summary>The first check comes at the latest when one part in so many of the allowed time is spent.</summary>
    private const int UncheckedTimeParts = 50;

    /// <summary>A check walks the whole route, so the next waits until the states have grown by this factor.</summary>
    private const double GrowthBetweenChecks = 1.3;

    // An extrapolation may exceed the allowance by as much as it may be off, which is less once there are many states.
    private const int ManyStates = 40 * TellingStates;
    private const double LeewayWithFewStates = 8;
    private const double LeewayWithManyStates = 2.5;

    /// <summary>So many bits of key beyond the first word double the time of a move.</summary>
    private const double BitsThatDoubleTime = 128;

    /// <summary>Keeps a quotient defined where only one state is forecast, whose logarithm is 0.</summary>
    private const double TinyLog = 1e-9;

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
        double nextCheck = route.Work() > HopelessWork ? TellingStatesIfHopeless : TellingStates;
        bool hasChecked = false;
        double keptBytes = 0;

        for (int t = 0; t < route.Steps.Count; t++)
        {
            Step step = route.Steps[t];
            int count = layer.States.Length;
            context.Advance((double)t / route.Steps.Count);

            bool firstCheckIsOverdue = !hasChecked && allowance.Spent > allowance.Seconds / UncheckedTimeParts;
            if (count > nextCheck || firstCheckIsOverdue)
            {
                hasChecked = true;
                nextCheck = GrowthBetweenChecks * count + 1;
                if (LooksOutOfReach(t, count, moveSeconds, mostStates))
                {
                    return null;
                }
            }

            allowance.Spent += moveSeconds * count * step.MoveCount;
            if (Layers is not null)
            {
                Layers.Add(layer.States.ToArray());
                keptBytes += (double)count * stateBytes;
            }

            bool isOverAllowance = allowance.Left < 0 || keptBytes > KeptMemoryFactor * Allowance.LayerBytes;
            if (isOverAllowance || !layer.Advance(step, Proceed))
            {
                return null;
            }
        }

        Layers?.Add(layer.States.ToArray());
        return layer.Total;

        bool Proceed(int count)
        {
            context.Pulse();
            return count <= mostStates;
        }
    }

    /// <summary>Supposes that every later layer has the same power of its forecast as this one has.</summary>
    private bool LooksOutOfReach(int step, int states, double moveSeconds, double mostStates)
    {
        double fill = Math.Min(1, Elementary.Log(states) / (route.Steps[step].LogStates + TinyLog));
        double leeway = states < ManyStates ? LeewayWithFewStates : LeewayWithManyStates;
        bool isTooSlow = route.Work(step, fill) * moveSeconds > leeway * allowance.Seconds;
        return isTooSlow || route.MostStates(step, fill) > leeway * mostStates;
    }
}
