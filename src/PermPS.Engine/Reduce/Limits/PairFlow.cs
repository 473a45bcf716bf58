using PermPS.Matrices;

namespace PermPS.Reduce;

/// <summary>
/// A set of a pattern's entries that grows towards quotas: a flow with lower bounds, found by alternating paths.
/// Lines are numbered together, the rows first and then the columns.
/// </summary>
internal sealed class PairFlow
{
    private const int NotReached = -1;

    private readonly Pattern pattern;
    private readonly Pattern transpose;

    /// <summary>For each entry of the transpose, its number in the pattern.</summary>
    private readonly int[] entryOfTransposed;

    /// <summary>The line from which a search reached each line, and by which entry.</summary>
    private readonly (int Line, int Entry)[] cameFrom;

    public PairFlow(Pattern pattern, Quotas quotas)
    {
        this.pattern = pattern;
        transpose = pattern.Transpose(out entryOfTransposed);
        Quotas = [.. quotas.Rows, .. quotas.Columns];
        Degrees = new int[Quotas.Length];
        IsUsed = new bool[pattern.Count];
        cameFrom = new (int, int)[Quotas.Length];
    }

    public int RowCount => pattern.RowCount;

    /// <summary>By line.</summary>
    public Quota[] Quotas { get; }

    /// <summary>How many used entries each line has.</summary>
    public int[] Degrees { get; }

    public bool[] IsUsed { get; }

    public int Size => Degrees.Take(RowCount).Sum();

    public bool IsRow(int line) => line < RowCount;

    public int Choices(int line) => IsRow(line) ? pattern[line].Length : transpose[line - RowCount].Length;

    /// <summary>One of a line's possible partners, and the entry that would pair them.</summary>
    public (int Line, int Entry) Choice(int line, int place)
    {
        if (IsRow(line))
        {
            int entry = pattern.Start[line] + place;
            return (RowCount + pattern.Column[entry], entry);
        }

        int transposed = transpose.Start[line - RowCount] + place;
        return (transpose.Column[transposed], entryOfTransposed[transposed]);
    }

    /// <summary>Gives every line its least. Serving the columns takes no pair from a row.</summary>
    /// <returns>Null when that is possible.</returns>
    public Shortage? Satisfy()
    {
        foreach (bool columns in (bool[])[false, true])
        {
            List<int> stuck = Fill(columns, quota => quota.Least);
            if (stuck.Count > 0)
            {
                return Describe(columns, [.. stuck.Where(line => IsRow(line) != columns).Order()]);
            }
        }

        return null;
    }

    /// <summary>Makes as many pairs as the mosts allow.</summary>
    public void Maximise() => Fill(columns: false, quota => quota.Most);

    /// <summary>Raises each line of one side to its goal, as far as that can be done.</summary>
    /// <returns>The lines that failed searches have reached. No later path can run through them.</returns>
    private List<int> Fill(bool columns, Func<Quota, int> goal)
    {
        Array.Fill(cameFrom, (NotReached, NotReached));
        List<int> stuck = [];
        List<int> reached = [];
        int first = columns ? RowCount : 0;
        int end = columns ? Quotas.Length : RowCount;
        for (int root = first; root < end; root++)
        {
            while (Degrees[root] < goal(Quotas[root]) && cameFrom[root].Line == NotReached)
            {
                if (Search(root, goal, reached) is { } last)
                {
                    Exchange(root, last);
                    reached.ForEach(line => cameFrom[line].Line = NotReached);
                }
                else
                {
                    stuck.AddRange(reached);
                }
            }
        }

        return stuck;
    }

    /// <summary>
    /// Breadth first, out along unused entries and back along used ones, to a partner with room or to a line of the
    /// root's side that has a pair to spare.
    /// </summary>
    private int? Search(int root, Func<Quota, int> goal, List<int> reached)
    {
        reached.Clear();
        reached.Add(root);
        cameFrom[root] = (root, NotReached);
        for (int next = 0; next < reached.Count; next++)
        {
            int line = reached[next];
            bool goesOut = IsRow(line) == IsRow(root);
            for (int place = 0, choices = Choices(line); place < choices; place++)
            {
                (int other, int entry) = Choice(line, place);
                if (IsUsed[entry] == goesOut || cameFrom[other].Line != NotReached)
                {
                    continue;
                }

                cameFrom[other] = (line, entry);
                reached.Add(other);
                bool endsPath = goesOut ? Degrees[other] < Quotas[other].Most : Degrees[other] > goal(Quotas[other]);
                if (endsPath)
                {
                    return other;
                }
            }
        }

        return null;
    }

    private void Exchange(int root, int last)
    {
        Degrees[root]++;
        Degrees[last] += IsRow(last) == IsRow(root) ? -1 : 1;
        for (int line = last; line != root; line = cameFrom[line].Line)
        {
            IsUsed[cameFrom[line].Entry] ^= true;
        }
    }

    /// <summary>A partner can give the needy lines no more than its most, and no more than one pair each.</summary>
    private Shortage Describe(bool columnsNeed, int[] needy)
    {
        int[] meetings = new int[Quotas.Length];
        foreach (int line in needy)
        {
            for (int place = 0; place < Choices(line); place++)
            {
                meetings[Choice(line, place).Line]++;
            }
        }

        bool CanHelp(int line) => meetings[line] > 0 && Quotas[line].Most > 0;
        int[] partners = [.. Enumerable.Range(0, Quotas.Length).Where(CanHelp)];
        long need = needy.Sum(line => (long)Quotas[line].Least);
        long offer = partners.Sum(line => (long)Math.Min(Quotas[line].Most, meetings[line]));
        return new Shortage(
            columnsNeed,
            Array.ConvertAll(needy, OnItsSide),
            Array.ConvertAll(partners, OnItsSide),
            need,
            offer
        );

        int OnItsSide(int line) => IsRow(line) ? line : line - RowCount;
    }
}
