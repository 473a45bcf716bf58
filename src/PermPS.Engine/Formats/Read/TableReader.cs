namespace PermPS.Formats;

/// <summary>Makes a matrix of a table, which is either a list of pairs or a grid with a cell for each entry.</summary>
internal static class TableReader
{
    public static Matrix ToMatrix(this Table table)
    {
        try
        {
            return table.Findings.Settle(() => Read(table)).GivenAs(table.Options.Meaning);
        }
        catch (MatrixInputException error)
        {
            error.Words = table.Options.Words;
            throw;
        }
    }

    private static Matrix Read(Table table)
    {
        List<TableRow> rows = table.FilledRows();
        if (table.Rows.Count == 0 || (rows.Count == 0 && table.Options.KeepEmpty != true))
        {
            throw new MatrixInputException("There is no table here: every cell is empty.");
        }

        rows = CrossedBoxes.Tick(Exclusions.WithoutRows(rows, table), table);
        Matrix matrix = ListRoles.Find(rows, table) is { } list
            ? PairReader.Read(list, table)
            : GridReader.Read(rows, table);
        if (table.Reader.DoubtAboutDecimals(table.UsualDecimal) is { } doubt)
        {
            table.Findings.Ask(doubt);
        }

        return matrix;
    }
}
