using System.Text;

namespace PermPS.Generators;

/// <summary>Writes indented C#.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder text = new();
    private int depth;

    public void Line(string line = "") => text.Append(' ', line.Length == 0 ? 0 : 4 * depth).Append(line).Append('\n');

    /// <summary>Writes one line for each number from 0 to <paramref name="count"/> - 1.</summary>
    public void Each(int count, Func<int, string> line)
    {
        for (int i = 0; i < count; i++)
        {
            Line(line(i));
        }
    }

    public void Block(string header, Action body, string close = "}")
    {
        if (header.Length > 0)
        {
            Line(header);
        }

        Line("{");
        depth++;
        body();
        depth--;
        Line(close);
    }

    public override string ToString() => text.ToString();
}
