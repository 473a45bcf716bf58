using System.Collections;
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

[Cmdlet(VerbsCommon.New, "Matrix", DefaultParameterSetName = nameof(Kind))]
[OutputType(typeof(Matrix))]
public sealed class NewMatrixCommand : EngineCmdlet
{
    private const double DefaultFill = 0.5;

    [Parameter(ParameterSetName = nameof(Kind), Mandatory = true, Position = 0)]
    public MatrixKind Kind { get; set; }

    [Parameter(ParameterSetName = nameof(Kind), Mandatory = true, Position = 1, ValueFromPipeline = true)]
    [ValidateRange(0, int.MaxValue)]
    public int Size { get; set; }

    [Parameter(ParameterSetName = nameof(Kind))]
    [ValidateRange(0, int.MaxValue)]
    public int? Width { get; set; }

    [Parameter(ParameterSetName = nameof(Kind))]
    [ValidateShare]
    public double? Fill { get; set; }

    [Parameter(ParameterSetName = nameof(Kind))]
    public long? Seed { get; set; }

    [Parameter(ParameterSetName = nameof(RowLabel), Mandatory = true)]
    [AnyList]
    public object[] RowLabel { get; set; } = [];

    [Parameter(ParameterSetName = nameof(RowLabel))]
    [ValidateNotNullOrEmpty]
    [AnyList]
    public object[]? ColumnLabel { get; set; }

    protected override void ProcessRecord() =>
        Emit(Size, ParameterSetName == nameof(RowLabel) ? CreateLabelled : Create);

    private static string[] Labels(object[] given, string parameter)
    {
        if (Array.Exists(given, label => Numbers.Unwrap(label) is IDictionary))
        {
            throw new RefusalException($"-{parameter} takes labels, and a hashtable is none. Give its .Keys.");
        }

        string[] labels = Array.ConvertAll(given, ArrayReader.ToText);
        if (labels.GroupBy(label => label).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new RefusalException($"-{parameter} has '{repeated.Key}' more than once. Give each its own label.");
        }

        return labels;
    }

    private Matrix CreateLabelled()
    {
        string[] rows = Labels(RowLabel, nameof(RowLabel));
        string[] columns = ColumnLabel is null ? rows : Labels(ColumnLabel, nameof(ColumnLabel));
        SizeCap.Entries.Check((long)rows.Length * columns.Length);
        return Families.Ones(rows.Length, columns.Length).Label(rows, columns);
    }

    private Matrix Create()
    {
        RefuseIdleParameters();
        int width = Width ?? Size;
        long cells = (long)Size * width;
        long ones = (long)Math.Round((Fill ?? DefaultFill) * cells);
        long seed = Seed ?? Random.Shared.Next();

        // The matrix of a board has a row for every second cell.
        long boardRows = Kind == MatrixKind.Grid ? cells / 2 : 0;
        SizeCap.Rows.Check(Math.Max(Math.Max(Size, width), boardRows));
        SizeCap.Entries.Check(Kind == MatrixKind.Random ? ones : cells);

        Matrix matrix = Kind switch
        {
            MatrixKind.Random => Families.Random(Size, width, ones, seed),
            MatrixKind.Ones => Families.Ones(Size, width),
            MatrixKind.Derangements => Families.Derangements(Size),
            MatrixKind.Menage => Families.Menage(Size),
            _ => Families.Grid(Size, width),
        };
        string shape = Width is null ? $"{Size}" : $"{Size} x {width}";
        matrix.Name = Kind == MatrixKind.Random ? $"{Kind} {shape} seed {seed}" : $"{Kind} {shape}";
        return matrix;
    }

    private void RefuseIdleParameters()
    {
        bool asksForChance = Fill is not null || Seed is not null;
        if (asksForChance && Kind != MatrixKind.Random)
        {
            throw new RefusalException("-Fill and -Seed belong to the kind Random.");
        }

        bool isAlwaysSquare = Kind is MatrixKind.Derangements or MatrixKind.Menage;
        if (isAlwaysSquare && Width is not null)
        {
            throw new RefusalException($"A matrix of the kind {Kind} is square, so it takes no -Width.");
        }
    }
}
