using PermPS.Matrices;
using PermPS.Numerics;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Reads a list in which each line pairs a name with one partner or several, perhaps with a value.</summary>
internal sealed class PairReader
{
    /// <summary>As a choice, each of these speaks of the other choices, and is hardly a choice itself.</summary>
    private const string SweepingWords =
        "none|nothing|no|n/a|na|nan|null|any|all|either|both|any day|all days|every day|none of these|"
        + "none of the above|keine|alle|aucun|tous|ninguno|todos|nessuno|geen";

    private static readonly HashSet<string> Sweeping = new(SweepingWords.Split('|'), StringComparer.OrdinalIgnoreCase);

    private readonly PairColumns columns;

    /// <summary>The cells of all the columns of partners.</summary>
    private readonly TableLine partners;
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly IReadOnlyList<string> separators;
    private readonly PairList pairs;

    private PairReader(PairColumns columns, Table table)
    {
        this.columns = columns;
        this.table = table;
        options = table.Options;
        IEnumerable<Cell> later = columns.LaterPartners.SelectMany(column => column.Cells);
        partners = columns.Partners with { Cells = columns.Partners.Cells.Concat(later) };
        separators = Choices.FindSeparators(partners, columns.Names.HasRepeats || later.Any(), table);
        pairs = new PairList(options.CaseSensitive);
    }

    public static Matrix Read(PairColumns columns, Table table) => new PairReader(columns, table).Read();

    /// <summary>True for what stands in the place of a partner to say that there is none.</summary>
    public static bool SaysNone(string text, ReadOptions options) =>
        text is "-" or "–" or "—" || options.NoText.Contains(text, StringComparer.OrdinalIgnoreCase);

    private Matrix Read()
    {
        CheckValues();
        foreach (Cell name in columns.Names.Cells)
        {
            Pulse.Count();
            AddLine(name);
        }

        CheckPartners();
        CheckBlankNames();
        Matrix matrix = pairs.ToMatrix();
        string split =
            separators.Count == 0 ? "" : $", split at {string.Join(" and ", separators.Select(each => Quote(each)))}";
        string values = columns.Values is null ? "" : $", with entries from {columns.Values}";
        table.Findings.Say(
            $"Read a list of pairs: rows from {columns.Names}, and columns from {columns.Partners}{split}{values}."
        );
        if ((Suspicions.NearTwins(matrix.RowLabels!) ?? Suspicions.NearTwins(matrix.ColumnLabels!)) is { } twins)
        {
            table.Findings.Warn(twins);
        }

        matrix.Caution = Caution();
        return matrix;
    }

    private void AddLine(Cell name)
    {
        string text = name.Row[columns.Partners.Index].Text;
        if (text == "" && Headings.IsTotal(name.Text) && columns.Values is not null)
        {
            table.Findings.PassOver($"the row {Quote(name.Text)}", "a total");
            return;
        }

        Entry entry = columns.Values is { } values ? EntryOf(name.Row[values.Index], hasPartner: text != "") : new(1);

        IEnumerable<string> later = columns.LaterPartners.SelectMany(column => Partners(name.Row[column.Index].Text));

        // A name without a partner still makes a row.
        foreach (string partner in Partners(text).Concat(later).DefaultIfEmpty(""))
        {
            pairs.Add(LabelText.Unguard(name.Text), LabelText.Unguard(partner), entry, name.Row.Line);
        }
    }

    private Entry EntryOf(Cell value, bool hasPartner)
    {
        bool isCutShort = hasPartner && value.Column >= value.Row.Count;
        if (isCutShort)
        {
            throw value.Fault(NumberText.Fault(""));
        }

        if (options.ReadsLogs)
        {
            return Logarithms.WeightOf(value, table);
        }

        return value.IsBlank && options.BlankMeansYes ? new Entry(1) : value.Entry;
    }

    private IEnumerable<string> Partners(string text)
    {
        string[] members = separators.Count == 0 ? [text] : Choices.Split(Choices.Unwrapped(text), separators);
        return members.Where(member => !SaysNone(member, options));
    }

    private void CheckValues()
    {
        if (columns.Values is not { } values)
        {
            options.Meaning.RefuseWithoutNumbers("this list");
            return;
        }

        UnreadableCells.Report(values.Cells.Where(cell => cell.Kind == CellKind.Text), _ => "", table);
        bool mayCountChoices = separators.Count > 0 && options.Value is null && !values.IsIncluded(options);
        if (mayCountChoices)
        {
            table.Findings.Ask(values.Doubt("would be the weight of every choice on its line"));
        }

        MarkCheck.Check(values.Cells, table);
    }

    private void CheckPartners()
    {
        if (options.ListSeparator is not null)
        {
            return;
        }

        bool hasChoices =
            separators.Count > 0
            || columns.LaterPartners.Count > 0
            || (!options.ListsPairs && !columns.Names.HasRepeats);
        bool IsSweeping(string member) =>
            hasChoices
                ? Sweeping.Contains(member) || Headings.IsRangeOfDays(member)
                : !options.ListsPairs && NumberText.IsBroken(member) && Sweeping.Contains(member);

        foreach (Cell cell in partners.Filled.Where(cell => Partners(cell.Text).Any(IsSweeping)).Take(1))
        {
            string word = Quote(Partners(cell.Text).First(IsSweeping));
            string keep = $"-ListSeparator {Quote(separators.Count > 0 ? separators[0] : "")}";
            string question =
                $"{word} would be read as a choice of its own. If it is one, add {keep}. "
                + $"If it means none, add -NoText {word}. If it means several, list them.";
            table.Findings.Ask(cell.Fault(question));
        }
    }

    /// <summary>A blank name only says that its partner exists. People also leave one to mean the name above.</summary>
    private void CheckBlankNames()
    {
        foreach (
            Cell blank in columns
                .Names.Cells.Where(cell => cell.IsBlank && !cell.Row[columns.Partners.Index].IsBlank)
                .Take(1)
        )
        {
            const string Advice = "If it belongs to the name above, fill that in.";
            if (!options.ListsPairs)
            {
                table.Findings.Ask(
                    blank.Fault($"This line has no name. {Advice} For a column that has no pair, add -Format Pairs.")
                );
            }
            else if (options.Words == SourceWords.File)
            {
                table.Findings.Warn($"Line {blank.Row.Line} has no name, so it makes no pair. {Advice}");
            }
        }
    }

    private string? Caution()
    {
        TableLine?[] used = [columns.Partners, columns.Values, columns.Names];
        TableLine? forbidding = Array.Find(used, column => column is not null && Headings.Forbids(column.Heading));
        bool listsFixtures = Exclusions.Says(columns.Names.Anchor, "Home");
        return forbidding is null || listsFixtures
            ? null
            : $"The heading {Quote(forbidding.Heading)} speaks of forbidden pairs, "
                + "but the list is read as the allowed ones. To rule them out, give it to Limit-Matching -Forbid.";
    }
}
