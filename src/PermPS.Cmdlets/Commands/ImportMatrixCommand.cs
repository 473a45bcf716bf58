using System.Management.Automation;
using PermPS.Formats;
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
    [AnyList]
    public string[] Path { get; set; } = [];

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    [AnyList]
    public string[] LiteralPath { get; set; } = [];

    [Parameter]
    public EntryMeaning As { get; set; }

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
    public SwitchParameter Directed { get; set; }

    [Parameter]
    public SwitchParameter Bipartite { get; set; }

    [Parameter]
    [ValidateSet("0", "1")]
    public int? FirstVertex { get; set; }

    [Parameter]
    public SwitchParameter NamedVertices { get; set; }

    protected override void ProcessRecord()
    {
        bool isLiteral = ParameterSetName == nameof(LiteralPath);
        foreach (string path in isLiteral ? LiteralPath : Path)
        {
            string[] files = Attempt(path, () => isLiteral ? [this.ResolveLiteral(path)] : this.Expand(path)) ?? [];
            foreach (string file in files)
            {
                Emit(file, () => Read(file));
            }
        }
    }

    private Matrix Read(string file)
    {
        ReadOptions options = CreateOptions(System.IO.Path.GetFileName(file));
        options.Check();
        Matrix matrix = MatrixFile.Read(file, options);
        return Pattern ? matrix.ToPattern() : matrix;
    }

    private ReadOptions CreateOptions(string fileName) =>
        new()
        {
            Header = Either(nameof(Header), Header, nameof(NoHeader), NoHeader),
            RowLabels = Either(nameof(RowLabels), RowLabels, nameof(NoRowLabels), NoRowLabels),
            KeepEmpty = Given(nameof(KeepEmpty), KeepEmpty),
            Format = Format,
            Meaning = As,
            Delimiter = Delimiter,
            DecimalSeparator = DecimalSeparator?[0],
            Encoding = Encodings.Find(Encoding),
            Comment = Comment,
            Skip = Skip,
            Sheet = Sheet,
            Row = Row,
            Column = Column,
            Value = Value,
            ListSeparator = ListSeparator,
            YesText = YesText,
            NoText = NoText,
            ExcludeColumn = ExcludeColumn,
            IncludeColumn = IncludeColumn,
            ExcludeRow = ExcludeRow,
            IncludeRow = IncludeRow,
            CaseSensitive = CaseSensitive,
            KeepsOnlyPattern = Pattern,
            Directed = Directed,
            Bipartite = Bipartite,
            FirstVertex = FirstVertex,
            NamedVertices = NamedVertices,
            Warning = warning => WriteWarning(Wording.About(fileName, warning)),
            Verbose = decision => WriteVerbose(Wording.About(fileName, decision)),
        };

    /// <summary>What a switch and its opposite say together. Null when neither is given.</summary>
    private bool? Either(string yesName, bool yes, string noName, bool no)
    {
        if (yes && no)
        {
            throw new RefusalException($"Give -{yesName} or -{noName}, not both.");
        }

        return Given(yesName, yes) ?? !Given(noName, no);
    }

    private bool? Given(string name, bool value) => MyInvocation.BoundParameters.ContainsKey(name) ? value : null;
}
