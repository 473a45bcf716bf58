using System.Text;

namespace PermPS.Formats;

/// <summary>Picks, of the delimiters that most lines have, the one that leaves the fewest cells unreadable.</summary>
internal static class DelimiterGuess
{
    /// <summary>The earlier one wins a tie.</summary>
    private const string Candidates = "\t;,| ";

    /// <summary>More would only make the guess slower.</summary>
    private const int CellsJudgedPerLine = 50;

    /// <summary>Small, so that lines of one length only settle what the cells leave open.</summary>
    private const double WeightOfEvenLines = 0.01;

    /// <summary>Spaces also stand in names and after commas, so they must do this much better than a rival.</summary>
    private const double HandicapOfSpaces = 0.05;

    /// <summary>Spaces that leave a smaller share of cells readable are taken to stand within labels.</summary>
    private const double LeastReadableBetweenSpaces = 0.7;

    public static char Of(List<string> sample)
    {
        char[] present = [.. Candidates.Where(delimiter => IsInMostLines(sample, delimiter))];
        return present switch
        {
            [] => ',',
            [char only] => only,
            _ => present.MaxBy(delimiter => Score(sample, delimiter)),
        };
    }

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

    /// <summary>Judges by the later half of the lines, because the earlier ones may be titles.</summary>
    private static bool IsInMostLines(List<string> sample, char delimiter)
    {
        int judged = (sample.Count + 1) / 2;
        int split = sample.TakeLast(judged).Count(line => Split(line, delimiter).Length > 1);
        return judged > 0 && 2 * split >= judged;
    }

    private static double Score(List<string> sample, char delimiter)
    {
        List<string[]> lines = sample.ConvertAll(line => Split(line, delimiter));
        double readable = lines
            .SelectMany(cells => cells.Take(CellsJudgedPerLine))
            .Average(cell => CellReader.KindOf(cell) == CellKind.Text ? 0 : 1.0);
        if (delimiter == ' ')
        {
            return readable - (readable < LeastReadableBetweenSpaces ? 1 : HandicapOfSpaces);
        }

        int ofUsualLength = lines.Where(cells => cells.Length > 1).GroupBy(cells => cells.Length).Max(Enumerable.Count);
        return readable + WeightOfEvenLines * ofUsualLength / sample.Count;
    }
}
