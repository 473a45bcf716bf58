namespace PermPS.Formats;

/// <summary>A word or sign for yes or no, as a table spells it.</summary>
internal sealed record Mark(string Text, CellKind Kind, bool IsYes);

/// <summary>The words and signs for yes and no. Case plays no part.</summary>
internal static class Marks
{
    public const string BoxedCross = "☒";
    public const string EmptyBox = "☐";

    private const string Ticks = "✓|✔|☑|✅|🗸|🗹|√";
    private const string Crosses = "✗|✘|✕|✖|×|❌|❎|🗙|🗴|🗷|☒";
    private const string YesSigns = $"x|y|yes|true|[x]|👍|:white_check_mark:|:heavy_check_mark:|{Ticks}";
    private const string NoSigns = $"n|no|false|-|–|—|[ ]|👎|🚫|⛔|:x:|□|⬜|{EmptyBox}|{Crosses}";

    // Single letters are left out, but for J: F, S and T also name shifts and days.
    private const string YesWords =
        "ok|okay|+|checked|allowed|j|ja|jah|jā|já|oui|si|sí|sì|sim|tak|taip|ano|áno|da|igen|kyllä|evet|да|так|ναι|"
        + "available|verfügbar|disponible|disponibile|disponível|beschikbaar|tillgänglig|dostępny|"
        + "wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sand|sann|tosi|prawda|pravda|igaz|"
        + "adevărat|doğru|истина|αληθες";
    private const string NoWords =
        "not ok|unchecked|not allowed|nein|nee|nej|nei|non|não|nao|nie|ne|nē|nu|nem|ei|hayır|hayir|нет|не|ні|όχι|οχι|"
        + "unavailable|not available|nicht verfügbar|indisponible|non disponible|no disponible|non disponibile|"
        + "indisponível|niet beschikbaar|ej tillgänglig|niedostępny|"
        + "falsch|faux|falso|onwaar|falskt|falsk|usann|epätosi|fałsz|nepravda|hamis|fals|yanliş|yanlış|ложь|ψευδες";

    private const string Hedges =
        "?|??|???|~|maybe|perhaps|possibly|probably|tentative|unsure|not sure|unknown|if need be|if needed|"
        + "if necessary|tbd|tbc|(ok)|(x)|(yes)|(✓)|(ja)|❓|vielleicht|evtl|evtl.|eventuell|peut-être|si besoin|quizás|"
        + "tal vez|forse|talvez|misschien|kanske|kanskje|måske|ehkä|może|možná|возможно";

    /// <summary>Longer text is not looked up, which spares a copy of it.</summary>
    private const int Longest = 20;

    /// <summary>These follow a sign to have it drawn as an emoji, or as text.</summary>
    private const string StyleSelectors = "\uFE0F\uFE0E";

    private static readonly Dictionary<string, Mark> Known = new[]
    {
        Each(YesSigns, CellKind.Mark, isYes: true),
        Each(NoSigns, CellKind.Mark, isYes: false),
        Each(YesWords, CellKind.Answer, isYes: true),
        Each(NoWords, CellKind.Answer, isYes: false),
    }
        .SelectMany(marks => marks)
        .DistinctBy(mark => mark.Text, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(mark => mark.Text, StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> HedgeSet = new(Hedges.Split('|'), StringComparer.OrdinalIgnoreCase);

    public static Mark? Find(ReadOnlySpan<char> text) =>
        text.Length <= Longest && Known.TryGetValue(Bare(text).ToString(), out Mark? mark)
            ? new Mark(text.ToString(), mark.Kind, mark.IsYes)
            : null;

    public static ReadOnlySpan<char> Bare(ReadOnlySpan<char> text) => text.TrimEnd(StyleSelectors);

    public static bool IsTick(string text) => Ticks.Split('|').Contains(Bare(text).ToString());

    /// <summary>A cross says no beside a sign for yes. Alone it may as well be a way to tick.</summary>
    public static bool IsCross(string text) => Crosses.Split('|').Contains(Bare(text).ToString());

    /// <summary>True for an answer that is neither yes nor no. It shows a column of answers, not of notes.</summary>
    public static bool IsHedge(string text) => HedgeSet.Contains(text);

    private static IEnumerable<Mark> Each(string texts, CellKind kind, bool isYes) =>
        texts.Split('|').Select(text => new Mark(text, kind, isYes));
}
