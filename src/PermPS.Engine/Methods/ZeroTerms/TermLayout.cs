using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using static PermPS.Kernels.ZeroTermsKernel;

namespace PermPS.Methods.ZeroTerms;

/// <summary>
/// Gives each row of a block a bit, so that a subset of rows is a word, and so is a column. A wide block gets rows of
/// ones until it is square. The first 16 rows vary within a batch, and the high rows number the batches. Of m equal
/// high rows only the count k in the subset matters: their first k stand for all C(m, k) choices.
/// Quotes avoid queries over numbers, whose generic code would have to be compiled during a session's first answer.
/// </summary>
internal sealed class TermLayout
{
    /// <summary>For each high row, the bits from the start of its class up.</summary>
    private readonly ulong[] fromClassUp = new ulong[MostColumns];

    /// <summary>So many of the high classes have one row.</summary>
    private readonly int singleClasses;

    public TermLayout(PlainBlock block)
    {
        List<RowClass> classes = ClassesOf(block);
        ulong[] rows = new ulong[block.Size];
        ulong met = 0;
        for (int row = 0; row < BatchRows; row++)
        {
            RowClass taken = TakeBest(classes, met);
            rows[row] = taken.Row;
            met |= taken.Row;
            if (taken.Count > 1)
            {
                classes.Add(taken with { Count = taken.Count - 1 });
            }
        }

        HighClasses = new ulong[classes.Count];
        int first = BatchRows;
        for (int c = 0; c < HighClasses.Length; c++)
        {
            RowClass taken = TakeBest(classes, met);
            for (int row = first; row < first + taken.Count; row++)
            {
                rows[row] = taken.Row;
                fromClassUp[row] = ulong.MaxValue << first;
            }

            HighClasses[c] = FullLine(taken.Count) << first;
            RepeatedRows |= taken.Count > 1 ? HighClasses[c] : 0;
            singleClasses += taken.Count == 1 ? 1 : 0;
            Batches *= taken.Count + 1;
            met |= taken.Row;
            first += taken.Count;
        }

        Columns = InOrderOfLevels(Transpose(rows));
    }

    /// <summary>In the order that the kernel needs.</summary>
    public ulong[] Columns { get; }

    /// <summary>The bits of each class of high rows, from the lowest up. Classes of one row come first.</summary>
    public ulong[] HighClasses { get; }

    /// <summary>The subset of all rows.</summary>
    public ulong Rows => FullLine(Columns.Length);

    public long Batches { get; } = 1;

    /// <summary>The high rows that have equals. Subsets that agree on these have the same weight.</summary>
    public ulong RepeatedRows { get; }

    private ReadOnlySpan<ulong> RepeatedClasses => HighClasses.AsSpan(singleClasses);

    /// <summary>About how many terms a block has, zero or not. It is quicker than making the layout.</summary>
    public static double Terms(PlainBlock block) => Patterns(BetterSide(block)) * (block.Slack + 1);

    /// <summary>So many rows from the start of a class.</summary>
    public static ulong FirstOf(ulong rows, int count) => rows & ~(rows << count);

    /// <summary>The rows before the first of these.</summary>
    public static ulong Below(ulong rows) => (rows - 1) & ~rows;

    /// <summary>The most columns that meet rows on both sides of a cut, in this order of the rows.</summary>
    public int MostOpenColumns()
    {
        int most = 0;
        for (int cut = 1; cut < Columns.Length; cut++)
        {
            ulong before = (1UL << cut) - 1;
            int open = 0;
            foreach (ulong column in Columns)
            {
                open += (column & before) != 0 && (column & ~before) != 0 ? 1 : 0;
            }

            most = Math.Max(most, open);
        }

        return most;
    }

    /// <summary>The subset of the high rows that a batch stands for.</summary>
    public ulong SubsetOf(long batch)
    {
        ulong subset = 0;
        foreach (ulong bits in HighClasses)
        {
            (batch, long taken) = Math.DivRem(batch, BitOperations.PopCount(bits) + 1);
            subset |= FirstOf(bits, (int)taken);
        }

        return subset;
    }

    /// <summary>
    /// The next batch's subset, always a larger number: the first class that is not full gains a row, and those below
    /// it empty. After the last batch comes a number that is no subset of high rows.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next(ulong subset)
    {
        int row = BatchRows + BitOperations.TrailingZeroCount(~(subset >> BatchRows));
        return row < Columns.Length ? (subset | 1UL << row) & fromClassUp[row] : ulong.MaxValue;
    }

