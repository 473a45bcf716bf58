using System.Text.RegularExpressions;

namespace PermPS.Formats;

/// <summary>
/// Splits a matrix pasted from a program: MATLAB's [1 2; 3 4], NumPy's [[1 2] [3 4]] or Mathematica's {{1, 2}, {3, 4}}.
/// </summary>
internal sealed partial class BracketReader
{
    private readonly string text;
    private readonly Table table;
    private long line = 1;
    private int countedTo;

    private BracketReader(string text, ReadOptions options)
    {
        this.text = text;
        table = CreateTable(options);
    }

    /// <summary>A program's matrix has no labels, no titles and no decimal commas.</summary>
    public static Table CreateTable(ReadOptions options)
    {
        ReadOptions settled = options with { Header = false, RowLabels = false, Skip = 0, DecimalSeparator = '.' };
        return new Table(settled) { IsArray = true, IsBare = true };
    }

    /// <returns>Null unless the text is one pair of brackets, perhaps in an assignment or a call.</returns>
    public static Table? Split(string text, ReadOptions options)
    {
        Match opening = Opening().Match(text);
        if (!opening.Success)
        {
            return null;
        }

        string code = Comment().Replace(text, comment => new string(' ', comment.Length));
        int start = opening.Length - 1;
        int end = FindClosing(code, start);
        if (end < 0 || !Ending().IsMatch(code.AsSpan(end + 1)))
        {
            return null;
        }

        options.Verbose?.Invoke("Read a matrix in brackets.");
        var reader = new BracketReader(code, options);
        bool isNested = code.AsSpan(start + 1).TrimStart()[0] is '[' or '{';
        (isNested ? reader.NestedRows(start + 1, end) : reader.FlatRows(start + 1, end)).ForEach(row =>
            reader.Add(row, isNested)
        );
        return reader.table;
    }

    private static int FindClosing(string code, int start)
    {
        int depth = 0;
        for (int at = start; at < code.Length; at++)
        {
            depth += code[at] is '[' or '{' ? 1 : 0;
            depth -= code[at] is ']' or '}' ? 1 : 0;
            if (depth == 0)
            {
                return at;
            }
        }

        return -1;
    }

    /// <summary>A sign with a space after it joins two terms, so that it never stands alone as a mark for no.</summary>
    public static IEnumerable<string> Cells(string row, bool isNested)
    {
        string plain = row.Replace("*^", "e").Replace("*I", "I").Replace("im", "i");
        if (isNested && plain.Contains(','))
        {
            return plain.TrimEnd().TrimEnd(',').Split(',');
        }

        // NumPy pads within a complex number, as in "1. +2.j", where MATLAB would see two.
        string joined = SpacedSign().Replace(isNested ? PaddedImaginary().Replace(plain, "") : plain, "${sign}");
        return joined.Split([' ', '\t', '\r', '\n', ','], StringSplitOptions.RemoveEmptyEntries);
    }

    private List<Range> NestedRows(int start, int end)
    {
        var rows = new List<Range>();
        for (int at = start; at < end; at++)
        {
            if (text[at] is '[' or '{')
            {
                int closing = FindClosing(text, at);
                if (text.AsSpan((at + 1)..closing).ContainsAny('[', '{'))
                {
                    SizeCap.Nesting.Check(SizeCap.Nesting.Most + 1, LineAt(at));
                }

                rows.Add((at + 1)..closing);
                at = closing;
            }
            else if (!char.IsWhiteSpace(text[at]) && text[at] is not (',' or ';'))
            {
                throw text.AsSpan(at).StartsWith("...")
                    ? Shortened(LineAt(at))
                    : new MatrixInputException("Something stands between the rows.", LineAt(at));
            }
        }

        return rows;
    }

    /// <summary>A semicolon ends a row, and so does a line that does not end in three dots.</summary>
    private List<Range> FlatRows(int start, int end)
    {
        var rows = new List<Range>();
        for (int at = start; at <= end; at++)
        {
            bool endsLine = text[at] is '\r' or '\n' && !text.AsSpan(start..at).TrimEnd().EndsWith("...");
            if (at == end || text[at] == ';' || endsLine)
            {
                rows.Add(start..at);
                start = at + 1;
            }
        }

        return rows.FindAll(row => !text.AsSpan(row).IsWhiteSpace());
    }

    private void Add(Range range, bool isNested)
    {
        long rowLine = LineAt(range.Start.Value);
        string row = isNested ? text[range] : Continuation().Replace(text[range], " ");
        if (row.Contains("...", StringComparison.Ordinal))
        {
            throw Shortened(rowLine);
        }

        table.AddRow(rowLine, Cells(row, isNested));
        TableRow added = table.Rows[^1];
        foreach (Cell cell in added.Cells(0, added.Count).Where(cell => cell.IsMark || cell.IsBlank))
        {
            // Here an x is a variable, and no mark.
            if (!bool.TryParse(cell.Text, out _) && !table.Reader.IsGiven(cell.Text))
            {
                throw cell.Fault(NumberText.Fault(cell.Text));
            }
        }
    }

    private static MatrixInputException Shortened(long line) =>
        new("The dots stand for entries that were not printed. Save the whole matrix to a file.", line);

    private long LineAt(int position)
    {
        line += text.AsSpan(countedTo..position).Count('\n');
        countedTo = position;
        return line;
    }

    /// <summary>Comments, a name and an equals sign, a call such as np.array, and then the bracket.</summary>
    [GeneratedRegex(
        @"\A(?>\s*[%#][^\r\n]*)*\s*(Out\[\d+\][=:]\s*|\w+\s*:?=\s*)?"
            + @"(([a-z]+\.)?(array|[mM]atrix|tensor|sparse)\(\s*)?[\[{]"
    )]
    private static partial Regex Opening();

    [GeneratedRegex(
        @"\A(,\s*(dtype=[\w.']+|shape=\([\d, ]+\)))*\s*\)?\s*(//\s*MatrixForm)?\s*;?\s*\z",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Ending();

    /// <summary>A percent sign right after a digit belongs to the number.</summary>
    [GeneratedRegex(@"(#|(?<!\d)%)[^\r\n]*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\.\.\.[ \t]*[\r\n]")]
    private static partial Regex Continuation();

    [GeneratedRegex(@"(?<!\s)\s*(?<sign>[-+])\s+")]
    private static partial Regex SpacedSign();

    [GeneratedRegex(@"(?<=[\d.])\s+(?=[-+][\d.]+(e[-+]\d+)?j)")]
    private static partial Regex PaddedImaginary();
}
