using System.Text.RegularExpressions;

namespace PermPS.Formats;

/// <summary>
/// Splits a matrix as MATLAB, Octave or Julia display it: below its name or its type, perhaps with a common factor,
/// and in blocks of columns if it is wide.
/// </summary>
internal sealed partial class DisplayReader
{
    private readonly List<(long Line, List<string> Cells)> rows = [];

    /// <summary>The common factor as an exponent to put after each number, such as e+03.</summary>
    private string exponent = "";
    private int nextRow;

    /// <returns>Null unless the text starts as such a display does.</returns>
    public static Table? Split(string text, ReadOptions options)
    {
        IEnumerable<TextLine> lines = TextLine.Of(text).Where(line => !line.Span.IsWhiteSpace());
        ReadOnlySpan<char> first = lines.FirstOrDefault() is { } firstLine ? firstLine.Span.Trim() : [];
        if (
            options.Skip is not null
            || !(Caption().IsMatch(first) || Block().IsMatch(first) || Factor().IsMatch(first))
        )
        {
            return null;
        }

        var reader = new DisplayReader();
        foreach (TextLine line in lines)
        {
            reader.Add(line.ToString().Trim(), line.Number);
        }

        options.Verbose?.Invoke("Read a matrix as a program displays it.");
        Table table = BracketReader.CreateTable(options);
        reader.rows.ForEach(row => table.AddRow(row.Line, row.Cells));
        return table;
    }

    private void Add(string text, long line)
    {
        bool isAboveRows = rows.Count == 0;
        if (Block().IsMatch(text))
        {
            nextRow = 0;
        }
        else if (isAboveRows && Factor().Match(text) is { Success: true } factor)
        {
            exponent = factor.Groups["exponent"].Value;
        }
        else if (!(isAboveRows && Caption().IsMatch(text)) && text != ">>")
        {
            AddCells(text, line);
        }
    }

    private void AddCells(string text, long line)
    {
        if (nextRow == rows.Count)
        {
            rows.Add((line, []));
        }

        rows[nextRow++].Cells.AddRange(BracketReader.Cells(text, isNested: false).Select(cell => Scaled(cell, line)));
    }

    /// <summary>A true zero is displayed without decimals.</summary>
    private string Scaled(string cell, long line)
    {
        if (exponent != "" && cell is ("0.0000" or "-0.0000"))
        {
            const string Cause =
                "The display has rounded an entry to 0.0000. Paste what mat2str gives, or save a file.";
            throw new MatrixInputException(Cause, line, text: cell);
        }

        return char.IsAsciiDigit(cell[^1]) ? cell + exponent : cell;
    }

    /// <summary>A prompt, "A =", "2×2 logical array" or "2×2 Matrix{Int64}:".</summary>
    [GeneratedRegex(@"^((>>|julia>) .*|\w+ =( \d+×\d+)?|\d+[×x]\d+ ([\w ]+ (array|matrix)|\w*Matrix\S*:))$")]
    private static partial Regex Caption();

    [GeneratedRegex(@"^Columns? \d+( (through|and) \d+)?:?$")]
    private static partial Regex Block();

    [GeneratedRegex(@"^1\.0(?<exponent>e[-+]\d+) \*$")]
    private static partial Regex Factor();
}
