using System.Management.Automation;
using PermPS.Numerics;
using PermPS.Report;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Export, "PermanentReport", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportPermanentReportCommand : EngineCmdlet
{
    private readonly List<object> items = [];
    private readonly HashSet<string> refusedTypes = [];

    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0)]
    [SupportsWildcards]
    [Alias("P")] // As a prefix it would also fit PSPath.
    public string Path { get; set; } = "";

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true)]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    public object InputObject { get; set; } = null!;

    [Parameter]
    [ValidateNotNull]
    public string Title { get; set; } = "Permanent report";

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    // A copy, since the list may be the -ErrorVariable that a refusal adds to.
    protected override void ProcessRecord() => Lists.Flatten(InputObject).ToList().ForEach(Add);

    protected override void EndProcessing() => Emit(LiteralPath ?? Path, WriteReport);

    private object? WriteReport()
    {
        if (items.Count == 0)
        {
            throw new RefusalException("There is nothing to report, so no file was written.");
        }

        string file = this.Target(Path, LiteralPath);
        this.CheckExtension(file, "HTML", ".html", ".htm");
        this.Save(file, NoClobber, Force, () => HtmlReport.Of(Title, items));
        return null;
    }

    private void Add(object? input)
    {
        if (Numbers.Unwrap(input) is not { } item)
        {
            return;
        }

        if (HtmlReport.CanShow(item))
        {
            items.Add(item);
        }
        else
        {
            RefuseOncePerType(item);
        }
    }

    private void RefuseOncePerType(object item)
    {
        string type = PSObject.AsPSObject(item).TypeNames[0];
        if (refusedTypes.Add(type))
        {
            string message =
                $"A report cannot show {type}. Pipe in matrices, or what Get-Permanent, Invoke-SmcRun, "
                + "Compare-PermanentEstimator, Get-MatchingProbability, Get-RandomMatching and Get-BestMatching "
                + "return in this session.";
            Emit(item, () => throw new RefusalException(message));
        }
    }
}
