using System.Globalization;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads lines of fields parted by white space, and passes over comments and empty lines.</summary>
internal sealed class FieldReader(string content, CancellationToken cancellation)
{
    private readonly List<Range> fields = [];
    private int next;

    public long LineNumber { get; private set; }

    public string Line { get; private set; } = "";

    public int Count => fields.Count;

    public bool IsComment => this[0][0] is '%' or '#';

    public ReadOnlySpan<char> this[int field] => Line.AsSpan()[fields[field]];

    /// <param name="comments">True counts comments as lines.</param>
    public bool Next(bool comments = false)
    {
        while (next < content.Length)
        {
            string line = content.Substring(
                next,
                content.AsSpan(next).IndexOfAny('\r', '\n') is >= 0 and int length ? length : content.Length - next
            );
            next += line.Length + (content.AsSpan(next + line.Length).StartsWith("\r\n") ? 2 : 1);
            cancellation.ThrowIfCancellationRequested();
            LineNumber++;
            Line = line;
            fields.Clear();
            for (int at = 0, start = 0; at <= line.Length; at++)
            {
                if (at == line.Length || char.IsWhiteSpace(line[at]))
                {
                    if (at > start)
                    {
                        fields.Add(start..at);
                    }

                    start = at + 1;
                }
            }

            if (Count > 0 && (comments || !IsComment))
            {
                return true;
            }
        }

        return false;
    }

    public Entry Number(int field) => NumberText.Parse(this[field], LineNumber, field + 1);

    public long Integer(int field, string what, long least, long most) =>
        long.TryParse(this[field], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
        && value >= least
        && value <= most
            ? value
            : throw Fault(
                field,
                $"{MatrixInputException.Quote(this[field])} is not a {what}{(most == long.MaxValue ? "" : $" from {least} to {most}")}."
            );

    public void Expect(int count, string what)
    {
        if (Count != count)
        {
            throw new MatrixInputException(
                $"Expected {what}, but found {MatrixInputException.Quote(Line.Trim())}.",
                LineNumber,
                Math.Min(count, Count) + 1,
                Line
            );
        }
    }

    public MatrixInputException Fault(int field, string cause) =>
        new(cause, LineNumber, field + 1, this[field].ToString());
}
