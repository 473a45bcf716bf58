using System.Numerics;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// The steps that visit a plain block row by row. A state counts the partners of each open column, or class of equal
/// columns. Visiting the columns instead swaps the roles.
/// </summary>
internal sealed class Route : RouteBase
{
    /// <summary>The runs of a step merge in a tree, which is never deeper than this.</summary>
    private const int DeepestMerge = 64;

    /// <param name="mergeEqual">False keeps one bit of the key for each open column, and no other.</param>
    /// <param name="search">The effort for <see cref="RowOrder"/>.</param>
    public Route(PlainBlock block, bool byColumns, bool mergeEqual, long search, IWorkContext context)
        : base(block)
    {
        ByColumns = byColumns;

        Repeats equal = byColumns ? block.EqualRows : block.EqualColumns;
        Classes = mergeEqual ? equal.Classes : Repeats.None(equal.Matrix).Classes;
        bool hasMerged = Classes.Count != equal.Matrix.RowCount;
        Matrix byClass = hasMerged ? equal.Matrix.TakeRows([.. Classes.Select(members => members[0])]) : equal.Matrix;
        StepList.RequireMemory(byClass.NonZeroCount);
        Matrix = byClass.Transpose();

        int[] sizes = [.. Classes.Select(members => members.Count)];
        Order = RowOrder.Find(Matrix.Pattern, sizes, search, context);
        var steps = new MatchingSteps(Matrix.Pattern, sizes, block.Slack, byColumns);
        StepList stepList = steps.Lay(Order, countsSlack: mergeEqual);
        Steps = stepList.Steps;
        Moves = stepList.Moves;
        Bits = stepList.Keys.Bits;
    }

    private Route(PlainBlock block, int[] order, StepList stepList)
        : base(block)
    {
        Classes = [];
        Matrix = block.Matrix;
        Order = order;
        Steps = stepList.Steps;
        Moves = stepList.Moves;
        Bits = stepList.Keys.Bits;
    }

    public bool ByColumns { get; }

    /// <summary>The members of each class, by their numbers in the block. A merging route has none.</summary>
    public List<List<int>> Classes { get; }

    /// <summary>The visited lines against the classes.</summary>
    public override Matrix Matrix { get; }

    /// <summary>The rows of <see cref="Matrix"/>, in the order of their visits.</summary>
    public int[] Order { get; }

    public List<Step> Steps { get; }

    public List<Move> Moves { get; }

    public override int Bits { get; }

    public override int StepCount => Steps.Count;

    /// <summary>The ways to deal out the members of full classes, which the moves do not tell apart.</summary>
    public override BigInteger Arrangements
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

    /// <summary>The route of <see cref="MergingSteps"/>, shortest row first.</summary>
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

    public override double LogStatesBefore(int step) => Steps[step].LogStates;

    public override int MovesOf(int step) => Steps[step].MoveCount;

    /// <summary>A term meets one rounding for each entry, each multiplication and each level of merging.</summary>
    public override RouteSum<T>? Sum<T>(
        Func<int, T> ofEntry,
        Func<BigInteger, T> ofCount,
        WeightCost cost,
        Allowance allowance,
        IWorkContext context
    )
    {
        T? sum = new ExactSum<T>(this, Multipliers(ofEntry, ofCount), ofCount(1), cost, allowance, context).Run();
        double roundings = Steps.Sum(step => 2.0 + Math.Min(step.MoveCount, DeepestMerge));
        return sum is null ? null : new RouteSum<T>(sum.Value, roundings);
    }
}
