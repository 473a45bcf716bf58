using System.Buffers;
using System.Text.RegularExpressions;

namespace PermPS.Formats;

/// <summary>Splits a Markdown table into cells. The prose around it is passed over.</summary>
internal static partial class MarkdownReader
{
    private const string Fence = "```";

    private static readonly SearchValues<char> RuleSigns = SearchValues.Create("|-:+ \t");

    /// <summary>Text that is all one fenced block becomes its content, with the lines in their places.</summary>
    public static string WithoutFence(string text)
    {
        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        bool isOneBlock = trimmed.StartsWith(Fence) && trimmed.EndsWith(Fence) && trimmed.Count(Fence) == 2;
        return isOneBlock ? FenceLine().Replace(text, "") : text;
    }

    /// <returns>Null if the text has no such table.</returns>
    public static Table? Split(string text, ReadOptions options)
    {
        if (!text.Contains('|') || !text.Contains('-'))
        {
            return null;
        }

        List<TextLine> lines = [.. TextLine.Of(text).Skip(options.Skip ?? 0)];
        List<int> rules =
        [
            .. Enumerable.Range(0, lines.Count).Where(index => IsRule(lines[index]) || IsShortRule(lines, index)),
        ];
        if (rules.Count == 0)
        {
            return null;
        }

        int rule = rules[0];
        List<TextLine> body = [.. lines.Skip(rule + 1).TakeWhile(line => line.Span.Contains('|'))];
        if (rules.Find(other => other > rule + body.Count) is > 0 and int next)
        {
            options.Warning?.Invoke(
                $"Read the first of several tables. For the next, add -Skip {lines[next].Number - 2}."
            );
        }

        options.Verbose?.Invoke($"Read a Markdown table around line {lines[rule].Number}.");
        TextLine? header = rule > 0 && lines[rule - 1].Span.Contains('|') ? lines[rule - 1] : null;
        return Fill(header, lines[rule], body.FindAll(line => !IsRule(line)), options);
    }

    private static Table Fill(TextLine? header, TextLine rule, List<TextLine> body, ReadOptions options)
    {
        bool isBordered = rule.Span.TrimStart() is ['|', ..];
        int width = Cells(rule.ToString().Replace('+', '|'), isBordered, width: 0).Count;
        List<string> headings = header is { } line ? Cells(line.ToString(), isBordered, width) : [];
        bool hasHeadings = headings.Exists(heading => heading != "");

        // Markdown demands a header, so people also put a first row of data there.
        bool mayBeData = headings.TrueForAll(heading =>
            CellReader.KindOf(heading) is not (CellKind.Text or CellKind.Blank)
        );
        bool isCertain = !hasHeadings || !mayBeData;
        var table = new Table(options with { Skip = 0, Header = options.Header ?? (isCertain ? hasHeadings : null) });
        if (hasHeadings)
        {
            table.AddRow(header!.Number, headings);
        }

        if (table.Options.Header is null)
        {
            table.Findings.Ask(
                table.Rows[0].FirstCell.Fault("The first row could be labels or data. Add -Header or -NoHeader.")
            );
        }

        body.ForEach(row => table.AddRow(row.Number, Cells(row.ToString(), isBordered, width)));
        return table;
    }

    /// <summary>Single dashes between bars say no, no, no. A colon or a longer dash shows a rule.</summary>
    private static bool IsRule(TextLine line)
    {
        ReadOnlySpan<char> text = line.Span;
        bool hasOnlyRuleSigns = !text.ContainsAnyExcept(RuleSigns);
        bool isPlainly = text.Contains("--", StringComparison.Ordinal) || text.Contains(':');
        return hasOnlyRuleSigns && text.Contains('|') && text.Contains('-') && isPlainly;
    }

    /// <summary>Single dashes between borders are a rule too, below a first line with words.</summary>
    private static bool IsShortRule(List<TextLine> lines, int index)
    {
        ReadOnlySpan<char> text = lines[index].Span.Trim();
        bool isDashes = text is ['|', .., '|'] && text.Contains('-') && !text.ContainsAnyExcept("|- ");
        bool isSecond = index > 0 && (index == 1 || !lines[index - 2].Span.Contains('|'));
        return isDashes
            && isSecond
            && lines[index - 1].ToString().Split('|').Any(cell => CellReader.KindOf(cell.Trim()) == CellKind.Text);
    }

    /// <summary>A short row is filled up with blanks, as a page would show it.</summary>
    private static List<string> Cells(string line, bool isBordered, int width)
    {
        List<string> cells = [.. Bar().Split(line.Trim()).Select(Plain)];
        if (line.TrimStart().StartsWith('|') && (isBordered || cells.Count > width))
        {
            cells.RemoveAt(0);
        }

        if (cells.Count > Math.Max(width, 1) && cells[^1] == "")
        {
            cells.RemoveAt(cells.Count - 1);
        }

        return [.. cells, .. Enumerable.Repeat("", Math.Max(0, width - cells.Count))];
    }

    private static string Plain(string cell) =>
        Emphasis().Replace(cell.Replace("&nbsp;", " ").Trim(), "${text}").Replace(@"\|", "|");

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Bar();

    [GeneratedRegex(@"^(?<sign>\*\*|__|\*|`)(?<text>.+)\k<sign>$")]
    private static partial Regex Emphasis();

    [GeneratedRegex(@"```[^\r\n]*")]
    private static partial Regex FenceLine();
}
