using System.Management.Automation;
using System.Text;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Export, "Matrix", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportMatrixCommand : MatrixCmdlet
{
    private bool written;

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "PSPath", "LP")]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [AllowNull]
    [AllowEmptyCollection]
    [Alias("InputObject")]
    public override object? Matrix { get; set; }

    [Parameter]
    [ValidateSet(nameof(MatrixFormat.Csv), nameof(MatrixFormat.MatrixMarket))]
    public MatrixFormat? Format { get; set; }

    [Parameter]
    [ValidateSet(",", ";", "\t", "|")]
    public string? Delimiter { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private string Extension => System.IO.Path.GetExtension(Path).ToUpperInvariant();

    private protected override object? Process(Matrix matrix)
    {
        if (written)
        {
            throw new RefusalException($"'{Path}' holds the first matrix, and a file has room for only one.");
        }

        bool isMatrixMarket = (Format ?? FormatByExtension()) == MatrixFormat.MatrixMarket;
        written = true;
        this.Save(Path, NoClobber, Force, () => isMatrixMarket ? MatrixMarketText.Of(matrix) : DelimitedText(matrix));
        return null;
    }

    private MatrixFormat FormatByExtension() =>
        Extension switch
        {
            ".MTX" or ".MM" => MatrixFormat.MatrixMarket,
            ".XLSX" or ".XLS" or ".NPY" or ".NPZ" or ".JSON" or ".EDGES" or ".GZ" => throw new RefusalException(
                "Export-Matrix writes .csv, .tsv and .mtx files."
            ),
            _ => MatrixFormat.Csv,
        };

    private string DelimitedText(Matrix matrix)
    {
        char usual = Extension == ".TSV" ? '\t' : ',';
        string text = MatrixWriter.Delimited(matrix, Delimiter?[0] ?? usual, Cancellation);

        // Excel reads labels as UTF-8 only after a byte order mark.
        return Ascii.IsValid(text) ? text : $"\uFEFF{text}";
    }
}
