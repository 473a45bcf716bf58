namespace PermPS;

/// <summary>Input that is no matrix, with the place and the text at fault.</summary>
public sealed class MatrixInputException : Exception
{
    private const int LongestQuote = 40;

    private string lineWord = "line",
        columnWord = "column";

    internal MatrixInputException(
        string cause,
        long line = 0,
        int column = 0,
        string? text = null,
        Exception? inner = null
    )
        : base(cause, inner) => (Line, Column, Text) = (line, column, text);

    /// <summary>The file, if the input was one.</summary>
    public string? Path { get; internal set; }

    /// <summary>Counted from 1, or 0 when no one line is at fault.</summary>
    public long Line { get; }

    /// <summary>The cell or field within the line, counted from 1, or 0 when no one is at fault.</summary>
    public int Column { get; }

    /// <summary>The offending text.</summary>
    public string? Text { get; }

    public override string Message
    {
        get
        {
            string?[] parts =
            [
                Path,
                Line > 0 ? $"{lineWord} {Line}" : null,
                Column > 0 ? $"{columnWord} {Column}" : null,
            ];
            string place = string.Join(", ", parts.OfType<string>());
            return place.Length == 0 ? base.Message : $"{place}: {base.Message}";
        }
    }

    /// <summary>The same fault for a source that has other words for its places, and other switches.</summary>
    internal MatrixInputException InTermsOf(string line, string column, params (string Old, string New)[] switches) =>
        new(
            switches.Aggregate(base.Message, (cause, change) =>
                cause.Replace(change.Old, change.New, StringComparison.Ordinal)
            ),
            Line,
            Column,
            Text
        )
        {
            lineWord = line,
            columnWord = column,
        };

    /// <summary>Text made fit for a message: short, and without characters that would drive a terminal.</summary>
    internal static string Quote(ReadOnlySpan<char> text) =>
        $"'{string.Concat(text[..Math.Min(text.Length, LongestQuote)].ToArray().Select(letter => char.IsControl(letter) ? '?' : letter))}{(text.Length > LongestQuote ? "..." : "")}'";
}
