using System.Management.Automation;
using System.Text;
using PermPS.Formats;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Export, "Matching", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportMatchingCommand : EngineCmdlet
{
    private readonly List<object> items = [];

    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0)]
    [SupportsWildcards]
    public string Path { get; set; } = "";

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true)]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    [Alias("InputObject")]
    public object? Assignment { get; set; }

    [Parameter]
    [ValidateSet(",", ";", "\t", "|")]
    public string? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    protected override void ProcessRecord() => items.AddRange(Lists.Flatten(Assignment).OfType<object>());

    protected override void EndProcessing() => Emit(LiteralPath ?? Path, Write);

    private object? Write()
    {
        List<NamedPair> pairs = NamedPairs.Of(items);
        if (pairs.Count == 0)
        {
            throw new RefusalException("There are no pairs, so no file was written.");
        }

        string file = this.Target(Path, LiteralPath);

        // The text comes first, so that -WhatIf also tells what would be refused.
        string text = System.IO.Path.GetExtension(file).ToUpperInvariant() switch
        {
            ".ICS" or ".ICAL" => CalendarWriter.Write(pairs, Name, DateTime.UtcNow),
            ".XLSX" or ".XLS" or ".ODS" or ".JSON" or ".MTX" or ".GZ" => throw new RefusalException(
                "Export-Matching writes .csv, .tsv and .ics files."
            ),
            var extension => Sheet(pairs, file, usual: extension == ".TSV" ? '\t' : ','),
        };
        this.Save(file, NoClobber, Force, () => text);
        return null;
    }

    private string Sheet(List<NamedPair> pairs, string file, char usual)
    {
        this.CheckExtension(file, "CSV", ".csv", ".tsv", ".txt");
        string text = SheetWriter.Write(pairs, Delimiter?[0] ?? usual);

        // Excel reads labels as UTF-8 only after a byte order mark.
        return Ascii.IsValid(text) ? text : $"\uFEFF{text}";
    }
}
