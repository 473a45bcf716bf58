using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>
/// Takes the labels and dates of one assignment from our own pairs, or from any with a Row and a Column.
/// </summary>
internal static class NamedPairs
{
    private static readonly string[] OriginFields =
    [
        nameof(DrawnPair.Draw),
        nameof(RankedPair.Rank),
        nameof(DrawnPair.Seed),
    ];

    public static List<NamedPair> Of(List<object> items)
    {
        List<Func<string, object?>> fields = items.ConvertAll(FieldsOf);
        foreach (string name in OriginFields)
        {
            int count = fields
                .Select(field => TextTables.Text(field(name)))
                .Where(text => text != "")
                .Distinct()
                .Count();
            if (count > 1)
            {
                throw new RefusalException(
                    $"These pairs have {count} values of {name}, and a file holds one assignment. "
                        + $"Pick one with Where-Object {name}. No file was written."
                );
            }
        }

        List<MatrixPair> own = [.. items.Select(Numbers.Unwrap).OfType<MatrixPair>()];
        RefuseSharedLabels(own);
        IEnumerable<NamedPair> pairs =
            own.Count == items.Count
                ? own.OrderBy(pair => pair.Date is null ? 0 : pair.ColumnIndex).Pulsing().Select(Named)
                : InOrderOfRoles([.. Named(fields)]);
        return [.. pairs.DistinctBy(pair => (pair.Row, pair.Column, pair.Date))];
    }

    private static void RefuseSharedLabels(List<MatrixPair> pairs)
    {
        object? Shared(Func<MatrixPair, (object Label, int Line)> end) =>
            pairs.Select(end).Distinct().GroupBy(line => line.Label).FirstOrDefault(same => same.Count() > 1)?.Key;

        if ((Shared(pair => (pair.Row, pair.RowIndex)) ?? Shared(pair => (pair.Column, pair.ColumnIndex))) is { } label)
        {
            throw new RefusalException(
                $"Several lines have the label '{label}', and a file could not tell them apart."
            );
        }
    }

    private static Func<string, object?> FieldsOf(object item)
    {
        var shown = PSObject.AsPSObject(item);
        List<(string Label, object? Value)>? table = ByLabel.Read(item);
        static Predicate<(string Label, object? Value)> Called(string name) =>
            field => field.Label.Equals(name, StringComparison.OrdinalIgnoreCase);
        bool Has(string name) => table?.Exists(Called(name)) ?? shown.Properties[name] is not null;

        bool isPair = Has(nameof(NamedPair.Row)) && Has(nameof(NamedPair.Column));
        if (!isPair || Numbers.Unwrap(item) is MatchingProbability or MatchingBreach)
        {
            throw new RefusalException(
                $"A {shown.TypeNames[0]} is no pair of an assignment. Pipe in what Get-RandomMatching or "
                    + "Get-BestMatching returns, or objects with a Row and a Column. No file was written."
            );
        }

        return name => table is null ? shown.Properties[name]?.Value : table.Find(Called(name)).Value;
    }

    private static NamedPair Named(MatrixPair pair)
    {
        LineTags columns = pair.Matrix.ColumnTags;
        string column = columns.Label(pair.ColumnIndex);
        string row = ArrayReader.ToText(pair.Row);
        string? lastDay = columns.TryGet(pair.ColumnIndex, Rota.LastDayTag);
        return NamedPair.Labelled((row, column), columns.Readings[pair.ColumnIndex], pair.Date, pair.Role, lastDay);
    }

    /// <summary>A blank is a place that is not filled.</summary>
    private static IEnumerable<NamedPair> Named(List<Func<string, object?>> fields)
    {
        string[] Texts(string name) => [.. fields.Select(field => TextTables.Text(field(name)))];
        string[] columns = Texts(nameof(NamedPair.Column));
        string[] roles = Texts(nameof(NamedPair.Role));
        string[] lastDays = Texts(nameof(NamedPair.LastDay));
        DateReading[] labels = DateText.Read(columns);
        DateReading[] dates = DateText.Read(Texts(nameof(NamedPair.Date)));
        return from at in Enumerable.Range(0, fields.Count).Pulsing()
            from row in Lists.Flatten(fields[at](nameof(NamedPair.Row))).Select(TextTables.Text)
            where !string.IsNullOrWhiteSpace(row) && !string.IsNullOrWhiteSpace(columns[at])
            select NamedPair.Labelled((row, columns[at]), labels[at], dates[at].Date, roles[at], lastDays[at]);
    }

    /// <summary>Pairs that come by date show the order of the roles. Otherwise the alphabet gives one.</summary>
    private static IEnumerable<NamedPair> InOrderOfRoles(List<NamedPair> pairs)
    {
        bool comeByDate = !pairs.Zip(pairs.Skip(1)).Any(next => next.First.Date > next.Second.Date);
        return comeByDate ? pairs : pairs.OrderBy(pair => pair.Role, StringComparer.OrdinalIgnoreCase);
    }
}
