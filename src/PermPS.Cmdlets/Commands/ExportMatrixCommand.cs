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

    private protected override object? Process(Matrix matrix)
    {
        string extension = System.IO.Path.GetExtension(Path).ToUpperInvariant();
        if (written || (Format is null && extension is ".XLSX" or ".XLS" or ".NPY" or ".JSON" or ".EDGES"))
        {
            throw new RefusalException(
                written
                    ? $"'{Path}' holds the first matrix, and a file has room for only one."
                    : "Export-Matrix writes .csv, .tsv and .mtx files."
            );
        }

        // Excel reads labels as UTF-8 only after a byte order mark.
        written = true;
        this.Save(Path, NoClobber, () => Format == MatrixFormat.MatrixMarket
            || (Format is null && extension is ".MTX" or ".MM")
                ? MatrixMarketText.Of(matrix)
            : MatrixWriter.Delimited(matrix, Delimiter?[0] ?? (extension == ".TSV" ? '\t' : ','), Cancellation)
                is var text
            && Ascii.IsValid(text)
                ? text
            : $"\uFEFF{text}");
        return null;
    }
}
