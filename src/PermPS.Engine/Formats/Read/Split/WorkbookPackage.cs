using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace PermPS.Formats;

/// <summary>Looks into an .xlsx file for what the workbook library does not tell: its unpacked size, and cells that it would pass off as blank.</summary>
internal sealed class WorkbookPackage : IDisposable
{
    private readonly ZipArchive package;

    public WorkbookPackage(Stream file)
    {
        package = new ZipArchive(file);
        Limit.UnpackedBytes.Check(package.Entries.Sum(entry => Math.Clamp(entry.Length, 0, 1L << 40)));
    }

    /// <summary>Refuses a sheet with an error such as #N/A, or with a formula that was never calculated.</summary>
    public void CheckCells(string sheet, CancellationToken cancellation)
    {
        XElement listed = Elements("xl/workbook.xml", "sheet")
            .First(element => (string?)element.Attribute("name") == sheet);
        string id = listed.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        string target = Elements("xl/_rels/workbook.xml.rels", "Relationship")
            .First(element => (string?)element.Attribute("Id") == id)
            .Attribute("Target")!
            .Value;
        using XmlReader xml = Open(target.StartsWith('/') ? target[1..] : $"xl/{target}");
        (string? place, string? type, string? element, bool hasFormula, string? value) = (
            null,
            null,
            null,
            false,
            null
        );
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : element;
            switch (xml.NodeType, element)
            {
                case (XmlNodeType.Element, "c"):
                    (place, type, hasFormula, value) = (xml.GetAttribute("r"), xml.GetAttribute("t"), false, null);
                    break;
                case (XmlNodeType.Element, "f"):
                    hasFormula = true;
                    break;
                case (XmlNodeType.Element, "v") when type == "str":
                case (XmlNodeType.Text, "v" or "t"):
                    value = xml.Value;
                    break;
                case (XmlNodeType.EndElement, _)
                    when xml.LocalName == "c" && (type == "e" || (hasFormula && value is null)):
                    throw Fault(sheet, place ?? "", value);
            }
        }
    }

    public void Dispose() => package.Dispose();

    private static MatrixInputException Fault(string sheet, string place, string? value)
    {
        string letters = string.Concat(place.TakeWhile(char.IsAsciiLetterUpper).Take(3)),
            cell = $"Cell {MatrixInputException.Quote(place)} of sheet {MatrixInputException.Quote(sheet)}";
        return new MatrixInputException(
            value is null
                ? $"{cell} has a formula but no saved value. Open the workbook in a spreadsheet program, and save it."
                : $"{cell} holds the error {MatrixInputException.Quote(value)}.",
            int.TryParse(place.AsSpan(letters.Length), out int row) ? row : 0,
            letters.Aggregate(0, (column, letter) => 26 * column + letter - 'A' + 1),
            value
        );
    }

    private XmlReader Open(string part) =>
        XmlReader.Create(
            package
                .Entries.First(entry =>
                    entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
                )
                .Open(),
            new XmlReaderSettings { CloseInput = true }
        );

    private IEnumerable<XElement> Elements(string part, string name)
    {
        using XmlReader xml = Open(part);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }
}
