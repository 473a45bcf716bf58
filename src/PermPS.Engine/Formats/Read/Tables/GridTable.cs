namespace PermPS.Formats;

/// <summary>Finds the matrix in a table that has a cell for each entry: below any titles, within its labels, without what is only padding.</summary>
internal sealed class GridTable
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly List<TableRow> rows;
    private readonly int left,
        end;
    private readonly bool lacksCorner,
        hasBlanks,
        hasZeros,
        hasMarks;

    public GridTable(Table table)
    {
        (this.table, options) = (table, table.Options);
        rows = table.Rows.FindAll(row => row.Filled > 0);
        rows.RemoveRange(0, Titles.Count(rows, options));
        DropRunningNumbers();
        (left, end) =
            rows.Count == 0 ? (0, 0) : (rows.Min(row => row.First.Column), Limit.Rows.Check(rows.Max(row => row.End)));
        hasBlanks =
            rows.Skip(1).Any(row => row.Filled < end - left) || (rows.Count > 0 && rows[0].Filled < end - left - 1);
        hasZeros = rows.Exists(row => row.HasZeros || row.First.Text == "0");
        hasMarks = rows.Skip(1)
            .Any(row => row.HasMarks || (row.Filled == 1 && CellText.KindOf(row.First.Text) == CellKind.Mark));

        // R, and pandas between spaces, write no cell above the row labels.
        lacksCorner =
            rows.Count > 1
            && options.Header != false
            && options.RowLabels != false
            && rows[0].Count == end - 1
            && rows[0].Filled == end - 1
            && rows.Skip(1).All(row => row.Count >= end)
            && (
                options.Header == true
                || new Edge(rows[0].Cells!).IsText(hasMarks)
                || (table.IsSpaced && end > 3 && new Edge(rows[0].Cells!).CountsFromZero)
            );
    }

    public Matrix ToMatrix()
    {
        CheckLengths();
        string[] top =
            rows.Count == 0
                ? []
                : [.. Enumerable.Range(left + 1, end - left - 1).Select(j => rows[0][lacksCorner ? j - 1 : j])];
        (bool header, bool rowLabels) =
            rows.Count == 0 ? (false, false)
            : lacksCorner ? (true, true)
            : new LabelGuess(
                rows[0].Line,
                rows[0][left],
                new Edge(top),
                new Edge([.. rows.Skip(1).Select(row => row[left])]),
                hasMarks,
                hasBlanks,
                KindOfBody()
            ).Decide(options.Header, options.RowLabels, table.IsArray);

        List<TableRow> body = rows[(header ? 1 : 0)..];
        body.ForEach(row => CheckCells(row, body, header, rowLabels));
        if (rows.Count > 0 && (body.Count == 0 || end - left == (rowLabels ? 1 : 0)))
        {
            throw new MatrixInputException(
                $"There are labels such as {MatrixInputException.Quote(rows[0].First.Text)}, but no numbers. If cells were not split, name the -Delimiter.",
                rows[0].Line,
                1,
                rows[0].First.Text
            );
        }

        (int first, int last) = (left + (rowLabels ? 1 : 0), end);
        List<TableRow> withEmpty = rowLabels
            ? body
            : table.Rows.FindAll(row =>
                row.Filled == 0
                    ? row.Count >= end && (!header || row.Line > rows[0].Line)
                    : body.Count > 0 && row.Line >= body[0].Line && (!header || row != rows[0])
            );
        (int outerFirst, int outerLast) = header
            ? (first, last)
            : (rowLabels ? first : 0, withEmpty.Select(row => row.Count).DefaultIfEmpty(end).Min());
        if (KeepsEmpty((body.Count, last - first), (withEmpty.Count, outerLast - outerFirst)))
        {
            (body, first, last) = (withEmpty, outerFirst, outerLast);
        }

        Matrix matrix = RowValues.Join(body.ConvertAll(row => row.Values), first, last - first);
        string[] headings = lacksCorner || rowLabels || rows.Count == 0 ? top : [rows[0][left], .. top];
        matrix.Label(
            rowLabels ? [.. body.Select(row => CellText.Unguard(row[left]))] : null,
            header ? Array.ConvertAll(headings, CellText.Unguard) : null
        );
        Warn(matrix, body, first);
        return matrix;
    }

    /// <summary>pandas, R and many people number the rows in a column before their names.</summary>
    private void DropRunningNumbers()
    {
        if (
            rows.Count > 2
            && options.RowLabels != false
            && rows[0].End > 3
            && new Edge([.. rows[0].Cells!.Skip(2)]).IsText(tableHasMarks: true)
            && rows.Skip(1)
                .All(row =>
                    row is { First.Column: 0, Unreadable: (1, var name) }
                    && !NumberText.IsBroken(name)
                    && row.First.Text.All(char.IsAsciiDigit)
                )
            && rows.Skip(1).DistinctBy(row => row.First.Text).Count() == rows.Count - 1
            && rows[0] is { First.Column: 1 } or { Unreadable.Column: 1 }
        )
        {
            rows.FindAll(row => row.First.Column == 0).ForEach(row => row.DropFirst());
        }
    }

    /// <summary>Blames the row whose length is the odd one out.</summary>
    private void CheckLengths()
    {
        List<TableRow> checkedRows = rows[(lacksCorner ? 1 : 0)..];
        if (checkedRows.Exists(row => row.Count < end))
        {
            int usual = checkedRows.GroupBy(row => Math.Min(row.Count, end)).MaxBy(group => group.Count())!.Key;
            TableRow odd = checkedRows.Find(row => Math.Min(row.Count, end) != usual) ?? rows[0];
            string text = odd.Cells is { } cells ? string.Join(',', cells) : $"{odd.First.Text},...";
            throw new MatrixInputException(
                $"The row {MatrixInputException.Quote(text)} has {odd.Count} cells, but other rows have {usual}.{(odd == rows[0] ? $" If it is a title, add -Skip {odd.Line}." : "")}",
                odd.Line,
                Math.Min(odd.Count, usual) + 1,
                text
            );
        }
    }

    private void CheckCells(TableRow row, List<TableRow> body, bool header, bool rowLabels)
    {
        bool firstIsData = !rowLabels || row.First.Column > left;
        if (
            (
                firstIsData && new CellText(options.DecimalSeparator).Read(row.First.Text, 0, 0, out _) == CellKind.Text
                    ? row.First
                    : row.Unreadable
            ) is
            (int column, string text)
        )
        {
            string hint =
                NumberText.IsBroken(text) ? ""
                : column == left && !rowLabels ? " If this column holds labels, add -RowLabels."
                : row == rows[0] && !header ? " If this row holds labels, add -Header."
                : " A cell may hold a number, or x, yes or true, or be blank, no, false or -."
                    + (
                        body.Count > 1 && body.TrueForAll(other => other.Unreadable?.Column == column)
                            ? " Remove this column, or for a list of pairs name its columns with -Row and -Column."
                            : ""
                    );
            throw new MatrixInputException(NumberText.Fault(text) + hint, row.Line, column + 1, text);
        }
    }

    private Body KindOfBody() =>
        rows.Skip(1)
            .Where(row => row.Values.Real is not null)
            .SelectMany(row => row.Values.Real!.Skip(row.Values.Before(left + 1)))
            .Where(value => value != 1)
            .Take(10_000)
            .Select(value => value == Math.Floor(value) ? Body.Integers : Body.Fractions)
            .DefaultIfEmpty(Body.Binary)
            .Max();

    /// <summary>Where blank means no, an empty row is someone who can do nothing, and dropping it would change the answer.</summary>
    private bool KeepsEmpty((int Rows, int Columns) without, (int Rows, int Columns) with)
    {
        if (options.KeepEmpty is { } given)
        {
            return given;
        }

        bool blankMeansNo =
            hasBlanks
            || (!hasZeros && (hasMarks || rows.Exists(row => CellText.KindOf(row.First.Text) == CellKind.Mark)));
        bool matters = Math.Min(with.Rows, with.Columns) != Math.Min(without.Rows, without.Columns);
        if (!matters || !blankMeansNo)
        {
            if (matters && with.Rows == with.Columns && without.Rows != without.Columns)
            {
                options.Warning?.Invoke(
                    $"Empty rows or columns are left out, which leaves {without.Rows} x {without.Columns}. Add -KeepEmpty to count them as zeros."
                );
            }

            return false;
        }

        return with.Rows == with.Columns && without.Rows != without.Columns ? true
            : without.Rows == without.Columns && with.Rows != with.Columns ? false
            : throw new MatrixInputException(
                $"With its empty rows and columns the matrix is {with.Rows} x {with.Columns}, and without them {without.Rows} x {without.Columns}. Add -KeepEmpty or -KeepEmpty:$false."
            );
    }

    private void Warn(Matrix matrix, List<TableRow> body, int first)
    {
        if (
            body.Exists(row => row.HasZeros)
            && body.Find(row =>
                row.Filled > 0 && row.Filled - (row.First.Column < first ? 1 : 0) < end - Math.Max(first, left)
            )
                is { } gappy
        )
        {
            options.Warning?.Invoke(
                $"Line {gappy.Line} has a blank cell, which counts as 0, although other cells say 0 or no."
            );
        }

        foreach (string suspicion in options.Warning is null ? [] : Suspicions.Of(matrix, hasMarks))
        {
            options.Warning!(suspicion);
        }
    }
}
