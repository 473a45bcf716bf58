using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>
/// Brings a matrix into the form that <see cref="Limits.Mutual"/> promises: its rows and columns are the same members
/// in the same order, with the same tags and totals, and it is symmetric with nothing on its diagonal.
/// </summary>
internal static class OneGroup
{
    public static Matrix Of(Matrix matrix, Action<string> warn)
    {
        int[] columnOf = ColumnOfEachMember(matrix);
        string[]? labels = (matrix.RowLabels ?? matrix.ColumnLabels)?.ToArray();
        int[] memberOf = new int[columnOf.Length];
        for (int member = 0; member < columnOf.Length; member++)
        {
            memberOf[columnOf[member]] = member;
        }

        Matrix symmetric = matrix.Describing(Symmetric(matrix, columnOf, memberOf, warn)).GivenAs(matrix.Meaning);
        return symmetric.Label(labels, labels).With(OfMembers(matrix.Limits, columnOf, memberOf));
    }

    /// <summary>Gives both sides the total that either has.</summary>
    public static Matrix WithOneTotal(Matrix matrix)
    {
        Limits limits = matrix.Limits;
        if (limits is { PerRow: { } rows, PerColumn: { } columns } && !rows.AsSpan().SequenceEqual(columns))
        {
            throw new RefusalException(
                "With -Mutual the rows and the columns are the same members, but -PerRow and -PerColumn differ. "
                    + "Give only one of them."
            );
        }

        Limit[]? totals = limits.PerRow ?? limits.PerColumn;
        LimitTable? stated = limits.StatedPerRow ?? limits.StatedPerColumn;
        return matrix.With(
            limits with
            {
                PerRow = totals,
                PerColumn = totals,
                StatedPerRow = stated,
                StatedPerColumn = stated,
            }
        );
    }

    private static int[] ColumnOfEachMember(Matrix matrix)
    {
        const string Need = "-Mutual needs the same members as rows and as columns";
        bool goesByLabel =
            matrix is { RowLabels: { } rowLabels, ColumnLabels: { } columnLabels }
            && !rowLabels.SequenceEqual(columnLabels);
        if (!goesByLabel)
        {
            return matrix.RowCount == matrix.ColumnCount
                ? [.. Enumerable.Range(0, matrix.RowCount)]
                : throw new RefusalException($"{Need}, but this matrix is {matrix.RowCount} x {matrix.ColumnCount}.");
        }

        LineNames rows = LineNames.Rows(matrix);
        LineNames columns = LineNames.Columns(matrix);
        int[] Counterparts(LineNames from, LineNames to) => [.. from.Names.Select(label => Only(label, to))];
        int Only(string label, LineNames side) =>
            side.Find(label) switch
            {
                [var line] => line,
                [] => throw new RefusalException($"{Need}, but there is no {side.Side.Noun()} '{label}'."),
                _ => throw new RefusalException($"{Need}, but several {side.Side.Noun()}s are called '{label}'."),
            };

        int[] columnOf = Counterparts(rows, columns);
        Counterparts(columns, rows);
        return columnOf;
    }

    private static Matrix Symmetric(Matrix matrix, int[] columnOf, int[] memberOf, Action<string> warn)
    {
        var builder = new MatrixBuilder();
        string? unequal = null;
        bool hasOneWay = false;
        foreach ((int member, int column, int index) in matrix.Pattern.Entries())
        {
            int partner = memberOf[column];
            int mirror = matrix.Pattern.Find(partner, columnOf[member]);
            hasOneWay |= mirror < 0;
            if (partner == member || mirror < 0)
            {
                continue;
            }

            Entry entry = matrix.At(index);
            if (entry != matrix.At(mirror))
            {
                string pair = $"{matrix.PairText(member, column)} and its reverse";
                unequal ??= pair;
                entry = GeometricMean(entry, matrix.At(mirror), pair);
            }

            builder.Add(member, partner, entry);
        }

        if (unequal is not null)
        {
            string mean = matrix.Meaning == EntryMeaning.Weight ? "geometric mean" : "mean";
            warn($"The entries of {unequal} differ. -Mutual gives every such pair the {mean} of its two entries.");
        }

        if (hasOneWay && builder.Count == 0)
        {
            warn("-Mutual allows a pair where both its entries are, and here every entry lacks its reverse.");
        }

        return builder.Build(columnOf.Length, columnOf.Length);
    }

    private static Entry GeometricMean(Entry one, Entry other, string pair)
    {
        if (one.Log is { } log && other.Log is { } otherLog)
        {
            return Entry.OfLog((log + otherLog) / 2);
        }

        static bool IsPositive(Entry entry) => entry is { Imaginary: 0, Real: > 0 and < double.PositiveInfinity };
        if (!IsPositive(one) || !IsPositive(other))
        {
            throw new RefusalException(
                $"-Mutual needs one weight for a pair, but {pair} have {one} and {other}. Make them equal."
            );
        }

        // One root is exact for squares, and two cannot overflow.
        double product = one.Real * other.Real;
        return new Entry(double.IsNormal(product) ? Math.Sqrt(product) : Math.Sqrt(one.Real) * Math.Sqrt(other.Real));
    }

    private static Limits OfMembers(Limits limits, int[] columnOf, int[] memberOf)
    {
        Tag ByMember(Tag tag) => tag with { Values = Array.ConvertAll(columnOf, column => tag.Values[column]) };
        (int, int) InOrder((int Row, int Column) pair) =>
            (Math.Min(pair.Row, memberOf[pair.Column]), Math.Max(pair.Row, memberOf[pair.Column]));

        Tag[] ofColumns = Array.ConvertAll(limits.ColumnTags, ByMember);
        Tag[] tags = limits.RowTags.Aggregate(ofColumns, Tag.Merge);
        return limits with
        {
            PerColumn = limits.PerColumn is { } totals ? Array.ConvertAll(columnOf, column => totals[column]) : null,
            Required = [.. limits.Required.Select(InOrder).Distinct().Order()],
            RowTags = tags,
            ColumnTags = tags,
        };
    }
}
