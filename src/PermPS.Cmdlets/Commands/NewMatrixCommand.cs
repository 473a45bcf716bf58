using System.Management.Automation;
using PermPS.Formats;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>The families that <c>New-Matrix</c> makes.</summary>
public enum MatrixKind
{
    Random = 0,
    Ones = 1,
    Derangements = 2,
    Menage = 3,
    Grid = 4,
}

[Cmdlet(VerbsCommon.New, "Matrix")]
[OutputType(typeof(Matrix))]
public sealed class NewMatrixCommand : EngineCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public MatrixKind Kind { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [ValidateRange(0, int.MaxValue)]
    public int Size { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? Width { get; set; }

    [Parameter]
    [ValidateShare]
    public double? Fill { get; set; }

    [Parameter]
    public long? Seed { get; set; }

    protected override void ProcessRecord() => Emit(Size, () =>
        {
            if (Kind != MatrixKind.Random && (Fill, Seed) is not (null, null))
            {
                throw new RefusalException("-Fill and -Seed belong to the kind Random.");
            }

            if (Kind is MatrixKind.Derangements or MatrixKind.Menage && Width is not null)
            {
                throw new RefusalException($"A matrix of the kind {Kind} is square, so it takes no -Width.");
            }

            int width = Width ?? Size;
            long cells = (long)Size * width,
                seed = Seed ?? Random.Shared.Next(),
                ones = (long)Math.Round((Fill ?? 0.5) * cells);
            Limit.Rows.Check(Math.Max(Math.Max(Size, width), Kind == MatrixKind.Grid ? cells / 2 : 0));
            Limit.Entries.Check(Kind == MatrixKind.Random ? ones : cells);
            Matrix matrix = Kind switch
            {
                MatrixKind.Random => Families.Random(Size, width, ones, seed),
                MatrixKind.Ones => Families.Ones(Size, width),
                MatrixKind.Derangements => Families.Derangements(Size),
                MatrixKind.Menage => Families.Menage(Size),
                _ => Families.Grid(Size, width),
            };
            matrix.Name =
                $"{Kind} {Size}{(Width is null ? "" : $" x {width}")}{(Kind == MatrixKind.Random ? $" seed {seed}" : "")}";
            return matrix;
        });
}
