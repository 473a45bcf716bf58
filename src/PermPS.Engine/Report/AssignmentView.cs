using PermPS.Matrices;

namespace PermPS.Report;

/// <summary>
/// Shows one assignment in the form that suits it: as pairings, as a calendar, or as loads and a grid.
/// </summary>
internal static class AssignmentView
{
    public static void Add(HtmlPage page, IReadOnlyList<MatrixPair> pairs)
    {
        Matrix matrix = pairs[0].Matrix;
        if (matrix.Limits.Mutual)
        {
            AddPairings(page, pairs);
        }
        else if (RotaCalendar.DatedSide(matrix) is { } dated)
        {
            new RotaCalendar(pairs, dated).AddTo(page);
        }
        else
        {
            AssignmentGrid.Add(page, pairs);
            LoadTable.AddSlots(page, pairs);
        }

        LoadTable.AddSized(page, pairs);
    }

    /// <summary>Everyone has a line, so that each can look up their own.</summary>
    private static void AddPairings(HtmlPage page, IReadOnlyList<MatrixPair> pairs)
    {
        LineTags members = pairs[0].Matrix.RowTags;
        ILookup<int, int> partners = pairs.PartnersByLine(Side.Rows);
        page.Table(["Member", "Paired with"], Enumerable.Range(0, members.Count).Select(Row));

        object?[] Row(int member) =>
            [
                members.Label(member),
                partners.Contains(member) ? string.Join(", ", partners[member].Select(members.Label)) : "sits out",
            ];
    }
}
