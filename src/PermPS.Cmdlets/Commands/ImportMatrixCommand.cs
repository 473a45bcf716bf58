using System.Management.Automation;
using System.Text;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Import, "Matrix", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Matrix))]
public sealed class ImportMatrixCommand : EngineCmdlet
{
    [Parameter(
        ParameterSetName = nameof(Path),
        Mandatory = true,
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true
    )]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    [Parameter]
    public SwitchParameter Pattern { get; set; }

    [Parameter]
    public MatrixFormat Format { get; set; }

    [Parameter]
    public char? Delimiter { get; set; }

    [Parameter]
    [ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    [Parameter]
    public string? Comment { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? Skip { get; set; }

    [Parameter]
    public SwitchParameter Header { get; set; }

    [Parameter]
    public SwitchParameter NoHeader { get; set; }

    [Parameter]
    public SwitchParameter RowLabels { get; set; }

    [Parameter]
    public SwitchParameter NoRowLabels { get; set; }

    [Parameter]
    public SwitchParameter KeepEmpty { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Sheet { get; set; }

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
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    public SwitchParameter Directed { get; set; }

    [Parameter]
    [ValidateSet("0", "1")]
    public int? FirstVertex { get; set; }

    [Parameter]
    public SwitchParameter NamedVertices { get; set; }

    protected override void ProcessRecord()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string path in literal ? LiteralPath : Path)
        {
            foreach (string file in Attempt(path, () => literal ? [this.Resolve(path)] : this.Expand(path)) ?? [])
            {
                Emit(file, () => Read(file));
            }
        }
    }

    private Matrix Read(string file)
    {
        if (
            (Header && NoHeader)
            || (RowLabels && NoRowLabels)
            || (Row is null != Column is null)
            || (Value is not null && Column is null)
        )
        {
            throw new RefusalException(
                Header && NoHeader ? "Give -Header or -NoHeader, not both."
                : RowLabels && NoRowLabels ? "Give -RowLabels or -NoRowLabels, not both."
                : "For a list of pairs, give both -Row and -Column."
            );
        }

        Matrix matrix = MatrixFile.Read(
            file,
            new ReadOptions
            {
                Format = Format,
                Delimiter = Delimiter,
                DecimalSeparator = DecimalSeparator?[0],
                Encoding = FindEncoding(),
                Comment = Comment,
                Skip = Skip,
                Header = Given(nameof(Header), Header) ?? !Given(nameof(NoHeader), NoHeader),
                RowLabels = Given(nameof(RowLabels), RowLabels) ?? !Given(nameof(NoRowLabels), NoRowLabels),
                KeepEmpty = Given(nameof(KeepEmpty), KeepEmpty),
                Sheet = Sheet,
                Row = Row,
                Column = Column,
                Value = Value,
                CaseSensitive = CaseSensitive,
                Directed = Directed,
                FirstVertex = FirstVertex,
                NamedVertices = NamedVertices,
                Warning = warning => WriteWarning($"{System.IO.Path.GetFileName(file)}: {warning}"),
                Cancellation = Cancellation,
            }
        );
        return Pattern ? matrix.ToPattern() : matrix;
    }

    private bool? Given(string name, bool value) => MyInvocation.BoundParameters.ContainsKey(name) ? value : null;

    private Encoding? FindEncoding()
    {
        try
        {
            return Encoding is null
                ? null
                : Numbers.Unwrap(Encoding) as Encoding ?? TextDecoder.Named(ArrayReader.ToText(Encoding));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new RefusalException(
                $"There is no encoding '{Encoding}'. Give a name such as utf8 or windows-1250, or the number of a code page."
            );
        }
    }
}
