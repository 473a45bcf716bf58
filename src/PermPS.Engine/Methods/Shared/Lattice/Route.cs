using System.Numerics;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>
/// The steps that visit a block row by row. A state counts the used columns in each open class of equal columns.
/// Visiting the columns instead swaps the roles: of a wide block, rows may then be skipped and classes must fill up.
/// </summary>
internal sealed class Route
{
    /// <param name="search">The effort for <see cref="RowOrder"/>.</param>
    public Route(Block block, bool byColumns, bool mergeEqual, long search, IWorkContext context)
    {
        Repeats equal = byColumns ? block.EqualRows : block.EqualColumns;
        (Block, ByColumns, Classes) = (block, byColumns, (mergeEqual ? equal : Repeats.None(equal.Matrix)).Classes);
        Matrix byClass =
            Classes.Count == equal.Matrix.RowCount
                ? equal.Matrix
                : equal.Matrix.TakeRows([.. Classes.Select(members => members[0])]);
        Matrix = byClass.Transpose();
        Order = RowOrder.Find(Matrix.Pattern, [.. Classes.Select(members => members.Count)], search, context);
        Lay([.. Enumerable.Range(0, Classes.Count).Select(c => byClass.Pattern[c].Length)]);
    }

    public Block Block { get; }

    public bool ByColumns { get; }

    /// <summary>The members of each class, by their numbers in the block.</summary>
    public List<List<int>> Classes { get; }

    /// <summary>The visited lines against the classes.</summary>
    public Matrix Matrix { get; }

    public int[] Order { get; }

    public List<Step> Steps { get; } = [];

    public List<Move> Moves { get; } = [];

    /// <summary>The width of a key.</summary>
    public int Bits { get; private set; }

    /// <summary>The ways to deal out the members of full classes, which the moves do not tell apart.</summary>
    public BigInteger Arrangements =>
        MayStayEmpty
            ? 1
            : Classes
                .Where(members => members.Count > 1)
                .Aggregate(BigInteger.One, (product, members) =>
                    product * Residues.FallingFactorial(members.Count, members.Count)
                );

    private bool MaySkip => ByColumns && Block.Slack > 0;

    private bool MayStayEmpty => !ByColumns && Block.Slack > 0;

    /// <summary>What each move multiplies a weight by.</summary>
    public T[] Multipliers<T>(Func<int, T> ofEntry, Func<BigInteger, T> ofCount) =>
        [
            .. Moves.Select(move =>
                move.Kind switch
                {
                    MoveKind.Take => ofEntry(move.Index),
                    MoveKind.Skip => ofCount(1),
                    _ => ofCount(Residues.FallingFactorial(Classes[move.Counter.Class].Count, move.Index)),
                }
            ),
        ];

    /// <summary>How often a move is tried on a state, from a step on, if the number of states is the most there can be to the power <paramref name="fill"/>.</summary>
    public double Work(int from = 0, double fill = 1) =>
        Steps
            .Skip(from)
            .Sum(step => (4 + (double)Elementary.Exp(Math.Min(600, fill * step.LogStates))) * (step.End - step.First));

    public double MostStates(int from = 0, double fill = 1) =>
        (double)Elementary.Exp(Math.Min(600, fill * Steps.Skip(from).Max(step => step.LogStates)));

    private void Lay(int[] degrees)
    {
        Pattern pattern = Matrix.Pattern;
        var counters = new Counter[Classes.Count];
        var space = new KeySpace();
        var census = new StateCensus(MaySkip || MayStayEmpty ? Block.Slack : 0, MaySkip);
        int[] seen = new int[Classes.Count];
        foreach (int row in Order)
        {
            int first = Moves.Count;
            double logStates = census.LogStates;
            var closing = new List<Counter>();
            for (int k = pattern.Start[row]; k < pattern.Start[row + 1]; k++)
            {
                int c = pattern.Column[k];
                if (seen[c]++ == 0)
                {
                    counters[c] = space.Open(c, Math.Min(Classes[c].Count, degrees[c]));
                }

                census.See(counters[c].Full, seen[c]);
                Moves.Add(new Move(MoveKind.Take, k, counters[c]));
                if (seen[c] == degrees[c])
                {
                    closing.Add(counters[c]);
                }
            }

            if (MaySkip)
            {
                Moves.Add(new Move(MoveKind.Skip, row, default));
            }

            census.AddRow();
            Steps.Add(new Step(row, first, Moves.Count, MayStayEmpty ? [] : [.. closing], logStates));
            foreach (Counter counter in closing)
            {
                if (MayStayEmpty)
                {
                    Steps.Add(new Step(-1, Moves.Count, Moves.Count + counter.Full + 1, [], census.LogStates));
                    Moves.AddRange(
                        Enumerable.Range(0, counter.Full + 1).Select(used => new Move(MoveKind.Release, used, counter))
                    );
                }

                space.Close(counter);
                census.Close(counter.Full);
            }
        }

        Bits = space.Bits;
    }
}
