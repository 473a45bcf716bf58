using System.Numerics;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// The sum along a route with every state, as one work unit. It is the plan of the row-by-row method, and of
/// FrontierSmc where its particles suffice for every state. The recipe then holds those particles.
/// </summary>
internal sealed class RowByRowPlan : BlockPlan
{
    /// <summary>The names of its recipes, in floating point and with every digit.</summary>
    public const string RoundedName = "RowByRow";
    public const string IntegerName = "IntegerRowByRow";

    /// <summary>With integers of more bits than this, floating point would be several times faster.</summary>
    private const int LongIntegerBits = 512;

    /// <summary>What a state needs besides its key: a complex weight, and padding.</summary>
    private const int WeightBytes = 40;

    /// <summary>What an array of digits takes on the heap, besides the digits.</summary>
    private const int ArrayBytes = 32;

    /// <summary>
    /// A sum whose layers may take more than this share of what they are allowed is run while another method can still
    /// take over, unless it is so long that it belongs in a work unit.
    /// </summary>
    private const double LightShareOfLayer = 0.1;
    private const double LongestTrialSeconds = 10;

    private readonly RouteBase route;

    /// <summary>The forecast for the widest layer.</summary>
    private readonly double layerBytes;

    /// <summary>Enough for the permanent and its sign. 0 in floating point.</summary>
    private readonly double bits;

    /// <summary>Kept from an attempt that succeeded.</summary>
    private double[]? outcome;

    public RowByRowPlan(RouteBase route, Recipe recipe)
        : base(route.Block, recipe)
    {
        this.route = route;
        bits = IsInteger ? route.CountBits + 1 : 0;
        Method = recipe.Particles > 0 ? PermanentMethod.FrontierSmc : PermanentMethod.Exact;
        Kernel = $"row by row, {route.Bits} bits";
        double stateBytes = route.Bits / 8 + WeightBytes + MoveCost.HeapBytes;
        layerBytes = route.MostStates() * stateBytes;
        bool fitsMemory = layerBytes < Allowance.LayerBytes;
        int passes = IsInteger || Block.Matrix.IsNonNegative ? 1 : 1 + RoundedSum.Shakes;
        UnitSeconds = fitsMemory ? route.Work() * MoveCost.Seconds * passes : double.PositiveInfinity;
    }

    private bool IsInteger => Recipe.Algorithm == IntegerName;

    private WeightCost MoveCost => Arithmetic with { Seconds = Arithmetic.Seconds + route.LookUpSeconds };

    private WeightCost Arithmetic
    {
        get
        {
            if (!IsInteger)
            {
                return new WeightCost(Block.Matrix.IsComplex ? Cost.Lattice.ComplexMove : Cost.Lattice.RealMove);
            }

            return bits < 128
                ? new WeightCost(Cost.Lattice.IntegerMove)
                : new WeightCost(
                    Cost.Lattice.LongIntegerMove + Cost.Lattice.LongIntegerMovePerBit * bits,
                    ArrayBytes + bits / 8
                );
        }
    }

    /// <summary>The plan on the best route through a plain block, if it fits the allowance.</summary>
    public static RowByRowPlan? Attempt(PlainBlock block, Allowance allowance, IWorkContext context)
    {
        (Route route, long search) = RouteSearch.Within(block, Gives.Value, allowance.Seconds, context);
        return Attempt(route, search, allowance, context);
    }

    /// <summary>
    /// The plan, if it fits the allowance. Where the forecast cannot promise that, it is run at once.
    /// </summary>
    /// <param name="search">The effort that finds the route again.</param>
    public static RowByRowPlan? Attempt(RouteBase route, long search, Allowance allowance, IWorkContext context)
    {
        string name = route.Block.Matrix.IsInteger ? IntegerName : RoundedName;
        var recipe = new Recipe(name, Particles: allowance.LimitsStates ? allowance.States : 0) { Search = search };
        var plan = new RowByRowPlan(route, recipe);
        if (plan.Fits(allowance, context))
        {
            return plan;
        }

        if (!allowance.MayRound || plan.bits <= LongIntegerBits)
        {
            return null;
        }

        var rounded = new RowByRowPlan(route, recipe with { Algorithm = RoundedName });
        return rounded.Fits(allowance, context) ? rounded : null;
    }

    public override double[] Run(int unit, IWorkContext context)
    {
        double bytes = MemoryBudget.Bytes * Math.Min(1, layerBytes / Allowance.LayerBytes);
        return outcome
            ?? MemoryGate.OfProcess.Pass(bytes, context, () => Compute(new Allowance(double.PositiveInfinity), context))
            ?? throw MemoryBudget.Shortage(
                $"The row-by-row sum of the {Block} block outgrew the limit of {MemoryBudget.Size(MemoryBudget.Bytes)}. "
                    + "Run it where it was planned, or plan it afresh here."
            );
    }

    public override Answer Combine(IReadOnlyList<double[]> outcomes)
    {
        double[] only = outcomes[0];
        if (IsInteger)
        {
            return Answer.Of(Outcome.Integer(only));
        }

        var value = new WideComplex(Outcome.Number(only), Outcome.Number(only, 1));
        return Answer.Of(value, radius: Outcome.Number(only, 2));
    }

    /// <summary>Each try has the allowance's full seconds, and is charged to it.</summary>
    private bool Fits(Allowance allowance, IWorkContext context)
    {
        bool surelyFits = double.IsFinite(Seconds) && Seconds <= allowance.Seconds && !allowance.LimitsStates;
        bool isLight = layerBytes <= LightShareOfLayer * Allowance.LayerBytes;
        if (surelyFits && (isLight || Seconds > LongestTrialSeconds))
        {
            allowance.Spent += Seconds;
            return true;
        }

        context.Begin("Trying the exact row-by-row method");
        var trial = new Allowance(allowance.Seconds, allowance.States);
        outcome = MemoryBudget.IfItFits(() => Compute(trial, context));
        allowance.Spent += trial.Spent;
        return outcome is not null;
    }

    private double[]? Compute(Allowance allowance, IWorkContext context)
    {
        if (!IsInteger)
        {
            Answer? answer = new RoundedSum(route, MoveCost, allowance, context).Run();
            return answer is null ? null : Outcome.Of(answer.Value, answer.Imaginary, answer.Radius);
        }

        // Fixed-width sums may wrap on the way. They are right modulo their width, and the bound says that the end
        // fits.
        BigInteger? sum = bits switch
        {
            < 64 => IntegerSum<long>(allowance, context),
            < 128 => IntegerSum<Int128>(allowance, context),
            _ => IntegerSum<BigInteger>(allowance, context),
        };
        return sum is null ? null : Outcome.Of(sum.Value * route.Arrangements);
    }

    private BigInteger? IntegerSum<T>(Allowance allowance, IWorkContext context)
        where T : struct, IBinaryInteger<T>
    {
        T OfEntry(int k) => T.CreateTruncating(route.Matrix.At(k).Integer);
        RouteSum<T>? sum = route.Sum(OfEntry, T.CreateTruncating, MoveCost, allowance, context);
        return sum is { Value: var value } ? BigInteger.CreateTruncating(value) : null;
    }
}
