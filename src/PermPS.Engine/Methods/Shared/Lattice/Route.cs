using System.Numerics;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// The steps that visit a block row by row. A state counts the partners of each open column, or class of equal columns.
/// Visiting the columns instead swaps the roles.
/// </summary>
internal sealed class Route
{
    /// <summary>Forecasts stop at e to this power, so that their sums still fit a double.</summary>
    private const double LargestLogStates = 600;

    /// <summary>Setting up a move costs about as much as trying it on this many states.</summary>
    private const int MoveOverhead = 4;

    /// <param name="mergeEqual">False keeps one bit of the key for each open column, and no other.</param>
    /// <param name="search">The effort for <see cref="RowOrder"/>.</param>
    public Route(Block block, bool byColumns, bool mergeEqual, long search, IWorkContext context)
    {
        Block = block;
        ByColumns = byColumns;

        var plain = block as PlainBlock;
        Repeats equal = (byColumns ? plain?.EqualRows : plain?.EqualColumns)
            ?? Repeats.None(byColumns ? block.Matrix : block.Matrix.Transpose());

        // Equal lines that take several partners cannot be told by one count.
        Classes = mergeEqual ? equal.Classes : Repeats.None(equal.Matrix).Classes;
        bool hasMerged = Classes.Count != equal.Matrix.RowCount;
        Matrix byClass = hasMerged ? equal.Matrix.TakeRows([.. Classes.Select(members => members[0])]) : equal.Matrix;

        // With quotas an entry is taken or passed over, and else only taken.
        int movesPerEntry = plain is not null ? 1 : 2;
        Itinerary.RequireMemory((double)movesPerEntry * byClass.NonZeroCount);
        Matrix = byClass.Transpose();

        Quotas? totals = (block as RuledBlock)?.Totals;
        Quotas? quotas = byColumns ? totals?.Transposed : totals;
        int[] sizes = quotas is null
            ? [.. Classes.Select(members => members.Count)]
            : Array.ConvertAll(quotas.Columns, BitsOfCount);
        Order = RowOrder.Find(Matrix.Pattern, sizes, search, context);
        Itinerary itinerary = quotas is null
            ? new MatchingSteps(Matrix.Pattern, sizes, plain!.Slack, byColumns).Lay(Order, countsSlack: mergeEqual)
            : new QuotaSteps(Matrix.Pattern, quotas).Lay(Order);
        Steps = itinerary.Steps;
        Moves = itinerary.Moves;
        Bits = itinerary.Keys.Bits;
    }

    private Route(Block block, int[] order, Itinerary itinerary)
    {
        Block = block;
        Classes = [];
        Matrix = block.Matrix;
        Order = order;
        Steps = itinerary.Steps;
        Moves = itinerary.Moves;
        Bits = itinerary.Keys.Bits;
    }

    public Block Block { get; }

    public bool ByColumns { get; }

    /// <summary>The members of each class, by their numbers in the block. A merging route has none.</summary>
    public List<List<int>> Classes { get; }

    /// <summary>The visited lines against the classes.</summary>
    public Matrix Matrix { get; }

    /// <summary>The rows of <see cref="Matrix"/>, in the order of their visits.</summary>
    public int[] Order { get; }

    public List<Step> Steps { get; }

    public List<Move> Moves { get; }

    /// <summary>The width of a key.</summary>
    public int Bits { get; }

    /// <summary>The ways to deal out the members of full classes, which the moves do not tell apart.</summary>
    public BigInteger Arrangements
    {
        get
        {
            // The releases have counted them already.
            if (!ByColumns && Block is PlainBlock { Slack: > 0 })
            {
                return 1;
            }

            BigInteger product = 1;
            foreach (List<int> members in Classes.Where(members => members.Count > 1))
            {
                product *= Residues.FallingFactorial(members.Count, members.Count);
            }

            return product;
        }
    }

    /// <summary>The route of <see cref="MergingSteps"/>, shortest row first, for a block without quotas.</summary>
    /// <returns>Null when it would take more work.</returns>
    public static Route? Merging(PlainBlock block, double mostWork)
    {
        int[] order = Nesting.RowsByLength(block.Matrix.Pattern);
        return MergingSteps.Lay(block.Matrix, order, mostWork) is { } laid ? new Route(block, order, laid) : null;
    }

    /// <summary>The block's entry where a visited line meets a member of a class.</summary>
    public int EntryInBlock(int line, int member) =>
        ByColumns ? Block.Matrix.Pattern.Find(member, line) : Block.Matrix.Pattern.Find(line, member);

    /// <summary>What each move multiplies a weight by.</summary>
    public T[] Multipliers<T>(Func<int, T> ofEntry, Func<BigInteger, T> ofCount)
        where T : IMultiplyOperators<T, T, T> =>
        [
            .. Moves.Select(move =>
                move.Kind switch
                {
                    MoveKind.Take when move.Ways > 1 => ofEntry(move.Index) * ofCount(move.Ways),
                    MoveKind.Take => ofEntry(move.Index),
                    MoveKind.Skip => ofCount(1),
                    _ => ofCount(Residues.FallingFactorial(Classes[move.Counter.Class].Count, move.Index)),
                }
            ),
        ];

    /// <summary>How often a move is tried on a state, from a step on.</summary>
    /// <param name="fill">Each layer is taken to have the most states that it can have, to this power.</param>
    public double Work(int from = 0, double fill = 1) =>
        Steps.Skip(from).Sum(step => (MoveOverhead + States(step.LogStates, fill)) * step.MoveCount);

    /// <summary>The states of the widest layer from a step on, forecast as for <see cref="Work"/>.</summary>
    public double MostStates(int from = 0, double fill = 1) =>
        States(Steps.Skip(from).Max(step => step.LogStates), fill);

    private static double States(double logMostStates, double fill)
    {
        Pulse.Count();
        return (double)Elementary.Exp(Math.Min(LargestLogStates, fill * logMostStates));
    }

    /// <summary>To the search for an order, an open line weighs as many plain columns as its count has bits.</summary>
    private static int BitsOfCount(Quota quota) => 1 + BitOperations.Log2((uint)quota.Most);
}
