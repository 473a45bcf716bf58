using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Looks at the marks of a table together, because what some of them mean depends on the others.</summary>
internal sealed class MarkCheck
{
    private readonly Table table;

    /// <summary>The first cell with each mark whose meaning the user has not given.</summary>
    private readonly List<Cell> marks = [];
    private readonly bool hasBlank;
    private readonly bool hasYes;
    private readonly bool hasNo;
    private readonly bool hasWeight;
    private readonly bool hasGivenYes;
    private readonly Cell? givenNo;

    private MarkCheck(IEnumerable<Cell> cells, Table table)
    {
        this.table = table;
        foreach (Cell cell in WithoutRepeatedMarks(cells))
        {
            Entry entry = cell.Entry;
            hasBlank |= cell.IsBlank;
            hasYes |= !entry.IsZero;
            hasNo |= entry.IsZero && cell.Kind != CellKind.Text;
            hasWeight |= !entry.IsZero && entry != new Entry(1);
            if (cell.KeptText is { Length: > 0 } text && table.Reader.IsGiven(text))
            {
                hasGivenYes |= !entry.IsZero;
                givenNo ??= entry.IsZero && NumberText.Integer(text) is null ? cell : null;
            }
            else if (cell.IsMark)
            {
                marks.Add(cell);
            }
        }
    }

    public static void Check(IEnumerable<Cell> cells, Table table)
    {
        if (!table.Reader.HasVariedMarks || table.Options.ReadsLogs)
        {
            return;
        }

        var check = new MarkCheck(cells, table);
        if (!table.Options.BlankMeansYes)
        {
            check.CheckSomethingSaysYes();
        }

        check.CheckLetterX();
        check.CheckNoWordAmongWeights();
    }

    private static IEnumerable<Cell> WithoutRepeatedMarks(IEnumerable<Cell> cells)
    {
        var seen = new HashSet<string>();
        return cells.Where(cell => cell.Kind is CellKind.Number or CellKind.Ratio || seen.Add(cell.Text));
    }

    private void CheckSomethingSaysYes()
    {
        if (hasYes)
        {
            return;
        }

        if (Find(mark => Marks.IsCross(mark.Text)) is { } cross)
        {
            string sign = Quote(cross.Text);
            string blanks = hasBlank ? " -YesText ''" : "";
            Ask(cross, $"{sign} could mean yes or no here. Add -YesText {sign}, or -NoText {sign}{blanks}.");
        }
        else if (hasBlank && !table.Reader.IsGiven("") && (givenNo ?? Find(IsAnswer)) is { } no)
        {
            string cause = $"{Quote(no.Text)} means no, and no cell says yes.";
            Ask(no, $"{cause} Add -YesText '' if a blank means yes, or else -NoText ''.");
        }
    }

    /// <summary>An x means yes, but people also type it for a cross.</summary>
    private void CheckLetterX()
    {
        if (Find(IsLetterX) is not { } x)
        {
            return;
        }

        const string Advice = "Add -NoText x if it means no, or else -YesText x.";
        bool hasOtherYes = hasGivenYes || marks.Exists(mark => !mark.IsZero && !IsLetterX(mark));
        bool hasTicks = marks.Exists(mark => Marks.IsTick(mark.Text));
        bool hasNewerYes = hasGivenYes || marks.Exists(mark => !mark.IsZero && IsAnswer(mark));
        bool onlyXCouldSayNo = hasOtherYes && !hasNo;
        if (onlyXCouldSayNo || marks.Exists(mark => Marks.IsCross(mark.Text)))
        {
            Ask(x, $"Beside the other marks, {Quote(x.Text)} could mean yes or no. {Advice}");
        }
        else if (hasTicks || hasNewerYes)
        {
            table.Findings.Warn(
                $"{Quote(x.Text)} counts as yes, although other cells say yes in another way. {Advice}"
            );
        }
    }

    private void CheckNoWordAmongWeights()
    {
        if (hasWeight && Find(IsAnswer) is { } word)
        {
            string text = Quote(word.Text);
            string advice = word.IsZero ? $"-NoText {text} to read it as 0" : $"-YesText {text} to read it as 1";
            Ask(word, $"{text} is not a number, as other cells are. Add {advice}.");
        }
    }

    private static bool IsAnswer(Cell mark) => mark.Kind == CellKind.Answer;

    private static bool IsLetterX(Cell mark) => mark.Text is "x" or "X";

    private Cell? Find(Func<Cell, bool> fits) => marks.FirstOrDefault(fits);

    private void Ask(Cell cell, string question) => table.Findings.Ask(cell.Fault(question));
}
