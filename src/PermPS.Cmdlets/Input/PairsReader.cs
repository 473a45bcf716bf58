using System.Collections;
using System.Globalization;
using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>
/// Finds the pairs of a matrix that a parameter names: by objects with a Row and a Column, which is how our commands
/// give pairs and how files bring them back, by a hashtable from rows to columns, or by another matrix.
/// </summary>
/// <param name="mustBeUnique">True refuses a label that several lines have.</param>
internal sealed class PairsReader(Matrix matrix, string parameter, bool mustBeUnique)
{
    private const string Row = nameof(MatrixPair.Row);
    private const string Column = nameof(MatrixPair.Column);

    /// <summary>Stands in the text of a pair, which is all that a job leaves of a pair within another object.</summary>
    private const string Arrow = " -> ";

    private readonly Limiter finder = new(matrix);
    private readonly LineNames rows = LineNames.Rows(matrix);
    private readonly LineNames columns = LineNames.Columns(matrix);
    private readonly HashSet<string> assignments = [];

    /// <summary>How many different draws or ranks the pairs that were read belong to.</summary>
    public int AssignmentCount => assignments.Count;

    public List<(int Row, int Column)> Read(object? given)
    {
        object?[] items = [.. Lists.Flatten(given)];
        return items.Length == 0 || NamesPairs(items[0]) ? [.. items.SelectMany(ReadOne)] : ReadMatrices(given);
    }

    private static bool NamesPairs(object? item) =>
        Numbers.Unwrap(item) is string text
            ? text.Contains(Arrow, StringComparison.Ordinal)
            : ObjectReader.CanRead(item);

    /// <summary>ConvertFrom-Json makes a date of a label such as 2027-01-04T08:00:00.</summary>
    private static string Label(object? value, LineNames side)
    {
        string text = ArrayReader.ToText(value);
        if (Numbers.Unwrap(value) is not DateTime time || side.Find(text).Length > 0)
        {
            return text;
        }

        bool IsThatTime(string label) =>
            DateTime.TryParse(label, CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out DateTime named)
            && named == time;
        return side.Names.FirstOrDefault(IsThatTime) ?? text;
    }

    /// <returns>Null where the object or the hashtable has no such field.</returns>
    private static object? Field(object item, string name) =>
        Numbers.Unwrap(item) is IDictionary
            ? ByLabel.Read(item)!.Find(field => field.Label.Equals(name, StringComparison.OrdinalIgnoreCase)).Value
            : PSObject.AsPSObject(item).Properties[name]?.Value;

    private List<(int Row, int Column)> ReadOne(object? item)
    {
        if (item is null || !NamesPairs(item))
        {
            return item is null ? [] : ReadMatrices(item);
        }

        if (Numbers.Unwrap(item) is string text)
        {
            return ReadText(text);
        }

        List<(string Label, object? Value)>? byRow = ByLabel.Read(item);
        bool mayNameRows = byRow is { Count: 2 } && byRow.TrueForAll(field => rows.Find(field.Label).Length > 0);
        if (!mayNameRows && Field(item, Row) is { } row && Field(item, Column) is { } column)
        {
            return ReadPair(item, row, column);
        }

        return byRow is null
            ? throw Unfit($"A {PSObject.AsPSObject(item).TypeNames[0]} is none of those.")
            : [.. byRow.SelectMany(field => OfRow(field.Label, field.Value))];
    }

    private List<(int Row, int Column)> ReadPair(object pair, object row, object column)
    {
        if ((Field(pair, nameof(DrawnPair.Draw)) ?? Field(pair, nameof(RankedPair.Rank))) is { } number)
        {
            assignments.Add(ArrayReader.ToText(number));
        }

        // A pair of this very table needs no labels, which may stand twice.
        if (Numbers.Unwrap(pair) is MatrixPair own && HasLinesOf(own.Matrix))
        {
            return [(own.RowIndex, own.ColumnIndex)];
        }

        return [.. Lists.Flatten(row).SelectMany(label => OfRow(Label(label, rows), column))];
    }

    private bool HasLinesOf(Matrix other) =>
        (other.RowCount, other.ColumnCount) == (matrix.RowCount, matrix.ColumnCount)
        && ReferenceEquals(other.RowLabels, matrix.RowLabels)
        && ReferenceEquals(other.ColumnLabels, matrix.ColumnLabels);

    /// <summary>A label may have an arrow of its own, so the text is cut where both parts are labels.</summary>
    private List<(int Row, int Column)> ReadText(string text)
    {
        string[] parts = text.Split(Arrow);
        (string Row, string Column)[] cuts =
        [
            .. Enumerable
                .Range(1, parts.Length - 1)
                .Select(cut => (string.Join(Arrow, parts[..cut]), string.Join(Arrow, parts[cut..]))),
        ];
        bool IsPair((string Row, string Column) cut) =>
            rows.Find(cut.Row).Length > 0 && columns.Find(cut.Column).Length > 0;
        (string row, string column) = cuts.FirstOrDefault(IsPair, cuts[0]);
        return OfRow(row, column);
    }

    private List<(int Row, int Column)> OfRow(string row, object? partners)
    {
        IEnumerable<string> labels = Lists.Flatten(partners).OfType<object>().Select(label => Label(label, columns));
        return finder.PairsOf(row, labels, parameter, mustBeUnique);
    }

    private List<(int Row, int Column)> ReadMatrices(object? given)
    {
        try
        {
            List<Matrix> matrices = new MatrixGatherer().Add(given, piped: false);
            return [.. matrices.SelectMany(pairs => finder.PairsOf(pairs, parameter, mustBeUnique))];
        }
        catch (MatrixInputException error)
        {
            throw Unfit(error.Message);
        }
    }

    private RefusalException Unfit(string cause) =>
        new(
            $"{parameter} takes pairs with a Row and a Column, a hashtable such as @{{ Ann = 'Mon', 'Tue' }}, "
                + $"or a matrix. {cause}"
        );
}
