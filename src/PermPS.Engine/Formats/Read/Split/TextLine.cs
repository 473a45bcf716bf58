namespace PermPS.Formats;

/// <summary>One line of a text, without its line end, which may be CR, LF or both.</summary>
/// <param name="Number">Counted from 1.</param>
internal sealed record TextLine(string Text, int Start, int Length, long Number)
{
    public ReadOnlySpan<char> Span => Text.AsSpan(Start, Length);

    public static IEnumerable<TextLine> Of(string text)
    {
        int start = 0;
        for (long number = 1; start < text.Length; number++)
        {
            int lineEnd = text.AsSpan(start).IndexOfAny('\r', '\n');
            int length = lineEnd < 0 ? text.Length - start : lineEnd;
            yield return new TextLine(text, start, length, number);
            start += length;
            start += text.AsSpan(start).StartsWith("\r\n") ? 2 : 1;
        }
    }

    public static int CountEnds(ReadOnlySpan<char> text) => text.Count('\n') + text.Count('\r') - text.Count("\r\n");

    public override string ToString() => Text.Substring(Start, Length);
}
