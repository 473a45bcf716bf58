using PermPS.Formats;

namespace PermPS;

/// <summary>Input that is no matrix, with the place and the text at fault.</summary>
public sealed class MatrixInputException : Exception
{
    private const int LongestQuote = 40;

    internal MatrixInputException(
        string cause,
        long line = 0,
        int column = 0,
        string? text = null,
        Exception? inner = null
    )
        : base(cause, inner)
    {
        Line = line;
        Column = column;
        Text = text;
    }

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
                Line > 0 ? $"{Words.Line} {Line}" : null,
                Column > 0 ? $"{Words.Column} {Column}" : null,
            ];
            string place = string.Join(", ", parts.OfType<string>());
            return place.Length == 0 ? base.Message : $"{place}: {base.Message}";
        }
    }

    /// <summary>The message without the place.</summary>
    internal string Cause => base.Message;

    internal SourceWords Words { get; set; } = SourceWords.File;

    /// <summary>Text made fit for a message: short, and without characters that would drive a terminal.</summary>
    internal static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, LongestQuote)].ToArray();
        string safe = string.Concat(shown.Select(letter => char.IsControl(letter) ? '?' : letter));
        return text.Length > LongestQuote ? $"'{safe}...'" : $"'{safe}'";
    }
}
