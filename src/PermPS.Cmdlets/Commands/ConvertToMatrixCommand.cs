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
    [ValidateNotNull]
    [AnyList]
    public string[]? ListSeparator { get; set; }

    [Parameter]
    [ValidateNotNull]
    [AnyList]
    public string[] YesText { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    [AnyList]
    public string[] NoText { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public string[] ExcludeColumn { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public string[] IncludeColumn { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public string[] ExcludeRow { get; set; } = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public string[] IncludeRow { get; set; } = [];

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    public EntryMeaning As { get; set; }

    [Parameter]
    public SwitchParameter Pattern { get; set; }

    [Parameter]
    public string? Name { get; set; }

    private protected override EntryMeaning Meaning => As;

    /// <summary>With one of these, even the rows of an array are read as the lines of a table.</summary>
    private bool HasTableSwitch =>
        (Row ?? Column ?? Value) is not null
        || YesText.Length + NoText.Length + ExcludeColumn.Length + ExcludeRow.Length > 0;

    protected override void ProcessRecord()
    {
        // An object that is piped for its properties may be a collection too.
        bool isRecord = MyInvocation.ExpectingInput && Row is not null;
        Matrix = isRecord ? Matrix : Lists.WithRows(Matrix);
        object?[] items = Items();
        bool readsObjects = objects is not null || HasTableSwitch || ObjectReader.CanRead(items[0]);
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
            bool holdsLines = ObjectReader.CanRead(list[0]) || (HasTableSwitch && Numbers.Unwrap(list[0]) is IList);
            return holdsLines ? [.. list.Cast<object?>()] : [Matrix];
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
        var options = new ReadOptions
        {
            Meaning = As,
            Row = Row,
            Column = Column,
            Value = Value,
            RowLabels = NoRowLabels && Row is null ? false : null,
            ListSeparator = ListSeparator,
            YesText = YesText,
            NoText = NoText,
            ExcludeColumn = ExcludeColumn,
            IncludeColumn = IncludeColumn,
            ExcludeRow = ExcludeRow,
            IncludeRow = IncludeRow,
            CaseSensitive = CaseSensitive,
            KeepsOnlyPattern = Pattern,
            Words = SourceWords.Objects,
            Warning = WriteWarning,
            Verbose = WriteVerbose,
        };
        options.Check();
        return options;
    }
}
