using System.Collections;
using System.Management.Automation;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsCommon.New, "Rota")]
[OutputType(typeof(Matrix))]
public sealed class NewRotaCommand : EngineCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [AnyList]
    public object[] Person { get; set; } = [];

    /// <summary>Not a DateTime, since binding would then read 03/04/2027 by the host's culture.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public object From { get; set; } = "";

    [Parameter(Mandatory = true, Position = 2)]
    public object To { get; set; } = "";

    [Parameter]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public object[] Role { get; set; } = [];

    [Parameter]
    [ValidateNotNull]
    [AnyRows]
    public object Staff { get; set; } = 1;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int ShiftDays { get; set; } = 1;

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int Rest { get; set; }

    [Parameter]
    [AnyRows]
    public object? Leave { get; set; }

    [Parameter]
    public SwitchParameter DayFirst { get; set; }

    [Parameter]
    public SwitchParameter MonthFirst { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Sheet { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    private DateOrder? Order => DateOrders.Of(DayFirst, MonthFirst);

    protected override void ProcessRecord() => Emit(Leave, Create);

    private static string[] Names(object[] given, string parameter) =>
        Array.ConvertAll(given, name => Numbers.Unwrap(name) switch
            {
                IDictionary => throw new RefusalException(
                    $"-{parameter} takes names, and a hashtable is none. Give its .Keys."
                ),
                PSObject => throw new RefusalException(
                    $"-{parameter} takes names, and '{name}' is a whole object. "
                        + "Give one of its properties, as in $team.Name."
                ),
                _ => ArrayReader.ToText(name),
            });

    private static bool IsPath(object? item) => Numbers.Unwrap(item) is string or FileSystemInfo or PathInfo;

    private Matrix Create()
    {
        (DateOnly from, DateOnly to) = PeriodText.Ends(TextTables.Text(From), TextTables.Text(To), Order);
        var rota = new Rota(Names(Person, nameof(Person)), from, to)
        {
            Roles = Names(Role, nameof(Role)),
            Staff = LimitReader.Read(Staff, "-Staff"),
            ShiftDays = ShiftDays,
            Rest = Rest,
        };
        SizeCap.Entries.Check(rota.PairCount);

        var leave = new LeaveList(new Team(rota.People), rota.Period);
        foreach (TextTable table in LeaveTables(rota, leave.Team))
        {
            LeaveReader.Read(table, leave, Order, WriteWarning, WriteVerbose);
        }

        if (leave.WarningAboutStrangers() is { } warning)
        {
            WriteWarning(warning);
        }

        return rota.ToMatrix(leave.Absences);
    }

    private IEnumerable<TextTable> LeaveTables(Rota rota, Team team)
    {
        if (Leave is null && MyInvocation.BoundParameters.ContainsKey(nameof(Leave)))
        {
            WriteWarning("-Leave is $null, so nobody is on leave.");
        }

        List<object?> items = [.. Lists.Read(Leave)?.Cast<object?>() ?? [Leave]];
        foreach (string file in items.Where(IsPath).SelectMany(Files))
        {
            yield return TextTable.Read(file, OptionsFor(file, rota));
        }

        List<object?> lines = [.. items.Where(item => item is not null && !IsPath(item)).SelectMany(LinesOf)];
        if (lines.Count > 0)
        {
            yield return TextTables.Of(lines);
        }

        // One hashtable or object may also give the dates of each person under their name.
        IEnumerable<object?> LinesOf(object? item) =>
            items.Count == 1
            && ByLabel.Read(item) is { } entries
            && entries.Exists(entry => team.Has(entry.Label))
            && !entries.Exists(entry => team.Has(TextTables.Text(entry.Value)))
                ? entries.Select(entry => new object?[] { entry.Label, entry.Value })
                : [item];
    }

    private string[] Files(object? path) =>
        Numbers.Unwrap(path) is FileSystemInfo file ? [file.FullName] : this.Expand(ArrayReader.ToText(path));

    private ReadOptions OptionsFor(string file, Rota rota) =>
        new()
        {
            Sheet = Sheet,
            Encoding = Encodings.Find(Encoding),

            // The line of a team called #ops is no comment.
            Comment = Array.Exists(rota.People, name => name[0] is '#' or '%') ? "" : null,
            Warning = warning => WriteWarning(Wording.About(Path.GetFileName(file), warning)),
        };
}
