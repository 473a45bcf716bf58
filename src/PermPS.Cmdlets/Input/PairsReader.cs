using System.Collections;
using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Questions;

namespace PermPS.Cmdlets;

/// <summary>
/// Finds the pairs of a matrix that a parameter names: by objects with a Row and a Column, which is how our commands
/// give pairs and how files bring them back, by a hashtable from rows to columns, or by another matrix.
/// </summary>
/// <param name="mustBeUnique">True refuses a label that several lines have.</param>
/// <param name="isAssignment">
/// True for a whole assignment as people write it: a blank is a place that is not filled, a hashtable may as well lead
/// from columns to rows, and a turn goes by its first day only.
/// </param>
internal sealed class PairsReader(Matrix matrix, string parameter, bool mustBeUnique, bool isAssignment = false)
{
    private const string Row = nameof(MatrixPair.Row);
    private const string Column = nameof(MatrixPair.Column);

    /// <summary>Stands in the text of a pair, which is all that a job leaves of a pair within another object.</summary>
    private const string Arrow = " -> ";

    private readonly GivenLabels labels = new(matrix, parameter, mustBeUnique) { TakesAnyDay = !isAssignment };
    private readonly HashSet<string> assignments = [];

    /// <summary>How many different draws or ranks the pairs that were read belong to.</summary>
    public int AssignmentCount => assignments.Count;

    /// <summary>One assignment, or one for each draw or rank where the pairs are of several.</summary>
    public static List<GivenPairs> ReadAssignments(Matrix matrix, object? given, string parameter)
    {
        var reader = new PairsReader(matrix, parameter, mustBeUnique: true, isAssignment: true);
        var origins = Lists.Flatten(given).OfType<object>().GroupBy(Origin).ToList();
        if (origins.Count(origin => origin.Key.Title is not null) <= 1)
        {
            return [new GivenPairs(matrix, reader.Read(given))];
        }

        if (origins.Exists(origin => origin.Key.Title is null))
        {
            throw new RefusalException(
                $"{parameter} has pairs of several draws or ranks, and others of none. Give one assignment at a time."
            );
        }

        bool seedsDiffer = origins.DistinctBy(origin => origin.Key.Seed).Count() > 1;
        return origins.ConvertAll(origin => new GivenPairs(matrix, reader.Read(origin.ToArray()))
        {
            Title = seedsDiffer ? $"{origin.Key.Title} of seed {origin.Key.Seed}" : origin.Key.Title,
        });
    }

    public List<(int Row, int Column)> Read(object? given)
    {
        object?[] items = [.. Lists.Flatten(given)];
        object? first = isAssignment ? Array.Find(items, item => item is not null) : items.FirstOrDefault();
        bool isEmpty = isAssignment ? first is null : items.Length == 0;
        return isEmpty || NamesPairs(first) ? [.. items.Pulsing().SelectMany(ReadOne)] : ReadMatrices(given);
    }

    private static bool NamesPairs(object? item) =>
        Numbers.Unwrap(item) is string text
            ? text.Contains(Arrow, StringComparison.Ordinal)
            : ObjectReader.CanRead(item);

    /// <summary>The draw or the rank that an object with a Row says it is of.</summary>
    private static (string? Title, string? Seed) Origin(object item)
    {
        if (!NamesPairs(item) || !Has(item, Row))
        {
            return default;
        }

        string? Numbered(string name) => Text(Field(item, name)) is { } number ? $"{name} {number}" : null;
        string? title = Numbered(nameof(DrawnPair.Draw)) ?? Numbered(nameof(RankedPair.Rank));
        return (title, title is null ? null : Text(Field(item, nameof(DrawnPair.Seed))));
    }

    /// <returns>Null for a blank.</returns>
    private static string? Text(object? value) =>
        value is not null && ArrayReader.ToText(value) is var text && !string.IsNullOrWhiteSpace(text) ? text : null;

    private static GivenLabel Label(object? value, string? role)
    {
        DateTime? time = Numbers.Unwrap(value) switch
        {
            DateTime given => given,
            DateTimeOffset given => given.DateTime,
            DateOnly date => date.ToDateTime(TimeOnly.MinValue),
            _ => null,
        };
        return new GivenLabel(ArrayReader.ToText(time ?? value), time, role);
    }

    private static bool Has(object item, string name) =>
        Numbers.Unwrap(item) is IDictionary
            ? ByLabel.Read(item)!.Exists(field => field.Label.Equals(name, StringComparison.OrdinalIgnoreCase))
            : PSObject.AsPSObject(item).Properties[name] is not null;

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

        List<(string Label, object? Value)>? table = ByLabel.Read(item);
        bool mayNameRows = table is { Count: 2 } && table.TrueForAll(field => Names(Side.Rows, field.Label));
        bool HasEnd(string name) => isAssignment ? Has(item, name) : Field(item, name) is not null;
        if (!mayNameRows && HasEnd(Row) && HasEnd(Column))
        {
            return ReadPair(item);
        }

        return ReadTable(table ?? throw Unfit($"A {PSObject.AsPSObject(item).TypeNames[0]} is none of those."));
    }

    private List<(int Row, int Column)> ReadTable(List<(string Label, object? Value)> table)
    {
        bool isByColumn =
            isAssignment
            && !table.Exists(field => Names(Side.Rows, field.Label))
            && table.Exists(field => Names(Side.Columns, field.Label));
        return
        [
            .. table.SelectMany(field =>
                isByColumn ? Cross(field.Value, field.Label) : Cross(field.Label, field.Value)
            ),
        ];
    }

    private List<(int Row, int Column)> ReadPair(object pair)
    {
        if (Origin(pair).Title is { } title)
        {
            assignments.Add(title);
        }

        // A pair of this very table needs no labels, which may stand twice.
        if (Numbers.Unwrap(pair) is MatrixPair own && HasLinesOf(own.Matrix))
        {
            return [(own.RowIndex, own.ColumnIndex)];
        }

        return Cross(Field(pair, Row), Field(pair, Column), Text(Field(pair, Rota.RoleTag)));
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
        bool IsPair((string Row, string Column) cut) => Names(Side.Rows, cut.Row) && Names(Side.Columns, cut.Column);
        (string row, string column) = cuts.FirstOrDefault(IsPair, cuts[0]);
        return Cross(row, column);
    }

    private bool Names(Side side, string label) => labels.Names(side, new GivenLabel(label));

    /// <summary>Each of some rows with each of some columns.</summary>
    private List<(int Row, int Column)> Cross(object? rows, object? columns, string? role = null)
    {
        GivenLabel[] partners = Filled(Side.Columns, columns);
        return [.. Filled(Side.Rows, rows).SelectMany(row => labels.PairsOf(row, partners))];

        GivenLabel[] Filled(Side side, object? given) =>
            [
                .. Lists
                    .Flatten(given)
                    .OfType<object>()
                    .Select(value => Label(value, role))
                    .Where(label =>
                        !isAssignment || !string.IsNullOrWhiteSpace(label.Text) || labels.Names(side, label)
                    ),
            ];
    }

    private List<(int Row, int Column)> ReadMatrices(object? given)
    {
        if (Numbers.Unwrap(given) is string or FileInfo)
        {
            throw Unfit(
                $"{MatrixInputException.Quote(given!.ToString())} is none of those. To read a file, use Import-Matching."
            );
        }

        try
        {
            return [.. new MatrixGatherer().Add(given, piped: false).SelectMany(labels.PairsOf)];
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
