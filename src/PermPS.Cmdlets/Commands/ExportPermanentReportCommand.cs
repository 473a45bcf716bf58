using System.Collections;
using System.Management.Automation;
using PermPS.Numerics;
using PermPS.Report;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Export, "PermanentReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportPermanentReportCommand : EngineCmdlet
{
    /// <summary>How deep lists within lists are opened. A limit also ends a list that holds itself.</summary>
    private const int DeepestList = 3;

    private readonly List<object> items = [];
    private readonly HashSet<string> refusedTypes = [];

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath", "LP")]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    public object InputObject { get; set; } = null!;

    [Parameter]
    [ValidateNotNull]
    public string Title { get; set; } = "Permanent report";

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    protected override void ProcessRecord() => Add(InputObject, depth: 0);

    protected override void EndProcessing() => Emit(Path, WriteReport);

    private object? WriteReport()
    {
        if (items.Count == 0)
        {
            throw new RefusalException("There is nothing to report, so no file was written.");
        }

        this.Save(Path, NoClobber, Force, () => HtmlReport.Of(Title, items));
        return null;
    }

    private void Add(object? input, int depth)
    {
        if (Numbers.Unwrap(input) is not { } item)
        {
            return;
        }

        if (HtmlReport.CanShow(item))
        {
            items.Add(item);
        }
        else if (item is IList list && depth < DeepestList)
        {
            // A copy, since the list may be the -ErrorVariable that a refusal adds to.
            foreach (object? member in list.Cast<object?>().ToList())
            {
                Add(member, depth + 1);
            }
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
