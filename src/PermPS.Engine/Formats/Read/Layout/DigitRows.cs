using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Knows rows that are written as digits with no separator, such as 11101, perhaps after a label.</summary>
internal static class DigitRows
{
    /// <summary>Shorter runs of 0 and 1, such as 10 and 11, are everyday numbers.</summary>
    private const int LeastPlainBits = 3;

    /// <summary>A column of shorter numbers of one length is too common to doubt, unless it would be square.</summary>
    private const int LeastDoubtedDigits = 4;

    /// <returns>A table with a cell for each digit, or the same table.</returns>
    public static Table Spread(Table table)
    {
        ReadOptions options = table.Options;
        bool isDemanded = options.Format == MatrixFormat.Digits;
        bool mayGuess =
            options is
            { Format: MatrixFormat.Auto or MatrixFormat.Xlsx, Delimiter: null, ListsPairs: false, ReadsLogs: false };
        if (!isDemanded && (!mayGuess || table.IsBare))
        {
            return table;
        }

        List<TableRow> rows = BelowHeadings(table.FilledRows());
        bool areNumbered = AreNumbered(rows);
        bool IsRow(TableRow row) => IsRun(row, areNumbered);
        bool areRuns = rows.Count > 0 && rows.TrueForAll(row => IsRow(row) && row.End == rows[0].End);
        if (isDemanded && !areRuns)
        {
            long line = (rows.Find(row => !IsRow(row)) ?? rows.LastOrDefault())?.Line ?? 0;
            throw new MatrixInputException("Each row must be a run of digits, perhaps after a label.", line);
        }

        return isDemanded || (areRuns && AreCells(rows, table.Findings)) ? Split(rows, table) : table;
    }

    private static Cell Run(TableRow row) => row[row.End - 1];

    /// <summary>True for 1 011, 2 101 and so on. Without a leading zero those could be numbers.</summary>
    private static bool AreNumbered(List<TableRow> rows) =>
        rows.Count > 1
        && TableLine.Column(rows, 0, hasHeader: false).IsCounting
        && rows.Exists(row => Run(row).Text is ['0', _, _, ..]);

    private static bool IsRun(TableRow row, bool isNumbered)
    {
        bool hasAtMostLabel = row.Filled == 1 || (row.Filled == 2 && (isNumbered || row.FirstCell.MayBeWord));
        return hasAtMostLabel && Run(row).Text.All(char.IsAsciiDigit);
    }

    /// <summary>A run with a slip in it, such as 1110l, must not pass for one.</summary>
    private static bool IsHeading(TableRow row) =>
        row.FirstCell.IsWord && Run(row).IsWord && 2 * Run(row).Text.Count(char.IsAsciiDigit) < Run(row).Text.Length;

    /// <summary>Passes over lines of words, and a line that gives the size.</summary>
    private static List<TableRow> BelowHeadings(List<TableRow> all)
    {
        List<TableRow> rows = [.. all.SkipWhile(IsHeading)];
        bool startsWithSize = rows.Count > 1 && SizeLine.Size(rows[0]) == (rows.Count - 1, Run(rows[1]).Text.Length);
        return startsWithSize && Run(rows[1]).Text.Length > 1 ? rows[1..] : rows;
    }

    private static bool AreCells(List<TableRow> rows, Findings findings)
    {
        List<string> runs = rows.ConvertAll(row => Run(row).Text);
        int shortest = runs.Min(run => run.Length);
        bool haveOneLength = runs.TrueForAll(run => run.Length == shortest);
        bool areBits = runs.TrueForAll(run => !run.AsSpan().ContainsAnyExcept('0', '1'));
        bool hasLeadingZero = runs.Exists(run => run is ['0', _, ..]);
        bool arePlainBits = areBits && runs.Count > 1 && shortest >= LeastPlainBits;
        if (arePlainBits || (hasLeadingZero && (areBits || haveOneLength)))
        {
            return true;
        }

        bool wouldBeSquare = shortest == runs.Count && (areBits || shortest >= LeastPlainBits);
        bool isDoubtful = haveOneLength && runs.Count > 1 && (wouldBeSquare || shortest >= LeastDoubtedDigits);
        if (isDoubtful)
        {
            string question =
                $"{Quote(runs[0])} could be one number or a row of digits. "
                + "Add -Format Digits for rows of digits, or -Delimiter ',' for numbers.";
            findings.Ask(Run(rows[0]).Fault(question));
        }

        return false;
    }

    private static Table Split(List<TableRow> rows, Table table)
    {
        bool hasLabels = rows.Exists(row => row.Filled == 2);
        ReadOptions settled = table.Options with
        {
            Format = MatrixFormat.Csv,
            Header = false,
            RowLabels = hasLabels,
            Skip = 0,
        };
        var digits = new Table(settled) { IsBare = true, Findings = table.Findings };
        foreach (TableRow row in rows)
        {
            digits.BeginRow(row.Line);
            if (hasLabels)
            {
                digits.Add(row.Filled == 2 ? row.FirstCell.Text : "");
            }

            string run = Run(row).Text;
            for (int j = 0; j < run.Length; j++)
            {
                digits.Add(run.AsSpan(j, 1));
            }

            digits.EndRow();
        }

        table.Findings.Say("Each digit is a cell.");
        return digits;
    }
}
