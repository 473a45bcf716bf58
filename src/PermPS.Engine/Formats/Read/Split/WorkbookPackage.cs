using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>
/// Looks into an .xlsx file for what the workbook library does not tell: its unpacked size, and cells that it would
/// pass off as blank or 0.
/// </summary>
internal sealed class WorkbookPackage : IDisposable
{
    private const string Workbook = "xl/workbook.xml";

    private readonly ZipArchive package;

    public WorkbookPackage(Stream file)
    {
        package = new ZipArchive(file);
        SizeCap.CheckUnpacked(Zip.UnpackedSize(package), "workbook");
    }

    /// <summary>The cells with an error such as #N/A, or with a formula that was never calculated.</summary>
    public IEnumerable<MatrixInputException> BrokenCells(string sheet)
    {
        const string Advice = "Open the workbook in a spreadsheet program, recalculate it, and save it.";
        bool zerosArePlaceholders = AsksForCalculation();
        using XmlReader xml = Open(PartOf(sheet));
        foreach (SavedCell cell in SavedCell.In(xml))
        {
            Pulse.Count();
            if (cell.Value is null && (cell.HasFormula || cell.IsError))
            {
                yield return cell.Fault(sheet, $"has a formula but no saved value. {Advice}");
            }
            else if (cell.IsError)
            {
                yield return cell.Fault(sheet, $"holds the error {MatrixInputException.Quote(cell.Value)}.");
            }
            else if (cell.HasFormula && zerosArePlaceholders && cell.Value is "0" or "0.0" or "")
            {
                yield return cell.Fault(sheet, $"has a formula whose saved value is only a placeholder. {Advice}");
            }
        }
    }

    public void Dispose() => package.Dispose();

    /// <summary>A library that cannot calculate saves 0 for each formula, and leaves the work to Excel.</summary>
    private bool AsksForCalculation() =>
        Elements(Workbook, "calcPr").Any(element => (string?)element.Attribute("fullCalcOnLoad") is "1" or "true");

    private string PartOf(string sheet)
    {
        XElement listed = Elements(Workbook, "sheet").First(element => (string?)element.Attribute("name") == sheet);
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
