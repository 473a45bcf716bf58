using System.Text;

namespace PermPS.Formats;

/// <summary>
/// Picks, of the delimiters that most lines have, the one that splits them most evenly, and then the one that leaves
/// the fewest cells unreadable.
/// </summary>
internal static class DelimiterGuess
{
    /// <summary>The earlier one wins a tie.</summary>
    private const string Candidates = "\t;,| ";

    /// <summary>More would only make the guess slower.</summary>
    private const int CellsJudgedPerLine = 50;

    /// <summary>Spaces also stand in names and after commas, so they must do this much better than a rival.</summary>
    private const double HandicapOfSpaces = 0.06;

    /// <summary>Spaces that leave a smaller share of cells readable are taken to stand within labels.</summary>
    private const double LeastReadableBetweenSpaces = 0.7;

    public static char Of(List<string> sample)
    {
        List<char> present = [.. Candidates.Where(delimiter => IsInMostLines(sample, delimiter))];
        if (present.Count < 2)
        {
            return present.FirstOrDefault(',');
        }

        bool hasSpaces = present.Remove(' ');
        if (present.Exists(delimiter => delimiter != ',' && LeavesOnlyDecimalCommas(sample, delimiter)))
        {
            present.Remove(',');
        }

        char best = present.MaxBy(delimiter => (EvenLines(sample, delimiter), ReadableShare(sample, delimiter)));
        double bar = Math.Max(LeastReadableBetweenSpaces, ReadableShare(sample, best) + HandicapOfSpaces);
        return hasSpaces && ReadableShare(sample, ' ') >= bar ? ' ' : best;
    }

    /// <summary>
    /// For cells of text, where nothing is unreadable. Commas and spaces also stand within names and dates, so a comma
    /// loses a tie, and spaces count only when there is nothing else.
    /// </summary>
    public static char OfText(List<string> sample) =>
        Candidates
            .Where(delimiter => IsInMostLines(sample, delimiter))
            .DefaultIfEmpty(',')
            .MaxBy(delimiter => (delimiter != ' ', EvenLines(sample, delimiter), delimiter != ','));

    /// <summary>A rough split, only for guessing.</summary>
    public static string[] Split(string line, char delimiter)
    {
        var masked = new StringBuilder();
        string[] parts = line.Split('"');
        for (int k = 0; k < parts.Length; k++)
        {
            bool isQuoted = k % 2 == 1;
            masked.Append(isQuoted ? parts[k].Replace(delimiter, '_') : parts[k]);
        }

        return delimiter == ' '
            ? masked.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : masked.ToString().Split(delimiter, StringSplitOptions.TrimEntries);
    }

    /// <summary>The earlier half of the lines may be titles.</summary>
    private static List<string> LaterHalf(List<string> sample) => sample[(sample.Count / 2)..];

    private static bool IsInMostLines(List<string> sample, char delimiter)
    {
        List<string> judged = LaterHalf(sample);
        return judged.Count > 0 && 2 * judged.Count(line => Split(line, delimiter).Length > 1) >= judged.Count;
    }

    /// <summary>In Ann;Mon;0,5 the comma is accounted for, however readable a split there would leave the 5.</summary>
    private static bool LeavesOnlyDecimalCommas(List<string> sample, char delimiter) =>
        LaterHalf(sample)
            .SelectMany(line => Split(line, delimiter).Take(CellsJudgedPerLine))
            .All(cell => !cell.Contains(',') || CellReader.KindOf(cell) != CellKind.Text);

    /// <summary>How many lines have the most usual number of cells.</summary>
    private static int EvenLines(List<string> sample, char delimiter) =>
        sample
            .Select(line => Split(line, delimiter).Length)
            .Where(length => length > 1)
            .GroupBy(length => length)
            .Select(Enumerable.Count)
            .DefaultIfEmpty()
            .Max();

    private static double ReadableShare(List<string> sample, char delimiter) =>
        sample
            .SelectMany(line => Split(line, delimiter).Take(CellsJudgedPerLine))
            .Average(cell => CellReader.KindOf(cell) == CellKind.Text ? 0 : 1.0);
}
