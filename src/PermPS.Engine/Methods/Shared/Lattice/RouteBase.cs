using System.Numerics;
using PermPS.Bounds;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <param name="Roundings">The most that one of its terms has met, were it in floating point.</param>
internal readonly record struct RouteSum<T>(T Value, double Roundings);

/// <summary>
/// Steps that lead through a block from one layer of states to the next, as far as a plan must know them: what they
/// are forecast to cost, and their sum in any arithmetic.
/// </summary>
internal abstract class RouteBase(Block block)
{
    /// <summary>Forecasts stop at e to this power, so that their sums still fit a double.</summary>
    private const double LargestLogStates = 600;

    /// <summary>Setting up a move costs about as much as trying it on this many states.</summary>
    private const int MoveOverhead = 4;

    public Block Block => block;

    /// <summary>The entries that the steps multiply by.</summary>
    public abstract Matrix Matrix { get; }

    /// <summary>The width of a state.</summary>
    public abstract int Bits { get; }

    public abstract int StepCount { get; }

    /// <summary>What the sum must be multiplied by, for the matchings that the steps do not tell apart.</summary>
    public virtual BigInteger Arrangements => 1;

    /// <summary>The magnitude of the block's count is below 2 to this power.</summary>
    public virtual double CountBits => BlockBounds.Bits(block);

    /// <summary>What a move takes to find its state, where the rates of the weights leave that out.</summary>
    public virtual double LookUpSeconds => 0;

    /// <summary>About the logarithm of the most states there can be before a step.</summary>
    public abstract double LogStatesBefore(int step);

    public abstract int MovesOf(int step);

    /// <summary>Follows the route to its end with every state.</summary>
    /// <returns>Null when the allowance is not enough.</returns>
    public abstract RouteSum<T>? Sum<T>(
        Func<int, T> ofEntry,
        Func<BigInteger, T> ofCount,
        WeightCost cost,
        Allowance allowance,
        IWorkContext context
    )
        where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IEquatable<T>;

    /// <summary>How often a move is tried on a state, from a step on.</summary>
    /// <param name="fill">Each layer is taken to have the most states that it can have, to this power.</param>
    public double Work(int from = 0, double fill = 1) =>
        StepsFrom(from).Sum(step => (MoveOverhead + States(LogStatesBefore(step), fill)) * MovesOf(step));

    /// <summary>The states of the widest layer from a step on, forecast as for <see cref="Work"/>.</summary>
    public double MostStates(int from = 0, double fill = 1) =>
        States(StepsFrom(from).Select(LogStatesBefore).DefaultIfEmpty().Max(), fill);

    private static double States(double logMostStates, double fill)
    {
        Pulse.Count();
        return (double)Elementary.Exp(Math.Min(LargestLogStates, fill * logMostStates));
    }

    private IEnumerable<int> StepsFrom(int first) => Enumerable.Range(first, StepCount - first);
}
