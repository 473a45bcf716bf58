using System.Collections;
using System.Management.Automation;
using PermPS.Numerics;
using PermPS.Report;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Export, "PermanentReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportPermanentReportCommand : EngineCmdlet
{
    private readonly List<object> items = [];
    private readonly HashSet<string> refused = [];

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

    protected override void ProcessRecord() => Add(InputObject, depth: 0);

    protected override void EndProcessing() => Emit(Path, () =>
        {
            this.Save(
                items.Count > 0
                    ? Path
                    : throw new RefusalException("There is nothing to report, so no file was written."),
                NoClobber,
                () => HtmlReport.Of(Title, items)
            );
            return null;
        });

    private void Add(object? input, int depth)
    {
        object? item = Numbers.Unwrap(input);
        if (HtmlReport.CanShow(item))
        {
            items.Add(item!);
        }
        else if (item is IList list && depth < 3)
        {
            list.Cast<object?>().ToList().ForEach(each => Add(each, depth + 1));
        }
        else if (item is not null && PSObject.AsPSObject(item).TypeNames[0] is var type && refused.Add(type))
        {
            Emit(item, () =>
                throw new RefusalException(
                    $"A report cannot show {type}. Pipe in matrices, or what Get-Permanent, Invoke-SmcRun, Compare-PermanentEstimator and Get-MatchingProbability return in this session."
                )
            );
        }
    }
}
