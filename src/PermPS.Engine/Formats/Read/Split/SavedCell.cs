using System.Xml;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>A cell as the XML of a worksheet has it: a "c" element, with a formula in "f" and a value in "v".</summary>
/// <param name="Place">Such as B2.</param>
internal readonly record struct SavedCell(string Place, string? Type, bool HasFormula = false, string? Value = null)
{
    /// <summary>The last column of a sheet is XFD.</summary>
    private const int MostLetters = 3;
    private const int AlphabetLength = 26;

    public bool IsError => Type == "e";

    /// <summary>The result of such a formula is text, so an empty value counts as saved.</summary>
    private bool IsTextFormula => Type == "str";

    public static IEnumerable<SavedCell> In(XmlReader xml)
    {
        var cell = new SavedCell("", null);
        string? lastOpened = null;
        while (xml.Read())
        {
            lastOpened = xml.NodeType == XmlNodeType.Element ? xml.LocalName : lastOpened;
            switch (xml.NodeType, lastOpened)
            {
                case (XmlNodeType.Element, "c"):
                    cell = new SavedCell(xml.GetAttribute("r") ?? "", xml.GetAttribute("t"));
                    break;
                case (XmlNodeType.Element, "f"):
                    cell = cell with { HasFormula = true };
                    break;
                case (XmlNodeType.Element, "v") when cell.IsTextFormula:
                case (XmlNodeType.Text, "v" or "t"):
                    cell = cell with { Value = xml.Value };
                    break;
                case (XmlNodeType.EndElement, _) when xml.LocalName == "c":
                    yield return cell;
                    break;
            }
        }
    }

    public MatrixInputException Fault(string sheet, string cause)
    {
        string letters = string.Concat(Place.TakeWhile(char.IsAsciiLetterUpper).Take(MostLetters));
        int column = letters.Aggregate(0, (number, letter) => AlphabetLength * number + letter - 'A' + 1);
        int row = int.TryParse(Place.AsSpan(letters.Length), out int parsed) ? parsed : 0;
        return new MatrixInputException($"Cell {Quote(Place)} of sheet {Quote(sheet)} {cause}", row, column, Value);
    }
}
