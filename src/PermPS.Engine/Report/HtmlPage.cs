using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using PermPS.Numerics;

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
        + ".grid th, .grid td:nth-child(-n+2) { color: inherit } .grid td:first-child { text-align: left }\n"
        + "h3 { font-size: 1rem; margin-bottom: .3rem } ul { color: #555; padding-left: 1.2rem }\n"
        + ".calendar table { width: 100%; table-layout: fixed; margin-bottom: 1.5rem } "
        + ".calendar th, .calendar td { padding: .25rem .4rem; border: 1px solid #ddd; vertical-align: top } "
        + ".calendar tr > :first-child { width: 4.6rem; color: #555; font-size: .85rem } "
        + ".calendar tr > :nth-last-child(-n+2) { background: #f1f5fa } "
        + ".calendar b { font-size: .85rem; color: #0b3d78 } .calendar small { color: #666 }\n"
        + "meter { width: 8rem }";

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

    public void Subheading(string text) => Line($"<h3>{Encode(text)}</h3>");

    public void List(IEnumerable<string> items) =>
        Line($"<ul>{string.Concat(items.Select(item => $"<li>{Encode(item)}</li>"))}</ul>");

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
    public void Grid(string[] headers, IEnumerable<object?[]> rows) => StyledTable("grid", headers, rows);

    /// <summary>A table of weeks, each with its name and then seven days.</summary>
    public void Calendar(string[] headers, IEnumerable<object?[]> weeks) => StyledTable("calendar", headers, weeks);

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
        $"<tr>{string.Concat(cells.Pulsing().Select(cell => $"<{tag}>{Content(cell)}</{tag}>"))}</tr>";

    private static string Content(object? cell) =>
        cell switch
        {
            DayCell day => $"<b>{Encode(day.Heading)}</b>{string.Concat(day.Lines.Select(DayLine))}",
            BarCell bar => $"<meter value=\"{Text((double)bar.Share)}\"></meter> {Text(Math.Floor(100 * bar.Share))}%",
            _ => Encode(cell),
        };

    private static string DayLine((string Lead, string Text) line) =>
        line.Lead == "" ? $"<br>{Encode(line.Text)}" : $"<br><small>{Encode(line.Lead)}</small> {Encode(line.Text)}";

    [GeneratedRegex("""(?<=<clipPath id="|<g clip-path="url\(#)clipPath""")]
    private static partial Regex ClipName();

    private void StyledTable(string style, string[] headers, IEnumerable<object?[]> rows)
    {
        Line($"<div class=\"{style}\">");
        Table(headers, rows);
        Line("</div>");
    }

    private void Line(string html) => body.AppendLine(html);
}
