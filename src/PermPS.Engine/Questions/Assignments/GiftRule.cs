using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Questions;

/// <summary>
/// What a gift draw asks besides its pairs: that no two people draw each other, or that all form one loop.
/// The rows and the columns are the same people, by their labels or else by their numbers.
/// </summary>
internal sealed class GiftRule
{
    private readonly Matrix matrix;
    private readonly bool noSwap;
    private readonly bool oneLoop;
    private readonly int[] giverOf;

    /// <summary>For each entry, the row of the person in its column. Negative for one who has no row.</summary>
    private readonly int[] receiverOf;

    public GiftRule(Matrix matrix, bool noSwap, bool oneLoop)
    {
        string parameter = oneLoop ? "-OneLoop" : "-NoSwap";
        if (matrix.Limits.Mutual)
        {
            throw new RefusalException(
                $"{parameter} does not go with -Mutual, where partners always have each other. "
                    + "For a gift draw, use Limit-Matching -NoSelf in place of -Mutual."
            );
        }

        this.matrix = matrix;
        this.noSwap = noSwap;
        this.oneLoop = oneLoop;
        giverOf = matrix.Pattern.RowOfEachEntry();
        int[] rowOfColumn = RowOfEachColumn(parameter);
        receiverOf = Array.ConvertAll(matrix.Pattern.Column, column => rowOfColumn[column]);
        Totals totals = matrix.Totals;
        bool allGiveAndGet = matrix.RowCount == matrix.ColumnCount && rowOfColumn.All(row => row >= 0);
        if (oneLoop && (!allGiveAndGet || totals.Rows.Concat(totals.Columns).Any(limit => limit.Most != 1)))
        {
            throw new RefusalException("-OneLoop needs the same people as rows and as columns, with one partner each.");
        }
    }

    /// <summary>What a qualifying draw does, to follow "no assignment".</summary>
    public string Demand =>
        (oneLoop, noSwap) switch
        {
            (true, true) => "is one loop without a swap",
            (true, false) => "is one loop",
            _ => "is free of swaps",
        };

    /// <summary>
    /// Of the draws that nothing else restricts, about e / n are one loop, and over half have no swap.
    /// </summary>
    public double UsualTries => oneLoop ? Math.Max(2, matrix.RowCount / 2.0) : 2;

    /// <summary>The label of someone whom nothing keeps from drawing themselves, or null.</summary>
    public object? SelfDrawer
    {
        get
        {
            IEnumerable<int> selfDrawers = giverOf.Where((giver, entry) => giver == receiverOf[entry]);
            return oneLoop ? null : selfDrawers.Select(matrix.RowLabel).FirstOrDefault();
        }
    }

    public bool Allows(int[] entries) => !(noSwap && HasSwap(entries)) && !(oneLoop && !IsOneLoop(entries));

    /// <summary>True when the blocks alone show that no assignment qualifies.</summary>
    public bool IsRuledOutBy(Decomposition reduced)
    {
        int[] forced = [.. reduced.Blocks.Where(block => block.IsSingleEntry).SelectMany(reduced.Entries)];
        return (noSwap && HasSwap(forced)) || (oneLoop && !ConnectsAll(reduced.Blocks.SelectMany(reduced.Entries)));
    }

    private bool HasSwap(int[] entries)
    {
        HashSet<(int Giver, int Receiver)> gifts = [.. entries.Select(entry => (giverOf[entry], receiverOf[entry]))];
        return gifts.Any(gift => gift.Giver != gift.Receiver && gifts.Contains((gift.Receiver, gift.Giver)));
    }

    /// <summary>
    /// Where each gives and gets one gift, the people fall into loops, and one loop connects them all.
    /// </summary>
    private bool IsOneLoop(int[] entries) => entries.Length == matrix.RowCount && ConnectsAll(entries);

    private bool ConnectsAll(IEnumerable<int> entries)
    {
        var groups = new DisjointSets(matrix.RowCount);
        foreach (int entry in entries)
        {
            groups.Join(giverOf[entry], receiverOf[entry]);
        }

        return Enumerable.Range(0, matrix.RowCount).All(person => groups.Root(person) == groups.Root(0));
    }

    private int[] RowOfEachColumn(string parameter)
    {
        if (matrix.RowLabels is null || matrix.ColumnLabels is null)
        {
            return matrix.RowCount == matrix.ColumnCount
                ? [.. Enumerable.Range(0, matrix.RowCount)]
                : throw new RefusalException($"{parameter} needs labels or a square matrix, to tell who is who.");
        }

        LineNames rows = LineNames.Rows(matrix);
        int[][] rowsOfColumn = [.. matrix.ColumnLabels.Select(rows.Find)];
        int[] known = [.. rowsOfColumn.SelectMany(found => found)];
        if (known.Length == 0)
        {
            throw new RefusalException(
                $"{parameter} needs the same people as rows and as columns, but no label is both."
            );
        }

        if (rowsOfColumn.Any(found => found.Length > 1) || known.Distinct().Count() < known.Length)
        {
            throw new RefusalException($"{parameter} cannot tell who is who, since a label stands twice.");
        }

        return Array.ConvertAll(rowsOfColumn, found => found.Length == 1 ? found[0] : -1);
    }
}
