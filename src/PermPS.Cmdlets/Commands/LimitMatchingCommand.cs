using System.Collections;
using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Limit, "Matching")]
[OutputType(typeof(Matrix))]
public sealed class LimitMatchingCommand : MatrixCmdlet
{
    [Parameter]
    [ValidateNotNull]
    public object? PerRow { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? PerColumn { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Require { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Forbid { get; set; }

    [Parameter]
    public SwitchParameter NoSelf { get; set; }

    [Parameter]
    public SwitchParameter Largest { get; set; }

    private protected override object Process(Matrix matrix)
    {
        var limiter = new Limiter(matrix);
        if (PerRow is not null)
        {
            limiter.SetPerRow(QuotaReader.Read(PerRow, "-PerRow"));
        }

        if (PerColumn is not null)
        {
            limiter.SetPerColumn(QuotaReader.Read(PerColumn, "-PerColumn"));
        }

        limiter.Require(Pairs(limiter, Require, "-Require", mustBeUnique: true));
        limiter.Forbid(Pairs(limiter, Forbid, "-Forbid", mustBeUnique: false));
        if (NoSelf)
        {
            ForbidSelfPairs(limiter, matrix);
        }

        if (Largest)
        {
            limiter.KeepLargest();
        }

        return limiter.ToMatrix();
    }

    private static IEnumerable<(int Row, int Column)> Pairs(
        Limiter limiter,
        object? given,
        string parameter,
        bool mustBeUnique
    )
    {
        if (ByLabel.Read(given) is { } byRow)
        {
            return byRow.SelectMany(item => OfRow(item.Label, item.Value));
        }

        return Numbers.Unwrap(given) switch
        {
            null => [],
            IList { Count: > 0 } tables when Numbers.Unwrap(tables[0]) is IDictionary => tables
                .Cast<object?>()
                .SelectMany(table => Pairs(limiter, table, parameter, mustBeUnique)),
            _ => ToMatrices(given, parameter).SelectMany(pairs => limiter.PairsOf(pairs, parameter, mustBeUnique)),
        };

        List<(int Row, int Column)> OfRow(string row, object? partners)
        {
            IEnumerable<object?> labels = LanguagePrimitives.GetEnumerable(partners)?.Cast<object?>() ?? [partners];
            return limiter.PairsOf(row, labels.OfType<object>().Select(ArrayReader.ToText), parameter, mustBeUnique);
        }
    }

    private static List<Matrix> ToMatrices(object? given, string parameter)
    {
        try
        {
            return new MatrixGatherer().Add(given, piped: false);
        }
        catch (MatrixInputException error)
        {
            throw new RefusalException(
                $"{parameter} takes a hashtable such as @{{ Ann = 'Mon', 'Tue' }}, or a matrix. {error.Message}"
            );
        }
    }

    private void ForbidSelfPairs(Limiter limiter, Matrix matrix)
    {
        List<(int Row, int Column)> pairs = limiter.SelfPairs();
        if (pairs.Count == 0)
        {
            WriteWarning(
                Wording.About(matrix.Name, "-NoSelf forbids nothing, since no label is both a row and a column.")
            );
        }

        limiter.Forbid(pairs);
    }
}
