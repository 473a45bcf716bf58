using System.Collections;
using System.Management.Automation;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.ConvertTo, "Matrix")]
[OutputType(typeof(Matrix))]
public sealed class ConvertToMatrixCommand : MatrixCmdlet
{
    private ObjectReader? objects;
    private bool failed;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    [Alias("InputObject")]
    public override object? Matrix { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Row { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Column { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Value { get; set; }

    [Parameter]
    public SwitchParameter NoRowLabels { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    public SwitchParameter Pattern { get; set; }

    [Parameter]
    public string? Name { get; set; }

    protected override void ProcessRecord()
    {
        object?[] items =
            Numbers.Unwrap(Matrix) is IList { Count: > 0 } list and not Array { Rank: > 1 }
            && ObjectReader.CanRead(list[0])
                ? [.. list.Cast<object?>()]
                : [Matrix];
        if (objects is null && (Row ?? Column ?? Value) is null && !ObjectReader.CanRead(items[0]))
        {
            base.ProcessRecord();
            return;
        }

        // After one bad object the others would give a wrong matrix.
        failed = failed || Attempt(Matrix, () =>
            {
                Array.ForEach(items, (objects ??= CreateReader()).Add);
                return objects;
            }) is null;
    }

    protected override void EndProcessing()
    {
        base.EndProcessing();
        if (objects is not null && !failed)
        {
            Emit(null, () => Process(ReadObjects(objects)));
        }
    }

    private protected override object Process(Matrix matrix) =>
        (Pattern ? matrix.ToPattern() : matrix).Named(Name ?? matrix.Name);

    private static Matrix ReadObjects(ObjectReader reader)
    {
        try
        {
            return reader.ToMatrix();
        }
        catch (MatrixInputException error)
        {
            throw error.InTermsOf("object", "property", ("-RowLabels", "-Row with its name"));
        }
    }

    private ObjectReader CreateReader() =>
        (Row, Column, Value) is (null, not null, _) or (_, null, not null)
            ? throw new RefusalException("For a list of pairs, give both -Row and -Column.")
            : new ObjectReader(
                new ReadOptions
                {
                    Format = MatrixFormat.Csv,
                    Row = Row,
                    Column = Column,
                    Value = Value,
                    Header = true,
                    RowLabels =
                        Row is not null ? true
                        : NoRowLabels ? false
                        : null,
                    KeepEmpty = true,
                    Skip = 0,
                    CaseSensitive = CaseSensitive,
                    Warning = warning =>
                        WriteWarning(warning.Replace("-Header and -RowLabels", "-Row", StringComparison.Ordinal)),
                    Cancellation = Cancellation,
                }
            );
}
