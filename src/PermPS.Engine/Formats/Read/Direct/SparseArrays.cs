using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>Puts together a matrix from the arrays that SciPy's <c>save_npz</c> writes.</summary>
internal sealed class SparseArrays
{
    private readonly Dictionary<string, byte[]> arrays;
    private readonly ReadOptions options;
    private readonly NpyArray data;
    private readonly int rowCount;
    private readonly int columnCount;
    private readonly Dictionary<(int Row, int Column), Entry> entries = [];

    private SparseArrays(Dictionary<string, byte[]> arrays, ReadOptions options)
    {
        this.arrays = arrays;
        this.options = options;
        data = Array("data");
        NpyReader.CheckType(data, options);
        NpyArray shape = Array("shape");
        Require(shape.Count == 2, "it does not have two dimensions");
        rowCount = SizeCap.Rows.Check(Index(shape, 0));
        columnCount = SizeCap.Rows.Check(Index(shape, 1));
    }

    public static Matrix Read(Dictionary<string, byte[]> arrays, ReadOptions options) =>
        new SparseArrays(arrays, options).Read();

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new MatrixInputException($"This sparse matrix cannot be read: {fault}.");
        }
    }

    private static long Integer(NpyArray array, long at)
    {
        Require(at < array.Count, "one of its arrays is too short");
        double value = array[(int)at].Real;
        Require(double.IsInteger(value) && Math.Abs(value) <= int.MaxValue, "an index is no integer that fits");
        return (long)value;
    }

    private static long Index(NpyArray array, long at)
    {
        long value = Integer(array, at);
        Require(value >= 0, "an index is negative");
        return value;
    }

    private static Entry Sum(Entry first, Entry second)
    {
        bool areIntegers = new[] { first, second }.All(entry => entry.Imaginary == 0 && double.IsInteger(entry.Real));
        Entry sum = areIntegers
            ? Entry.Of(first.Integer + second.Integer)
            : new Entry(first.Real + second.Real, first.Imaginary + second.Imaginary);
        Require(areIntegers || (double.IsFinite(sum.Real) && double.IsFinite(sum.Imaginary)), "a sum is infinite");
        return sum;
    }

    private Matrix Read()
    {
        string format = Array("format").Text();
        options.Verbose?.Invoke($"Read a sparse matrix in SciPy's format {MatrixInputException.Quote(format)}.");
        Action addAll = format switch
        {
            "csr" => () => AddCompressed(rowCount, (row, column, at) => Add(row, column, at)),
            "csc" => () => AddCompressed(columnCount, (column, row, at) => Add(row, column, at)),
            "bsr" => AddBlocks,
            "coo" => AddCoordinates,
            "dia" => AddDiagonals,
            _ => () => Require(false, "its format is none of csr, csc, bsr, coo and dia"),
        };
        addAll();
        bool mayBePadded = format is "bsr" or "dia" && entries.Values.Any(entry => entry.IsZero);
        Require(!(options.ReadsLogs && mayBePadded), $"in {format} a 0 could be a pair or padding, so save it as csr");
        var builder = new MatrixBuilder();
        foreach (((int row, int column), Entry entry) in entries)
        {
            builder.Add(row, column, NpyReader.Weigh(entry, row, column, options));
        }

        return builder.Build(rowCount, columnCount).GivenAs(options.Meaning);
    }

    private NpyArray Array(string name)
    {
        Require(arrays.ContainsKey(name), $"it has no array '{name}'");
        return new NpyArray(arrays[name]);
    }

    /// <param name="add">Told the line, the place within it, and the number of the item.</param>
    private void AddCompressed(int lineCount, Action<long, long, long> add)
    {
        NpyArray starts = Array("indptr");
        NpyArray places = Array("indices");
        Require(starts.Count == lineCount + 1, "'indptr' does not fit its shape");
        for (int line = 0; line < lineCount; line++)
        {
            long start = Index(starts, line);
            long end = Index(starts, line + 1);
            Require(start <= end, "'indptr' does not rise");
            for (long at = start; at < end; at++)
            {
                add(line, Index(places, at), at);
            }
        }
    }

    private void AddBlocks()
    {
        Require(data.Shape is [_, > 0, > 0], "its blocks have no size");
        int height = data.Shape[1];
        int width = data.Shape[2];
        AddCompressed(rowCount / height, (blockRow, blockColumn, block) =>
        {
            for (long k = 0; k < (long)height * width; k++)
            {
                Add(blockRow * height + k / width, blockColumn * width + k % width, block * height * width + k);
            }
        });
    }

    private void AddCoordinates()
    {
        // Newer files stack the rows and the columns in one array.
        bool isStacked = arrays.ContainsKey("coords");
        NpyArray rows = Array(isStacked ? "coords" : "row");
        NpyArray columns = isStacked ? rows : Array("col");
        long firstColumn = isStacked ? data.Count : 0;
        Require(columns.Count == firstColumn + data.Count, "its arrays differ in length");
        for (int at = 0; at < data.Count; at++)
        {
            Add(Index(rows, at), Index(columns, firstColumn + at), at);
        }
    }

    /// <summary>Each diagonal is stored by column, and padded where it leaves the matrix.</summary>
    private void AddDiagonals()
    {
        NpyArray offsets = Array("offsets");
        Require(data.Shape.Length == 2 && data.Shape[0] == offsets.Count, "'offsets' does not fit its data");
        int length = data.Shape[1];
        for (int diagonal = 0; diagonal < offsets.Count; diagonal++)
        {
            long offset = Integer(offsets, diagonal);
            long end = Math.Min(Math.Min(length, columnCount), rowCount + offset);
            for (long column = Math.Max(0, offset); column < end; column++)
            {
                Add(column - offset, column, (long)diagonal * length + column);
            }
        }
    }

    /// <summary>SciPy adds the items that stand at one place, and for booleans that is "or".</summary>
    private void Add(long row, long column, long at)
    {
        Pulse.Count();
        Require(row < rowCount && column < columnCount, "an index lies outside its shape");
        Require(at < data.Count, "'data' is too short");
        (int Row, int Column) place = ((int)row, (int)column);
        Entry entry = data[(int)at];
        if (entries.TryGetValue(place, out Entry earlier))
        {
            Entry sum = Sum(earlier, entry);
            entry = data.IsBoolean && !sum.IsZero ? new Entry(1) : sum;
        }

        entries[place] = entry;
    }
}
