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
    /// <summary>Fewer states say little about how many will follow, unless the forecast is hopeless.</summary>
    private const int Telling = 5000;

    /// <summary>If set, it gets a copy of every layer, which must then fit in memory together.</summary>
    public List<Array>? Layers { get; init; }

    public TWeight? Run() => Keys.Run(route.Bits, this);

    public TWeight? Run<TKey>()
        where TKey : unmanaged, IKey<TKey>
    {
        var layer = new Layer<TKey, TWeight>(route, multipliers, one);
        double mostStates = Math.Min(
            allowance.States,
            Allowance.LayerBytes / (Unsafe.SizeOf<State<TKey, TWeight>>() + cost.HeapBytes)
        );
        double seconds = cost.Seconds * (1 + (Keys.Bits<TKey>() - 64) / 128.0),
            firstCheck = route.Work() > 1e15 ? Telling / 10 : Telling,
            nextCheck = firstCheck,
            kept = 0;
        bool Proceed(int count)
        {
            context.Pulse();
            return count <= mostStates;
        }

        for (int t = 0; t < route.Steps.Count; t++)
        {
            Step step = route.Steps[t];
            int count = layer.States.Length;
            context.Advance((double)t / route.Steps.Count);
            if (count > nextCheck || (nextCheck == firstCheck && allowance.Spent > allowance.Seconds / 50))
            {
                nextCheck = 1.3 * count + 1;

                // An extrapolation may exceed the allowance by as much as it may be off, which is less once there are many states.
                double fill = Math.Min(1, Elementary.Log(count) / (step.LogStates + 1e-9)),
                    leeway = count < 40 * Telling ? 8 : 2.5;
                if (
                    route.Work(t, fill) * seconds > leeway * allowance.Seconds
                    || route.MostStates(t, fill) > leeway * mostStates
                )
                {
                    return null;
                }
            }

            allowance.Spent += seconds * count * (step.End - step.First);
            Layers?.Add(layer.States.ToArray());
            kept += Layers is null ? 0 : count;
            if (
                allowance.Left < 0
                || kept * Unsafe.SizeOf<State<TKey, TWeight>>() > 3 * Allowance.LayerBytes
                || !layer.Advance(step, Proceed)
            )
            {
                return null;
            }
        }

        Layers?.Add(layer.States.ToArray());
        return layer.Total;
    }
}