    /// <summary>How many subsets one stands for.</summary>
    public BigInteger Weight(ulong subset)
    {
        BigInteger weight = 1;
        foreach (ulong bits in RepeatedClasses)
        {
            int taken = BitOperations.PopCount(bits & subset);
            BigInteger ordered = Residues.FallingFactorial(BitOperations.PopCount(bits), taken);
            weight *= ordered / Residues.FallingFactorial(taken, taken);
        }

        return weight;
    }

    /// <summary>The subset of a term, each with the same chance. Its bits past the last row mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Draw(RandomStream random)
    {
        ulong subset = random.NextBits() & ~RepeatedRows;
        foreach (ulong bits in RepeatedClasses)
        {
            subset |= FirstOf(bits, random.Next(BitOperations.PopCount(bits) + 1));
        }

        return subset;
    }

    private static ulong FullLine(int size) => ulong.MaxValue >> (MostColumns - size);

    private static double Patterns(Repeats repeats) =>
        repeats.Classes.Aggregate(1.0, (patterns, equal) => patterns * (equal.Count + 1));

    /// <summary>
    /// The rows, or the columns of a square: first whichever repeat more. Else it makes the more uneven side the
    /// columns, since a short column is zero in many terms.
    /// </summary>
    private static Repeats BetterSide(PlainBlock block)
    {
        if (block.Slack > 0)
        {
            return block.EqualRows;
        }

        (double, double) byRows = (Patterns(block.EqualRows), ProductOfLengths(block.EqualColumns.Matrix.Pattern));
        (double, double) byColumns = (Patterns(block.EqualColumns), ProductOfLengths(block.Matrix.Pattern));
        return byColumns.CompareTo(byRows) < 0 ? block.EqualColumns : block.EqualRows;
    }

    private static double ProductOfLengths(Pattern lines)
    {
        double product = 1;
        for (int line = 0; line < lines.RowCount; line++)
        {
            product *= lines[line].Length;
        }

        return product;
    }

    private static List<RowClass> ClassesOf(PlainBlock block)
    {
        Repeats repeats = BetterSide(block);
        List<RowClass> classes = [];
        foreach (List<int> equal in repeats.Classes)
        {
            ulong row = 0;
            foreach (int column in repeats.Matrix.Pattern[equal[0]])
            {
                row |= 1UL << column;
            }

            classes.Add(new RowClass(equal.Count, row));
        }

        if (block.Slack > 0)
        {
            classes.Add(new RowClass(block.Slack, FullLine(block.Size)));
        }

        return classes;
    }

    /// <summary>
    /// Only high rows gain from being equal, so the smallest classes come first. Of those it takes the one that meets
    /// the fewest new columns: a column that meets no early row has one factor for many terms, and can kill them all.
    /// </summary>
    private static RowClass TakeBest(List<RowClass> classes, ulong met)
    {
        int Rank(RowClass each) => each.Count * (MostColumns + 1) + BitOperations.PopCount(each.Row & ~met);

        int best = 0;
        for (int c = 1; c < classes.Count; c++)
        {
            best = Rank(classes[c]) < Rank(classes[best]) ? c : best;
        }

        RowClass taken = classes[best];
        classes.RemoveAt(best);
        return taken;
    }

    private static ulong[] Transpose(ulong[] rows)
    {
        ulong[] columns = new ulong[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            for (ulong left = rows[i]; left != 0; left &= left - 1)
            {
                columns[BitOperations.TrailingZeroCount(left)] |= 1UL << i;
            }
        }

        return columns;
    }

    /// <summary>Within a level, the columns whose first row is latest come first. Ties keep their order.</summary>
    private static ulong[] InOrderOfLevels(ulong[] columns)
    {
        static int Rank(ulong column) => Level((ushort)column) * MostColumns - BitOperations.TrailingZeroCount(column);

        for (int sorted = 1; sorted < columns.Length; sorted++)
        {
            for (int j = sorted; j > 0 && Rank(columns[j]) < Rank(columns[j - 1]); j--)
            {
                (columns[j], columns[j - 1]) = (columns[j - 1], columns[j]);
            }
        }

        return columns;
    }

    /// <summary>So many equal rows, with a bit for each column.</summary>
    private sealed record RowClass(int Count, ulong Row);
}
