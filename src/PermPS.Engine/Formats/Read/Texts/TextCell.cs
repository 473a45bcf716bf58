namespace PermPS.Formats;

/// <summary>A cell as it was written, without outer spaces.</summary>
/// <param name="Line">Counted from 1, as in the source. The names of objects' properties have line 0.</param>
/// <param name="Column">Counted from 0.</param>
internal sealed record TextCell(string Text, long Line, int Column)
{
    public bool IsBlank => Text == "";

    public string Quoted => MatrixInputException.Quote(Text);

    public MatrixInputException Fault(string cause) => new(cause, Line, Column + 1, Text);
}
