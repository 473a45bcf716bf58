using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.Add, "MatchingRule")]
[OutputType(typeof(Matrix))]
public sealed class AddMatchingRuleCommand : MatrixCmdlet
{
    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? PerRow { get; set; }

    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? PerColumn { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public string[] By { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? Among { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Within { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Size { get; set; }

    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object? For { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    private protected override object Process(Matrix matrix)
    {
        (Side side, object limit) = (PerRow, PerColumn) switch
        {
            ({ } ofRows, null) => (Side.Rows, ofRows),
            (null, { } ofColumns) => (Side.Columns, ofColumns),
            _ => throw new RefusalException(
                "A rule needs either -PerRow or -PerColumn: the side that obeys, and its limit. For both, add two rules."
            ),
        };
        var rule = new StatedRule(
            side,
            LimitReader.ReadStated(limit, side.Parameter(), takesDecimals: Size is not null)
        )
        {
            By = [.. By],
            Among = ReadSelection(Among),
            Within = Within,
            Size = Size,
            For = ReadSelection(For),
            Name = Name,
        };
        var limiter = new Limiter(matrix, WriteWarning);
        limiter.AddRule(rule);
        return limiter.ToMatrix();
    }

    private static Selection? ReadSelection(object? given)
    {
        static string[] Texts(object? values) => [.. Lists.Flatten(values).Select(ArrayReader.ToText)];

        if (ByLabel.ReadInOrder(given) is { } byTag)
        {
            return new Selection(null, [.. byTag.Select(tag => (tag.Label, Texts(tag.Value)))]);
        }

        return given is null ? null : Selection.OfLabels(Texts(given));
    }
}
