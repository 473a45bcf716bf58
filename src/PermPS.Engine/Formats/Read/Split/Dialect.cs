using System.Text;

namespace PermPS.Formats;

/// <summary>What a delimited file says or shows about itself: its delimiter, and the lines that are no part of the table.</summary>
internal sealed class Dialect
{
    /// <summary>Starts the line on which <c>Export-Matrix</c> settles what the table alone would leave open.</summary>
    public const string Note = "# PermPS labels: ";

    private const int SampleLines = 40,
        SampleLength = 500;

    private readonly List<(int Start, int Length, long Line)> comments = [];
    private readonly List<string> sample = [];
    private bool isDeclared,
        isOurs;

    public Dialect(string text, ReadOptions options)
    {
        Options = options;
        var ignored = new List<(int Start, int Length)>();
        bool quoted = false;
        long number = 0;
        for (int at = 0, length; at < text.Length; at += length + (text.AsSpan(at + length).StartsWith("\r\n") ? 2 : 1))
        {
            length = text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and int end ? end : text.Length - at;
            ReadOnlySpan<char> line = text.AsSpan(at, length);
            if (!quoted && (Instructs(line, ++number) || number <= options.Skip || IsComment(line, at, number)))
            {
                ignored.Add((at, length));
                continue;
            }

            if (!quoted && sample.Count < SampleLines && !line.IsWhiteSpace())
            {
                sample.Add(line[..Math.Min(length, SampleLength)].Trim(' ').ToString());
            }

            number += quoted ? 1 : 0;
            quoted ^= line.Count('"') % 2 == 1;
        }

        Delimiter = Options.Delimiter ?? Guess();
        Options = isOurs ? Options with { DecimalSeparator = Options.DecimalSeparator ?? UsualDecimal } : Options;
        CheckComments(text);

        // Ignored lines turn into spaces, so that the others keep their numbers.
        Text = ignored.Count == 0 ? text : string.Create(text.Length, 0, (chars, _) =>
                {
                    text.CopyTo(chars);
                    foreach ((int start, int length) in ignored)
                    {
                        chars.Slice(start, length).Fill(' ');
                    }
                });
        Text = Delimiter == ' ' ? Text.Replace('\t', ' ') : Text;
    }

    /// <summary>With what the file's own instructions add.</summary>
    public ReadOptions Options { get; private set; }

    public char Delimiter { get; }

    public char UsualDecimal => Delimiter == ';' ? ',' : '.';

    public string Text { get; }

    /// <summary>A rough split, only for guessing.</summary>
    private static string[] Split(string line, char delimiter)
    {
        var outside = new StringBuilder();
        string[] parts = line.Split('"');
        for (int k = 0; k < parts.Length; k++)
        {
            outside.Append(k % 2 == 0 ? parts[k] : parts[k].Replace(delimiter, '_'));
        }

        return delimiter == ' '
            ? outside.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : outside.ToString().Split(delimiter, StringSplitOptions.TrimEntries);
    }

    private bool Instructs(ReadOnlySpan<char> line, long number)
    {
        if (
            sample.Count == 0
            && !isDeclared
            && line.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char delimiter, .. var rest]
            && rest.Trim(delimiter).IsWhiteSpace()
        )
        {
            Options = Options with { Delimiter = Options.Delimiter ?? delimiter };
            return isDeclared = true;
        }

        if (number == 1 && line.StartsWith(Note))
        {
            (bool header, bool rowLabels) = (
                line.Contains("columns", StringComparison.Ordinal),
                line.Contains("rows", StringComparison.Ordinal)
            );
            Options = Options with
            {
                Header = Options.Header ?? header,
                RowLabels = Options.RowLabels ?? rowLabels,
                Skip = Options.Skip ?? 0,
            };
            return isOurs = true;
        }

        return sample.Count == 0 && line.StartsWith("#TYPE ");
    }

    private bool IsComment(ReadOnlySpan<char> line, int at, long number)
    {
        ReadOnlySpan<char> start = line.TrimStart(' ');
        if (Options.Comment is { } marker)
        {
            return marker != "" && start.StartsWith(marker);
        }

        // A lone # in the first cell is a common heading for row numbers.
        bool found = start is ['#' or '%', ..] or ['/', '/', ..] && start is not [_, ',' or ';', ..];
        if (found && start is [_, not (' ' or '\t' or '#'), ..])
        {
            comments.Add((at, Math.Min(line.Length, SampleLength), number));
        }

        return found;
    }

    /// <summary>Of the delimiters that most lines have, the one that leaves the fewest cells unreadable.</summary>
    private char Guess()
    {
        double Readable(char delimiter) =>
            sample
                .SelectMany(line => Split(line, delimiter).Take(50))
                .Average(cell => CellText.KindOf(cell) == CellKind.Text ? 0 : 1.0);
        double Even(char delimiter) =>
            0.01
            * sample
                .GroupBy(line => Split(line, delimiter).Length)
                .Where(lines => lines.Key > 1)
                .Max(lines => lines.Count())
            / sample.Count;

        char[] present =
        [
            .. "\t;,| ".Where(delimiter =>
                sample.Count > 0
                && 2 * sample.TakeLast((sample.Count + 1) / 2).Count(line => Split(line, delimiter).Length > 1)
                    >= (sample.Count + 1) / 2
            ),
        ];
        return present switch
        {
            [] => ',',
            [char only] => only,
            _ => present.MaxBy(delimiter =>
                Readable(delimiter) is var share && delimiter == ' '
                    ? share - (share < 0.7 ? 1 : 0.05)
                    : share + Even(delimiter)
            ),
        };
    }

    /// <summary>A row labelled #ops must not vanish as a comment.</summary>
    private void CheckComments(string text)
    {
        foreach ((int start, int length, long line) in comments.Take(1000))
        {
            string whole = text.Substring(start, length);
            string[] cells = Split(whole, Delimiter);
            if (
                cells.Length > 1
                && sample.Count > 0
                && (cells.Length == Split(sample[^1], Delimiter).Length || length == SampleLength)
                && cells[1..^(length == SampleLength ? 1 : 0)].All(cell => CellText.KindOf(cell) != CellKind.Text)
            )
            {
                throw new MatrixInputException(
                    $"{MatrixInputException.Quote(whole)} could be a comment or a row. Add -Comment '{whole.TrimStart()[0]}' to pass over such lines, or -Comment '' to read them.",
                    line,
                    1,
                    cells[0]
                );
            }
        }
    }
}
