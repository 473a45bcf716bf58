using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>Finds where a rule that was just added may not say what was meant.</summary>
/// <param name="matrix">Has the rule already.</param>
internal sealed class RuleDoubts(Matrix matrix, ResolvedRule rule)
{
    /// <summary>A warning names so many lines at most.</summary>
    private const int MostNamed = 3;

    private readonly StatedRule stated = rule.Stated;
    private readonly LineTags lines = matrix.TagsOf(rule.Stated.Side);
    private readonly LineTags partners = matrix.TagsOf(rule.Stated.Side.Other());

    private IEnumerable<int> Obeying => Enumerable.Range(0, lines.Count).Where(rule.IsObeyedBy);

    public IEnumerable<string> Warnings()
    {
        string?[] doubts =
        [
            Ungrouped(),
            Empty(stated.Among, partners.Side, "-Among"),
            Empty(stated.For, lines.Side, "-For"),
            RolesApart(),
            LostTotals(),
        ];
        return doubts.OfType<string>().Select(doubt => $"The rule '{stated.Title}' {doubt}");
    }

    private string? Ungrouped()
    {
        string[] labels = Array.ConvertAll(rule.Scopes.Ungrouped, partners.Label);
        return labels.Length == 0
            ? null
            : $"does not count the {partners.Side.Noun()}s that have no "
                + $"{string.Join(" or no ", stated.By)}: {Wording.Some(labels, MostNamed)}.";
    }

    private string? Empty(Selection? selection, Side side, string parameter) =>
        selection is null || Array.Exists(selection.Of(matrix, side, parameter), isSelected => isSelected)
            ? null
            : $"selects no {side.Noun()} with {parameter}.";

    /// <summary>A column is one role of a turn, where a user may think of the whole turn.</summary>
    private string? RolesApart()
    {
        if (stated.Side != Side.Columns || stated.Among is null || !lines.HasDates)
        {
            return null;
        }

        string[] roles = [.. Obeying.Select(line => lines.TryGet(line, Rota.RoleTag)).OfType<string>().Distinct()];
        return roles.Length < 2
            ? null
            : $"holds for each role by itself ({Wording.Some(roles, MostNamed)}), not for a whole day or turn. "
                + $"If it is meant for one role, add -For @{{ Role = '{roles[0]}' }}.";
    }

    /// <summary>
    /// A first rule that limits every line usually stands for a total, as in a rota whose days must all be filled.
    /// One that only bans pairs, or leaves some lines out, is an exception to totals that the user thinks still hold.
    /// </summary>
    private string? LostTotals()
    {
        bool hadUsualTotals = matrix.Limits is { PerRow: null, PerColumn: null, Rules.Length: 1, Largest: false };
        if (!hadUsualTotals || partners.Count <= lines.Count)
        {
            return null;
        }

        bool onlyBans = stated.Limit.Items.All(item => TagValues.Amount(item.Limit.Most) == 0);
        bool isException = onlyBans || Obeying.Count() < lines.Count;
        return isException
            ? $"removes the default totals: every {partners.Side.Noun()} must now be filled, and a "
                + $"{lines.Side.Noun()} may take several. To keep them, add "
                + $"Limit-Matching {lines.Side.Parameter()} 1 {partners.Side.Parameter()} (0..1)."
            : null;
    }
}
