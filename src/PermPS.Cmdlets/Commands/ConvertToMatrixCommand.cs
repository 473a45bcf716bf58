using System.Collections;
using System.Management.Automation;
using PermPS.Formats;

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
        object?[] items = Items();
        bool namesProperties = Row is not null || Column is not null || Value is not null;
        bool readsObjects = objects is not null || namesProperties || ObjectReader.CanRead(items[0]);
        if (!readsObjects)
        {
            base.ProcessRecord();
        }
        else if (!failed)
        {
            // After one bad object the others would give a wrong matrix.
            failed = Attempt(Matrix, () => AddObjects(items)) is null;
        }
    }

    protected override void EndProcessing()
    {
        base.EndProcessing();
        if (objects is not null && !failed)
        {
            Emit(null, () => Process(objects.ToMatrix()));
        }
    }

    private protected override object Process(Matrix matrix) =>
        (Pattern ? matrix.ToPattern() : matrix).Named(Name ?? matrix.Name);

    /// <summary>A list of objects given as an argument counts as if it had been piped.</summary>
    private object?[] Items()
    {
        if (Numbers.Unwrap(Matrix) is IList { Count: > 0 } list and not Array { Rank: > 1 })
        {
            return ObjectReader.CanRead(list[0]) ? [.. list.Cast<object?>()] : [Matrix];
        }

        return [Matrix];
    }

    private ObjectReader AddObjects(object?[] items)
    {
        objects ??= new ObjectReader(CreateOptions());
        Array.ForEach(items, objects.Add);
        return objects;
    }

    private ReadOptions CreateOptions()
    {
        bool? labelsByDefault = NoRowLabels ? false : null;
        var options = new ReadOptions
        {
            Format = MatrixFormat.Csv,
            Row = Row,
            Column = Column,
            Value = Value,
            Header = true,
            RowLabels = Row is null ? labelsByDefault : true,
            KeepEmpty = true,
            Skip = 0,
            CaseSensitive = CaseSensitive,
            Words = SourceWords.Objects,
            Warning = WriteWarning,
            Cancellation = Cancellation,
        };
        options.CheckPairColumns(rowMayStandAlone: true);
        return options;
    }
}
