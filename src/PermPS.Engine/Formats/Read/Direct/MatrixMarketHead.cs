using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>What stands above the entries of a Matrix Market file: the banner, our notes and the size line.</summary>
internal sealed class MatrixMarketHead
{
    private const int BannerWords = 5;

    private static readonly string[] NumberFields = ["real", "double", "integer", "unsigned-integer", "complex"];

    private readonly FieldReader lines;
    private string? layout;

    public MatrixMarketHead(FieldReader lines)
    {
        this.lines = lines;
        while (lines.Next(comments: true))
        {
            if (!lines.IsComment)
            {
                ReadSize();
                return;
            }

            ReadComment();
        }

        throw new MatrixInputException("The file has no size line.");
    }

    /// <summary>True when every value is listed, column by column, without its place.</summary>
    public bool IsArray => layout == "array";

    /// <summary>Null without a banner.</summary>
    public string? Field { get; private set; }

    public string Symmetry { get; private set; } = "general";

    /// <summary>True when one triangle stands for both.</summary>
    public bool IsMirrored => Symmetry != "general";

    public bool IsSkew => Symmetry == "skew-symmetric";

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    public int EntryCount { get; private set; }

    public long SizeLine { get; private set; }

    public MatrixMarketNotes Notes { get; } = new();

    private void ReadComment()
    {
        if (layout is null && FormatGuess.NamesMatrixMarket(lines.Line.AsSpan().TrimStart("% \t")))
        {
            ReadBanner();
        }

        Notes.Take(lines);
    }

    private void ReadBanner()
    {
        lines.Expect(BannerWords, "a banner such as '%%MatrixMarket matrix coordinate real general'");
        Word(1, "matrix");
        layout = Word(2, "coordinate", "array");
        Field = Word(3, IsArray ? NumberFields : [.. NumberFields, "pattern"]);
        Symmetry = Word(4, "general", "symmetric", "skew-symmetric", "hermitian");
    }

    private string Word(int index, params string[] known) =>
        Array.Find(known, word => lines[index].Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? throw lines.Fault(index, $"{Quote(lines[index])} is not one of: {string.Join(", ", known)}.");

    private void ReadSize()
    {
        SizeLine = lines.LineNumber;
        layout ??= lines.Count == 2 ? "array" : "coordinate";
        (int fields, string what) = IsArray ? (2, "rows and columns") : (3, "rows, columns and entries");
        lines.Expect(fields, $"the numbers of {what}");
        RowCount = SizeCap.Rows.Check(lines.Integer(0, "number of rows", 0), SizeLine);
        ColumnCount = SizeCap.Rows.Check(lines.Integer(1, "number of columns", 0), SizeLine);
        if (IsMirrored && RowCount != ColumnCount)
        {
            throw lines.Fault(1, $"A {Symmetry} matrix must be square, but this one is {RowCount} x {ColumnCount}.");
        }

        long listed = IsArray ? ValuesInArray() : lines.Integer(2, "number of entries", 0);
        EntryCount = SizeCap.Entries.Check(listed, SizeLine);
    }

    private long ValuesInArray()
    {
        if (!IsMirrored)
        {
            return (long)RowCount * ColumnCount;
        }

        long belowDiagonal = RowCount * (RowCount - 1L) / 2;
        return IsSkew ? belowDiagonal : belowDiagonal + RowCount;
    }
}
