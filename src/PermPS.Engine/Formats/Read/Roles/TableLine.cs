using System.Text.RegularExpressions;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>A row or a column of a table, to be given a role by its label and by its cells.</summary>
/// <param name="Anchor">The cell of its label, or else its first cell.</param>
/// <param name="Label">Null on an edge without labels.</param>
internal sealed partial record TableLine(bool IsRow, Cell Anchor, string? Label, IEnumerable<Cell> Cells)
{
    /// <summary>A longer label would be cut short in a message, and is tiresome to type.</summary>
    private const int LongestTyped = 40;

    public int Index => IsRow ? Anchor.Row.Index : Anchor.Column;

    /// <summary>The label, or nothing.</summary>
    public string Heading => Label ?? "";

    public IEnumerable<Cell> Filled => Cells.Where(cell => !cell.IsBlank);

    public IEnumerable<string> Words => Cells.Where(cell => cell.IsWord).Select(cell => cell.Text);

    public bool IsBinary => Cells.All(cell => cell.IsBinary);

    public bool HasRepeats
    {
        get
        {
            var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            return !Filled.All(cell => seen.Add(cell.Text));
        }
    }

    public bool IsMostlyWords => Words.Any() && 2 * Cells.Count(cell => cell.MayBeWord) > Filled.Count();

    /// <summary>True for e-mail addresses, links, or dates with a time of day.</summary>
    public bool HoldsStamps => Words.Any() && Filled.All(cell => Stamp().IsMatch(cell.Text));

    public bool HoldsDates => Filled.All(cell => Date().IsMatch(cell.Text));

    /// <summary>True for whole numbers that tell the cells apart, and are more than a 0 and a 1.</summary>
    public bool HoldsIds => !IsBinary && Cells.All(IsWholeNumber) && !HasRepeats;

    /// <summary>True for 0, 1, 2 and so on, or for 1, 2, 3.</summary>
    public bool IsCounting => CountsFrom(0) || CountsFrom(1);

    public string Exclusion => $"-Exclude{Side} {Argument}";

    public string Inclusion => $"-Include{Side} {Argument}";

    private string Side => IsRow ? "Row" : "Column";

    private long Number => IsRow ? Anchor.Row.Line : Anchor.Place;

    private bool HasPlainLabel => Heading.Length is > 0 and <= LongestTyped && !Heading.Any(char.IsControl);

    private string Argument => HasPlainLabel ? $"'{Heading.Replace("'", "''")}'" : $"{Number}";

    public static TableLine Column(Grid grid, int column, bool hasHeader) => Column(grid.Rows, column, hasHeader);

    public static TableLine Column(List<TableRow> rows, int column, bool hasHeader)
    {
        Cell top = rows[0][column];
        IEnumerable<Cell> cells = rows.Skip(hasHeader ? 1 : 0).Select(row => row[column]);
        return new TableLine(IsRow: false, top, hasHeader ? top.Text : null, cells);
    }

    public static TableLine Row(Grid grid, TableRow row)
    {
        Cell first = row[grid.Left];
        string? label = grid.HasRowLabels == true ? first.Text : null;
        return new TableLine(IsRow: true, first, label, row.Cells(grid.FirstDataColumn, grid.End));
    }

    /// <summary>True when the user has named this line as data, by its label or its number.</summary>
    public bool IsIncluded(ReadOptions options) =>
        (IsRow ? options.IncludeRow : options.IncludeColumn).Any(name =>
            name.Equals(Label, StringComparison.OrdinalIgnoreCase) || NumberText.Natural(name) == Number
        );

    /// <summary>A question that the user settles by naming this line as data, or as none.</summary>
    public MatrixInputException Doubt(string finding, string advice = "")
    {
        string name = ToString();
        string subject = char.ToUpperInvariant(name[0]) + name[1..];
        return Anchor.Fault(
            $"{subject} {finding}. Add {Exclusion} to leave it out, or {Inclusion} to read it as data.{advice}"
        );
    }

    public override string ToString() =>
        (IsRow, Heading) switch
        {
            (true, "") => $"line {Number}",
            (false, "") => $"column {Number}",
            (true, _) => $"the row {Quote(Heading)}",
            (false, _) => $"the column {Quote(Heading)}",
        };

    /// <summary>pandas writes 1040.0 in a column that has, or had, a gap.</summary>
    private static bool IsWholeNumber(Cell cell) =>
        cell.Kind == CellKind.Number
        && cell.Entry is { Real: >= 0, Imaginary: 0 } entry
        && double.IsInteger(entry.Real);

    private bool CountsFrom(int first) => Cells.Select((cell, k) => cell.Natural == first + k).All(fits => fits);

    [GeneratedRegex(@"^([^@\s]+@[^@\s]+$|https?://|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}[T, ]+\d{1,2}[:.]\d\d)")]
    private static partial Regex Stamp();

    [GeneratedRegex(@"^\d{1,4}[-/.]\d{1,2}[-/.]\d{2,4}$")]
    private static partial Regex Date();
}
