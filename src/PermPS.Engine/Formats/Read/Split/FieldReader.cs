using PermPS.Matrices;
using PermPS.Numerics;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Reads lines of fields parted by white space, and passes over comments and empty lines.</summary>
internal sealed class FieldReader(string content)
{
    private readonly IEnumerator<TextLine> lines = TextLine.Of(content).GetEnumerator();
    private readonly List<Range> fields = [];

    public long LineNumber { get; private set; }

    public string Line { get; private set; } = "";

    public int Count => fields.Count;

    public bool IsComment => this[0][0] is '%' or '#';

    public ReadOnlySpan<char> this[int field] => Line.AsSpan()[fields[field]];

    /// <param name="comments">True counts comments as lines.</param>
    public bool Next(bool comments = false)
    {
        while (lines.MoveNext())
        {
            Pulse.Now();
            LineNumber = lines.Current.Number;
            Line = lines.Current.ToString();
            FindFields();
            if (Count > 0 && (comments || !IsComment))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="meaning">Only logarithms and costs may be NaN or infinite.</param>
    public Entry Number(int field, EntryMeaning meaning) =>
        meaning != EntryMeaning.Weight && NumberText.NonFinite(this[field]) is { } number
            ? new Entry(number)
            : NumberText.Parse(this[field], LineNumber, field + 1);

    /// <param name="number">What was read from this field on.</param>
    public Entry Weigh(in Entry number, int field, EntryMeaning meaning) =>
        meaning.TryWeigh(number, out Entry weight) ? weight : throw Fault(field, meaning.Fault(number.ToString()));

    public long Integer(int field, string what, long least, long most = long.MaxValue)
    {
        if (NumberText.Integer(this[field]) is { } value && value >= least && value <= most)
        {
            return value;
        }

        string range = most == long.MaxValue ? "" : $" from {least} to {most}";
        throw Fault(field, $"{Quote(this[field])} is not a {what}{range}.");
    }

    public void Expect(int count, string what)
    {
        if (Count != count)
        {
            int column = Math.Min(count, Count) + 1;
            throw new MatrixInputException(
                $"Expected {what}, but found {Quote(Line.Trim())}.",
                LineNumber,
                column,
                Line
            );
        }
    }

    public MatrixInputException Fault(int field, string cause) =>
        new(cause, LineNumber, field + 1, this[field].ToString());

    private void FindFields()
    {
        fields.Clear();
        string line = Line;
        int start = 0;
        for (int at = 0; at <= line.Length; at++)
        {
            if (at < line.Length && !char.IsWhiteSpace(line[at]))
            {
                continue;
            }

            if (at > start)
            {
                fields.Add(start..at);
            }

            start = at + 1;
        }
    }
}
