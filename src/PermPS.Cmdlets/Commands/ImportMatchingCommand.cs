using System.Management.Automation;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Import, "Matching", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(NamedPair))]
public sealed class ImportMatchingCommand : EngineCmdlet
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

    /// <summary>Not a DateTime, since binding would then read 03/04/2027 by the host's culture.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? From { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? To { get; set; }

    [Parameter]
    public SwitchParameter DayFirst { get; set; }

    [Parameter]
    public SwitchParameter MonthFirst { get; set; }

    [Parameter]
    public SwitchParameter EachDay { get; set; }

    [Parameter]
    public SwitchParameter ByPerson { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? TimeZone { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [AnyList]
    public string[] Include { get; set; } = ["*"];

    [Parameter]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [AnyList]
    public string[] Exclude { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    [AnyList]
    public string[]? ListSeparator { get; set; }

    [Parameter]
    public char? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Sheet { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    protected override void ProcessRecord()
    {
        bool isLiteral = ParameterSetName == nameof(LiteralPath);
        foreach (string path in isLiteral ? LiteralPath : Path)
        {
            string[] files = Attempt(path, () => isLiteral ? [this.ResolveLiteral(path)] : this.Expand(path)) ?? [];
            foreach (string file in files)
            {
                Emit(file, () => MatchingFile.Read(file, OptionsFor(System.IO.Path.GetFileName(file))));
            }
        }
    }

    private static bool Fits(string text, string[] patterns)
    {
        try
        {
            return patterns.Any(pattern =>
                pattern.Equals(text, StringComparison.OrdinalIgnoreCase)
                || WildcardPattern.Get(pattern, WildcardOptions.IgnoreCase).IsMatch(text)
            );
        }
        catch (WildcardPatternException error)
        {
            throw new MatrixInputException(error.Message);
        }
    }

    private MatchingOptions OptionsFor(string fileName)
    {
        DateOrder? order = DateOrders.Of(DayFirst, MonthFirst);
        DateOnly? End(object? given, string parameter) =>
            given is null ? null : PeriodText.End(TextTables.Text(given), parameter, order);
        return new MatchingOptions
        {
            Order = order,
            From = End(From, "-From"),
            To = End(To, "-To"),
            EachDay = EachDay,
            ByPerson = MyInvocation.BoundParameters.ContainsKey(nameof(ByPerson)) ? ByPerson.IsPresent : null,
            TimeZone = TimeZone,
            IsWanted = text => Fits(text, Include) && !Fits(text, Exclude),
            Table = new ReadOptions
            {
                Sheet = Sheet,
                Delimiter = Delimiter,
                Encoding = Encodings.Find(Encoding),
                ListSeparator = ListSeparator,
                Warning = warning => WriteWarning(Wording.About(fileName, warning)),
                Verbose = decision => WriteVerbose(Wording.About(fileName, decision)),
            },
        };
    }
}
