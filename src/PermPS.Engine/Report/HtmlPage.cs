using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace PermPS.Report;

/// <summary>
/// One HTML page that needs no network and runs no script. Every text from a matrix or a user is encoded.
/// </summary>
internal sealed partial class HtmlPage(string title)
{
    // These two trade completeness against the size of the file.
    private const int MostFigures = 48;
    private const int MostTableRows = 2000;

    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private const string Style =
        "body { font: 15px/1.45 Arial, Helvetica, sans-serif; color: #1c1c1c; background: #fff; "
        + "max-width: 62rem; margin: 2rem auto; padding: 0 1rem }\n"
        + "h2 { margin-top: 2rem; border-bottom: 1px solid #ddd; font-size: 1.15rem }\n"
        + "svg text { font-family: inherit }\n"
        + "table { border-collapse: collapse } "
        + "th, td { padding: .25rem .7rem; text-align: left; border-bottom: 1px solid #eee; "
        + "overflow-wrap: anywhere }\n"
        + ".warning { color: #9a3b00 } "
        + "figure { margin: 1rem 0; overflow-x: auto } "
        + "figcaption, summary { color: #555 }\n"
        + ".grid { overflow-x: auto } "
        + ".grid th, .grid td { padding: .1rem .15rem; text-align: center; white-space: nowrap; color: #0b3d78 } "
        + ".grid th { writing-mode: vertical-rl; rotate: 180deg; text-align: left; font-weight: normal } "
        + ".grid th, .grid td:nth-child(-n+2) { color: inherit } .grid td:first-child { text-align: left }";

    private readonly StringBuilder body = new();
    private int figures;

    /// <summary>A value as the page shows it, before encoding.</summary>
    public static string Text(object? value) =>
        value is double or WideNumber or WideComplex or Complex
            ? ((IFormattable)value).ToString("g4", CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <param name="name">The matrix that the section is about, if it has a name.</param>
    public void Heading(string topic, string? name) =>
        Line($"<h2>{Encode(name is null ? topic : $"{topic}: {name}")}</h2>");

    public void Paragraph(string text) => Line($"<p>{Encode(text)}</p>");

    public void Warning(string text) => Line($"<p class=\"warning\">{Encode(text)}</p>");

    /// <param name="draw">Gives the SVG. It is not called for a figure that is left out.</param>
    public void Figure(Func<string> draw, string caption)
    {
        figures++;
        if (figures > MostFigures)
        {
            Line("<p>This figure is left out, as the report has many.</p>");
            return;
        }

        // Each plot numbers its clipping paths from 1, but on one page their names must differ.
        string svg = ClipName().Replace(draw(), $"figure{figures}clip");
        Line($"<figure>{svg}<figcaption>{Encode(caption)}</figcaption></figure>");
    }

    public void Table(string[] headers, IEnumerable<object?[]> rows)
    {
        string[] lines = [.. rows.Take(MostTableRows + 1).Select(row => TableRow("td", row))];
        string note = lines.Length > MostTableRows ? $"<p>Only the first {MostTableRows} rows are shown.</p>" : "";
        body.AppendJoin('\n', ["<table>", TableRow("th", headers), .. lines.Take(MostTableRows), "</table>", note]);
    }

    /// <summary>A table of narrow columns, whose headers stand upright.</summary>
    public void Grid(string[] headers, IEnumerable<object?[]> rows)
    {
        Line("<div class=\"grid\">");
        Table(headers, rows);
        Line("</div>");
    }

    /// <summary>A table that stays closed until the reader opens it.</summary>
    public void FoldedTable(string summary, string[] headers, IEnumerable<object?[]> rows)
    {
        Line($"<details><summary>{Encode(summary)}</summary>");
        Table(headers, rows);
        Line("</details>");
    }

    public override string ToString() =>
        $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <title>{Encode(title)}</title><style>{Style}</style></head>
            <body><h1>{Encode(title)}</h1>
            {body}</body></html>

            """;

    private static string Encode(object? value) => WebUtility.HtmlEncode(Text(value));

    private static string TableRow(string tag, IEnumerable<object?> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Encode(cell)}</{tag}>"))}</tr>";

    [GeneratedRegex("""(?<=<clipPath id="|<g clip-path="url\(#)clipPath""")]
    private static partial Regex ClipName();

    private void Line(string html) => body.AppendLine(html);
}
