using System.Management.Automation;
using System.Text;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Export, "Matrix", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportMatrixCommand : MatrixCmdlet
{
    private bool written;

    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0)]
    [SupportsWildcards]
    [Alias("P")] // As a prefix it would also fit PSPath.
    public string Path { get; set; } = "";

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true)]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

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

    private protected override object? Process(Matrix matrix)
    {
        if (written)
        {
            throw new RefusalException(
                $"'{LiteralPath ?? Path}' holds the first matrix, and a file has room for only one."
            );
        }

        string file = this.Target(Path, LiteralPath);
        string extension = System.IO.Path.GetExtension(file).ToUpperInvariant();
        bool isMatrixMarket = (Format ?? FormatBy(extension)) == MatrixFormat.MatrixMarket;
        if (Format is null && Delimiter is null && !isMatrixMarket)
        {
            this.CheckExtension(file, "CSV", ".csv", ".tsv", ".txt", ".dat");
        }

        written = true;
        string Text() => isMatrixMarket ? MatrixMarketText.Of(matrix) : DelimitedText(matrix, extension);
        this.Save(file, NoClobber, Force, Text);
        return null;
    }

    private static MatrixFormat FormatBy(string extension) =>
        extension switch
        {
            ".MTX" or ".MM" => MatrixFormat.MatrixMarket,
            ".XLSX" or ".XLS" or ".NPY" or ".NPZ" or ".JSON" or ".EDGES" or ".GZ" => throw new RefusalException(
                "Export-Matrix writes .csv, .tsv and .mtx files."
            ),
            _ => MatrixFormat.Csv,
        };

    private string DelimitedText(Matrix matrix, string extension)
    {
        char usual = extension == ".TSV" ? '\t' : ',';
        string text = MatrixWriter.Delimited(matrix, Delimiter?[0] ?? usual);

        // Excel reads labels as UTF-8 only after a byte order mark.
        return Ascii.IsValid(text) ? text : $"\uFEFF{text}";
    }
}
