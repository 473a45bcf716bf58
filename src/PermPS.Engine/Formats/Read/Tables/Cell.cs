using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>
/// A place in a table, and what stands there. It is a class since the runtime has compiled queries over classes
/// already, while each query over a struct of ours would be compiled during the first read.
/// </summary>
internal sealed record Cell(TableRow Row, int Column)
{
    public CellKind Kind => Row.KindAt(Column);

    public Entry Entry => Row.Values.At(Column);

    /// <summary>Null for a number whose text was not worth keeping.</summary>
    public string? KeptText => Row.TextAt(Column);

    public string Text => KeptText ?? Entry.ToString();

    public bool IsBlank => Kind == CellKind.Blank;

    public bool IsMark => Kind is CellKind.Mark or CellKind.Answer;

    /// <summary>True for text that is no entry, and no broken or missing number either.</summary>
    public bool IsWord => Kind == CellKind.Text && !NumberText.IsBroken(Text);

    /// <summary>True for a word, and for an entry that could as well be one.</summary>
    public bool MayBeWord => IsWord || Kind is CellKind.Answer or CellKind.Ratio;

    public bool IsZero => Entry.IsZero;

    public bool IsBinary => Entry is { Real: 0 or 1, Imaginary: 0 };

    /// <summary>The value of a cell of digits alone, or else null.</summary>
    public long? Natural => Kind == CellKind.Number ? NumberText.Natural(Text) : null;

    /// <summary>The number from 1 that the cell's column has in the source.</summary>
    public int Place => Row.SourceColumn(Column) + 1;

    public MatrixInputException Fault(string cause) => new(cause, Row.Line, Place, Text);
}
