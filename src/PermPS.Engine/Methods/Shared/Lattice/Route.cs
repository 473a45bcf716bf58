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
    /// <summary>Forecasts stop at e to this power, so that their sums still fit a double.</summary>
    private const double LargestLogStates = 600;

    /// <summary>Setting up a move costs about as much as trying it on this many states.</summary>
    private const int MoveOverhead = 4;

    /// <param name="search">The effort for <see cref="RowOrder"/>.</param>
    public Route(Block block, bool byColumns, bool mergeEqual, long search, IWorkContext context)
    {
        Block = block;
        ByColumns = byColumns;

        Repeats equal = byColumns ? block.EqualRows : block.EqualColumns;
        Classes = mergeEqual ? equal.Classes : Repeats.None(equal.Matrix).Classes;
        bool hasMerged = Classes.Count != equal.Matrix.RowCount;
        Matrix byClass = hasMerged ? equal.Matrix.TakeRows([.. Classes.Select(members => members[0])]) : equal.Matrix;
        Matrix = byClass.Transpose();

        int[] sizes = [.. Classes.Select(members => members.Count)];
        Order = RowOrder.Find(Matrix.Pattern, sizes, search, context);

        int[] degrees = [.. Enumerable.Range(0, Classes.Count).Select(c => byClass.Pattern[c].Length)];
        LaySteps(degrees);
    }

    public Block Block { get; }

    public bool ByColumns { get; }

    /// <summary>The members of each class, by their numbers in the block.</summary>
    public List<List<int>> Classes { get; }

    /// <summary>The visited lines against the classes.</summary>
    public Matrix Matrix { get; }

    /// <summary>The rows of <see cref="Matrix"/>, in the order of their visits.</summary>
    public int[] Order { get; }

    public List<Step> Steps { get; } = [];

    public List<Move> Moves { get; } = [];

    /// <summary>The width of a key.</summary>
    public int Bits { get; private set; }

    /// <summary>The ways to deal out the members of full classes, which the moves do not tell apart.</summary>
    public BigInteger Arrangements
    {
        get
        {
            // The releases have counted them already.
            if (MayStayEmpty)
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

    private bool MaySkip => ByColumns && Block.Slack > 0;

    private bool MayStayEmpty => !ByColumns && Block.Slack > 0;

    /// <summary>The place in the block where a visited line meets a member of a class.</summary>
    public (int Row, int Column) InBlock(int line, int member) => ByColumns ? (member, line) : (line, member);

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

    /// <summary>How often a move is tried on a state, from a step on.</summary>
    /// <param name="fill">Each layer is taken to have the most states that it can have, to this power.</param>
    public double Work(int from = 0, double fill = 1) =>
        Steps.Skip(from).Sum(step => (MoveOverhead + States(step.LogStates, fill)) * step.MoveCount);

    /// <summary>The states of the widest layer from a step on, forecast as for <see cref="Work"/>.</summary>
    public double MostStates(int from = 0, double fill = 1) =>
        States(Steps.Skip(from).Max(step => step.LogStates), fill);

    private static double States(double logMostStates, double fill) =>
        (double)Elementary.Exp(Math.Min(LargestLogStates, fill * logMostStates));

    /// <summary>A class opens at the first row that meets it, and closes after the last.</summary>
    /// <param name="degrees">How many rows meet each class.</param>
    private void LaySteps(int[] degrees)
    {
        Pattern pattern = Matrix.Pattern;
        var counters = new Counter[Classes.Count];
        var space = new KeySpace();
        var census = new StateCensus(Block.Slack, skips: MaySkip);
        int[] seen = new int[Classes.Count];
        foreach (int row in Order)
        {
            int firstMove = Moves.Count;
            double logStatesBefore = census.LogStates;
            List<Counter> closing = AddTakes(row);
            if (MaySkip)
            {
                Moves.Add(new Move(MoveKind.Skip, row, default));
            }

            census.AddRow();
            Counter[] mustBeFull = MayStayEmpty ? [] : [.. closing];
            Steps.Add(new Step(row, firstMove, Moves.Count, mustBeFull, logStatesBefore));
            foreach (Counter counter in closing)
            {
                if (MayStayEmpty)
                {
                    AddRelease(counter, census.LogStates);
                }

                space.Close(counter);
                census.Close(counter.Full);
            }
        }

        Bits = space.Bits;

        // Returns the classes that no later row meets.
        List<Counter> AddTakes(int row)
        {
            var closing = new List<Counter>();
            for (int entry = pattern.Start[row]; entry < pattern.Start[row + 1]; entry++)
            {
                int c = pattern.Column[entry];
                seen[c]++;
                if (seen[c] == 1)
                {
                    counters[c] = space.Open(c, full: Math.Min(Classes[c].Count, degrees[c]));
                }

                census.See(counters[c].Full, seen[c]);
                Moves.Add(new Move(MoveKind.Take, entry, counters[c]));
                if (seen[c] == degrees[c])
                {
                    closing.Add(counters[c]);
                }
            }

            return closing;
        }
    }

    /// <summary>Adds a step that takes a class out of the key, with a move for each count that it may show.</summary>
    private void AddRelease(Counter counter, double logStatesBefore)
    {
        int firstMove = Moves.Count;
        for (int used = 0; used <= counter.Full; used++)
        {
            Moves.Add(new Move(MoveKind.Release, used, counter));
        }

        Steps.Add(new Step(Step.NoRow, firstMove, Moves.Count, Closing: [], logStatesBefore));
    }
}
