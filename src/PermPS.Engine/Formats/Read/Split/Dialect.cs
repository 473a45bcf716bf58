using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>
/// What a delimited file says or shows about itself: its delimiter, and the lines that are no part of the table.
/// </summary>
internal sealed class Dialect
{
    /// <summary>Starts the line on which <c>Export-Matrix</c> settles what the table alone would leave open.</summary>
    public const string Note = "# PermPS labels: ";

    // Guesses look at this much of a file, so that their cost does not grow with it.
    private const int SampleLines = 40;
    private const int SampleLength = 500;
    private const int SampleComments = 1000;

    private readonly List<TextLine> ignored = [];
    private readonly List<TextLine> doubtfulComments = [];
    private readonly List<string> sample = [];
    private bool declaresDelimiter;

    public Dialect(string text, ReadOptions options)
    {
        Options = options;
        SortLines(text);
        Delimiter = Options.Delimiter
            ?? (Options.HoldsText ? DelimiterGuess.OfText(sample) : DelimiterGuess.Of(sample));
        if (HasNote)
        {
            Options = Options with { DecimalSeparator = Options.DecimalSeparator ?? UsualDecimal };
        }

        Doubt = doubtfulComments.Take(SampleComments).Select(DoubtAbout).FirstOrDefault(doubt => doubt is not null);
        string table = BlankIgnoredLines(text);
        Text = Delimiter == ' ' ? table.Replace('\t', ' ') : table;
    }

    /// <summary>With what the file's own instructions add.</summary>
    public ReadOptions Options { get; private set; }

    public char Delimiter { get; }

    /// <summary>True for a file that says it is one of ours.</summary>
    public bool HasNote { get; private set; }

    /// <summary>Null unless a line that was taken for a comment could be a row.</summary>
    public MatrixInputException? Doubt { get; }

    public char UsualDecimal => UsualDecimalBeside(Delimiter);

    /// <summary>The text with spaces for the ignored lines, so that the others keep their numbers.</summary>
    public string Text { get; }

    private bool IsAboveTable => sample.Count == 0;

    public static char UsualDecimalBeside(char delimiter) => delimiter == ';' ? ',' : '.';

    private static string Opening(TextLine line) => line.Span[..Math.Min(line.Length, SampleLength)].ToString();

    private void SortLines(string text)
    {
        bool continuesQuotedCell = false;
        foreach (TextLine line in TextLine.Of(text))
        {
            if (!continuesQuotedCell && (TakeInstruction(line) || line.Number <= Options.Skip || TakeComment(line)))
            {
                ignored.Add(line);
                continue;
            }

            if (!continuesQuotedCell && sample.Count < SampleLines && !line.Span.IsWhiteSpace())
            {
                sample.Add(Opening(line).Trim(' '));
            }

            continuesQuotedCell ^= line.Span.Count('"') % 2 == 1;
        }
    }

    private bool TakeInstruction(TextLine line) =>
        TakeDeclaredDelimiter(line.Span) || TakeNote(line) || (IsAboveTable && line.Span.StartsWith("#TYPE "));

    /// <summary>Excel's <c>sep=;</c>, perhaps in quotes or padded with the delimiter.</summary>
    private bool TakeDeclaredDelimiter(ReadOnlySpan<char> line)
    {
        if (!IsAboveTable || declaresDelimiter)
        {
            return false;
        }

        if (line.Trim('"') is not ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char delimiter, .. var padding])
        {
            return false;
        }

        declaresDelimiter = padding.Trim(delimiter).IsWhiteSpace();
        if (declaresDelimiter)
        {
            Options = Options with { Delimiter = Options.Delimiter ?? delimiter };
        }

        return declaresDelimiter;
    }

    private bool TakeNote(TextLine line)
    {
        if (line.Number > 1 || !line.Span.StartsWith(Note))
        {
            return false;
        }

        HasNote = true;
        Options = Options with
        {
            Header = Options.Header ?? line.Span.Contains("columns", StringComparison.Ordinal),
            RowLabels = Options.RowLabels ?? line.Span.Contains("rows", StringComparison.Ordinal),
            Skip = Options.Skip ?? 0,
        };
        return true;
    }

    private bool TakeComment(TextLine line)
    {
        ReadOnlySpan<char> start = line.Span.TrimStart(' ');
        if (Options.Comment is { } marker)
        {
            return marker != "" && start.StartsWith(marker);
        }

        // A lone # in the first cell is a common heading for row numbers.
        bool hasMarker = start is ['#' or '%', ..] or ['/', '/', ..];
        bool isHeading = start is [_, ',' or ';', ..];
        if (!hasMarker || isHeading)
        {
            return false;
        }

        bool markerTouchesWord = start is [_, not (' ' or '\t' or '#'), ..];
        if (markerTouchesWord)
        {
            doubtfulComments.Add(line);
        }

        return true;
    }

    /// <summary>A row labelled #ops must not vanish as a comment.</summary>
    private MatrixInputException? DoubtAbout(TextLine comment)
    {
        string text = Opening(comment);
        string[] cells = DelimiterGuess.Split(text, Delimiter);
        if (cells.Length < 2 || sample.Count == 0)
        {
            return null;
        }

        bool isCutShort = text.Length == SampleLength;
        bool isAsLongAsRows = isCutShort || cells.Length == DelimiterGuess.Split(sample[^1], Delimiter).Length;
        string[] afterLabel = isCutShort ? cells[1..^1] : cells[1..];
        int texts = afterLabel.Count(cell => CellReader.KindOf(cell) == CellKind.Text);

        // Between spaces, any comment with a few numbers in it could pass for a row with some text.
        bool hasEntries = Delimiter == ' ' ? texts == 0 : 2 * texts <= afterLabel.Length;
        if (isAsLongAsRows && hasEntries)
        {
            string cause =
                $"{Quote(text)} could be a comment or a row. "
                + $"Add -Comment '{text.TrimStart()[0]}' to pass over such lines, or -Comment '' to read them.";
            return new MatrixInputException(cause, comment.Number, 1, cells[0]);
        }

        return null;
    }

    private string BlankIgnoredLines(string text)
    {
        if (ignored.Count == 0)
        {
            return text;
        }

        char[] letters = text.ToCharArray();
        foreach (TextLine line in ignored)
        {
            letters.AsSpan(line.Start, line.Length).Fill(' ');
        }

        return new string(letters);
    }
}
