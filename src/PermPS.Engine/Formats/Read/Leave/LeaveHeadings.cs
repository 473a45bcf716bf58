using System.Text.RegularExpressions;

namespace PermPS.Formats;

/// <summary>What a heading says of its column in a list of leave.</summary>
internal enum LeaveHeading
{
    Unknown,
    Person,

    /// <summary>Whoever approves the leave or covers for it.</summary>
    OtherPerson,

    /// <summary>A date, with no word on which.</summary>
    Date,
    From,
    To,

    /// <summary>The first day at work again.</summary>
    Back,

    /// <summary>When the leave was asked for or granted.</summary>
    OtherDate,

    /// <summary>How long the leave lasts.</summary>
    Days,
    Note,
}

/// <summary>
/// Knows the usual words of headings, in the common European languages. They only settle what content leaves open.
/// </summary>
internal static partial class LeaveHeadings
{
    /// <summary>The first kind that has a word of the heading wins, so "Manager name" is no person on leave.</summary>
    private static readonly (LeaveHeading Kind, string[] Words)[] Kinds =
    [
        Known(LeaveHeading.OtherPerson, "by manager supervisor approver cover covering deputy substitute backup"),
        Known(LeaveHeading.OtherPerson, "replacement vertretung vertreter vorgesetzter remplaçant sustituto"),
        Known(LeaveHeading.OtherDate, "modified updated changed edited"),
        Known(LeaveHeading.From, "from start starts starting begin begins beginning first since startdate fromdate"),
        Known(
            LeaveHeading.From,
            "von ab beginn anfang startdatum début debut du desde inicio dal inizio van vanaf från fra"
        ),
        Known(LeaveHeading.To, "to end ends ending until till through thru last finish enddate todate"),
        Known(LeaveHeading.To, "bis ende enddatum fin au hasta al fine tot einde einddatum til"),
        Known(LeaveHeading.Back, "back return returns returning zurück rückkehr retour regreso rientro terug"),
        Known(LeaveHeading.OtherDate, "requested request submitted created approved approval applied booked entered"),
        Known(LeaveHeading.OtherDate, "timestamp hired hire birth beantragt genehmigt"),
        Known(LeaveHeading.Note, "reason note notes comment comments remark remarks description grund bemerkung motif"),
        Known(LeaveHeading.Days, "days duration length tage dauer jours durée días dias giorni dagen"),
        Known(LeaveHeading.Date, "date dates day when period datum tag zeitraum jour période fecha data dag dato"),
        Known(LeaveHeading.Person, "person people name who employee staff member user username login engineer"),
        Known(LeaveHeading.Person, "mitarbeiter wer nom personne employé nombre persona empleado nome naam medewerker"),
    ];

    public static LeaveHeading Of(string heading)
    {
        string[] words = [.. Word().Matches(heading).Select(word => word.Value.ToLowerInvariant())];
        LeaveHeading kind = Array.Find(Kinds, known => known.Words.Intersect(words).Any()).Kind;
        bool isPartOfName = kind is LeaveHeading.From or LeaveHeading.To && words.Contains("name");
        return isPartOfName ? LeaveHeading.Person : kind;
    }

    private static (LeaveHeading, string[]) Known(LeaveHeading kind, string words) => (kind, words.Split(' '));

    /// <summary>A capital after a small letter starts a word, as in StartDate.</summary>
    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();
}
