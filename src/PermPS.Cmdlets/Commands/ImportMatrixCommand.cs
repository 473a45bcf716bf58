using System.Management.Automation;
using PermPS.Read;

namespace PermPS.Cmdlets;

[Cmdlet(VerbsData.Import, "Matrix", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Matrix))]
public sealed class ImportMatrixCommand : EngineCmdlet
{
    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    [Parameter]
    public SwitchParameter Pattern { get; set; }

    protected override void ProcessRecord()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string path in literal ? LiteralPath : Path)
        {
            foreach (string file in Attempt(path, () => literal ? [this.Resolve(path)] : this.Expand(path)) ?? [])
            {
                Emit(file, () => Read(file));
            }
        }
    }

    private Matrix Read(string file)
    {
        Matrix matrix = MatrixFile.Read(file, Cancellation);
        return Pattern ? matrix.ToPattern() : matrix;
    }
}
