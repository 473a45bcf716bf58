using System.Text.RegularExpressions;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>The usual words of rotas that are kept by hand. Case plays no part.</summary>
internal static partial class RotaWords
{
    private const string Roles =
        @"primary|secondary|tertiary|back-?up|stand-?by|shadow|escalation|early|late|nights?|day|morning|afternoon"
        + @"|evening|früh|spät|nacht|(?:1st|2nd|3rd|first|second|third)(?: line)?|(?:l|tier ?|level ?)[1-3]";

    private const string Duty = @"on[- ]?call|on[- ]duty|(?:ruf)?bereitschaft|astreinte";

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static bool IsRole(string text) => Role().IsMatch(text);

    /// <summary>True for the heading of a column that says which role each line is.</summary>
    public static bool HeadsRoles(string heading) => RoleHeading().IsMatch(heading);

    /// <summary>True for a heading that says only that its column has people, such as Name or Person 2.</summary>
    public static bool HeadsPeople(string heading) => PersonHeading().IsMatch(heading);

    /// <summary>True for the heading of what is neither a date of the turn, nor a role, nor a person.</summary>
    public static bool HeadsAside(string heading) =>
        Aside().IsMatch(heading) || LeaveHeadings.Of(heading) == LeaveHeading.Note;

    public static bool HeadsLastDays(string heading) =>
        LeaveHeadings.Of(heading) == LeaveHeading.To
        || heading.Equals(Rota.LastDayTag, StringComparison.OrdinalIgnoreCase);

    public static bool IsTotal(string text) => Total().IsMatch(text);

    public static bool IsWeekday(string text) => Weekday().IsMatch(text);

    /// <summary>True for what stands in a place that is not filled.</summary>
    public static bool IsNobody(string text) => Nobody().IsMatch(text);

    /// <summary>True for what stands beside someone who has no role that day.</summary>
    public static bool IsOff(string text) => IsNobody(text) || Off().IsMatch(text);

    /// <summary>The text without words such as "on call", which every entry of a rota could have.</summary>
    public static string WithoutDuty(string text) => DutyWords().Replace(text, "").Trim();

    [GeneratedRegex($"^(?:{Roles})(?: (?:shift|{Duty}))?$", AnyCase)]
    private static partial Regex Role();

    [GeneratedRegex("^(?:role|shift|duty|position|slot|layer|rolle|schicht|rôle|poste|turno)$", AnyCase)]
    private static partial Regex RoleHeading();

    [GeneratedRegex(
        @"^(?:person|people|names?|who|employee|staff|member|user|engineer|assignee|assigned(?: to)?|mitarbeiter|wer"
            + $@"|nom|personne|nombre|persona|naam|{Duty})[ _#]*\d*$",
        AnyCase
    )]
    private static partial Regex PersonHeading();

    [GeneratedRegex(
        @"^(?:(?:iso |calendar )?week(?: ?(?:no\.?|number|#))?|wk|kw|cw|woche|weekday|weekend|month|year|#|no\.?|id"
            + @"|(?:public |bank )?holidays?|feiertag|(?:phone|mobile|tel\.?|e-?mail)|.* (?:phone|mobile|e-?mail)"
            + @"|hours|(?:start |end )?time|totals?|sum|count|status|draw|rank|seed)$",
        AnyCase
    )]
    private static partial Regex Aside();

    [GeneratedRegex(@"^(?:(?:grand )?totals?|sum|summe|gesamt|count):?$", AnyCase)]
    private static partial Regex Total();

    [GeneratedRegex(
        @"^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|mo|tu|we|th|fr|sa|su|di|mi|do|so"
            + @"|\p{L}+tag|mittwoch)\.?$",
        AnyCase
    )]
    private static partial Regex Weekday();

    [GeneratedRegex(@"^(?:[-–—?]*|n/?a|null|none|nobody|tb[acd]|open|vacant|unassigned|unfilled)$", AnyCase)]
    private static partial Regex Nobody();

    [GeneratedRegex("^(?:off|away|leave|holiday|vacation|pto|ooo|sick|rest|frei|urlaub|krank|congé)$", AnyCase)]
    private static partial Regex Off();

    [GeneratedRegex($@"\b(?:is )?(?:{Duty})(?: (?:shift|duty))?\b", AnyCase)]
    private static partial Regex DutyWords();
}
