using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>A rule as the user gave it. Its size does not depend on how many lines, groups or runs it covers.</summary>
/// <param name="Side">The side that obeys. The lines of the other are the partners.</param>
/// <param name="Limit">A line that it does not cover does not obey.</param>
internal sealed record StatedRule(Side Side, LimitTable Limit)
{
    /// <summary>A description names so many lines with limits of their own at most.</summary>
    private const int MostNamed = 3;

    /// <summary>Tags of the partners. The limit holds in each group that shares their values.</summary>
    public string[] By { get; init; } = [];

    /// <summary>The partners that count. Null for all.</summary>
    public Selection? Among { get; init; }

    /// <summary>
    /// The limit holds in every run of so many days, or of so many partners where they have no dates.
    /// </summary>
    public int? Within { get; init; }

    /// <summary>The tag that says how much each partner counts for.</summary>
    public string? Size { get; init; }

    /// <summary>The lines that obey. Null for all.</summary>
    public Selection? For { get; init; }

    public string? Name { get; init; }

    /// <summary>What messages call it.</summary>
    public string Title => Name ?? Description;

    /// <summary>As in "0..2 per row by Week".</summary>
    public string Description
    {
        get
        {
            string?[] parts =
            [
                LimitText(),
                Size is null ? null : $"of {Size}",
                $"per {Side.Noun()}",
                By.Length == 0 ? null : $"by {string.Join(" and ", By)}",
                Within is null ? null : $"in every run of {Within}",
                Among is null ? null : $"among {Among}",
                For is null ? null : $"for {For}",
            ];
            return string.Join(' ', parts.OfType<string>());
        }
    }

    private string LimitText()
    {
        string[] items = Array.ConvertAll(Limit.Items, item => $"{item.Label} = {item.Limit}");
        return Limit.Items is [(Limiter.Everyone, var limit)] ? $"{limit}" : $"({Wording.Some(items, MostNamed)})";
    }
}
