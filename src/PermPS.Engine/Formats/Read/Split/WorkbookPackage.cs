using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace PermPS.Formats;

/// <summary>
/// Looks into an .xlsx file for what the workbook library does not tell: its unpacked size, and cells that it would
/// pass off as blank.
/// </summary>
internal sealed class WorkbookPackage : IDisposable
{
    /// <summary>Far past the limit, and small enough that a sum of such sizes cannot overflow.</summary>
    private const long LargestCountedSize = 1L << 40;

    private readonly ZipArchive package;

    public WorkbookPackage(Stream file)
    {
        package = new ZipArchive(file);
        Limit.UnpackedBytes.Check(package.Entries.Sum(entry => Math.Clamp(entry.Length, 0, LargestCountedSize)));
    }

    /// <summary>Refuses a sheet with an error such as #N/A, or with a formula that was never calculated.</summary>
    public void CheckCells(string sheet, CancellationToken cancellation)
    {
        using XmlReader xml = Open(PartOf(sheet));
        foreach (SavedCell cell in SavedCell.In(xml))
        {
            cancellation.ThrowIfCancellationRequested();
            if (cell.Value is null && (cell.HasFormula || cell.IsError))
            {
                const string Advice = "Open the workbook in a spreadsheet program, and save it.";
                throw cell.Fault(sheet, $"has a formula but no saved value. {Advice}");
            }

            if (cell.IsError)
            {
                throw cell.Fault(sheet, $"holds the error {MatrixInputException.Quote(cell.Value)}.");
            }
        }
    }

    public void Dispose() => package.Dispose();

    private string PartOf(string sheet)
    {
        XElement listed = Elements("xl/workbook.xml", "sheet")
            .First(element => (string?)element.Attribute("name") == sheet);
        string id = listed.Attributes().First(attribute => attribute.Name.LocalName == "id").Value;
        XElement relationship = Elements("xl/_rels/workbook.xml.rels", "Relationship")
            .First(element => (string?)element.Attribute("Id") == id);
        string target = relationship.Attribute("Target")!.Value;
        return target.StartsWith('/') ? target[1..] : $"xl/{target}";
    }

    private XmlReader Open(string part)
    {
        ZipArchiveEntry found = package.Entries.First(entry =>
            entry.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
        );
        return XmlReader.Create(found.Open(), new XmlReaderSettings { CloseInput = true });
    }

    private IEnumerable<XElement> Elements(string part, string name)
    {
        using XmlReader xml = Open(part);
        return XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name);
    }
}
