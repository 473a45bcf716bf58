using System.Text;

namespace PermPS.Generators;

/// <summary>Writes indented C#.</summary>
internal sealed class CodeWriter
{
    private const int IndentWidth = 4;
    private const int LineWidth = 120;

    private readonly StringBuilder text = new();
    private int depth;
    private bool atBlockStart;
    private bool blankLineIsDue;

    public void Line(string line)
    {
        if (blankLineIsDue && !atBlockStart)
        {
            text.Append('\n');
        }

        text.Append(' ', IndentWidth * depth).Append(line).Append('\n');
        atBlockStart = false;
        blankLineIsDue = false;
    }

    /// <summary>Sets the next line apart, unless it is the first or the last of its block.</summary>
    public void BlankLine() => blankLineIsDue = true;

    /// <summary>Writes a passage at the current depth.</summary>
    public void Lines(string passage)
    {
        foreach (string line in passage.Split('\n'))
        {
            if (line.Length == 0)
            {
                BlankLine();
            }
            else
            {
                Line(line);
            }
        }
    }

    /// <summary>Starts a paragraph with a comment.</summary>
    public void Comment(string comment)
    {
        BlankLine();
        Line($"// {comment}");
    }

    /// <summary>Writes one line for each number from 0 to <paramref name="count"/> - 1.</summary>
    public void Each(int count, Func<int, string> line)
    {
        for (int i = 0; i < count; i++)
        {
            Line(line(i));
        }
    }

    public void Declare(string type, params string[] names) => Each(names.Length, i => $"{type} {names[i]};");

    /// <summary>Writes a header and opens a block. Disposing of the result writes <paramref name="close"/>.</summary>
    public Scope Block(string header, string close = "}")
    {
        Line(header);
        return Open(close);
    }

    /// <summary>Opens a block that only limits the scope of its variables.</summary>
    public Scope BareBlock() => Open("}");

    /// <summary>Opens a method, with a line for each parameter if one line cannot hold them all.</summary>
    public Scope Method(string head, IReadOnlyList<string> parameters)
    {
        string signature = $"{head}({string.Join(", ", parameters)})";
        if (IndentWidth * depth + signature.Length <= LineWidth)
        {
            return Block(signature);
        }

        Line($"{head}(");
        depth++;
        Each(parameters.Count - 1, i => $"{parameters[i]},");
        Line(parameters[parameters.Count - 1]);
        depth--;
        return Block(")");
    }

    public override string ToString() => text.ToString();

    private Scope Open(string close)
    {
        Line("{");
        depth++;
        atBlockStart = true;
        return new Scope(this, close);
    }

    /// <summary>An open block, so that a <c>using</c> in an emitter nests as the code that it writes does.</summary>
    internal readonly struct Scope(CodeWriter code, string close) : IDisposable
    {
        public void Dispose()
        {
            code.depth--;
            code.blankLineIsDue = false;
            code.Line(close);
        }
    }
}
