using System.Text.Json;
using PermPS.Matrices;
using PermPS.Methods.Shared.Lattice;

namespace PermPS.Formats;

/// <summary>Reads Matrix Market files. Without a banner, the size line and the first entry show the layout and the field.</summary>
internal sealed class MatrixMarketReader
{
    private readonly FieldReader lines;
    private readonly MatrixBuilder builder = new();
    private readonly List<long> lineOfEntry = [];
    private Action<string>? warn;
    private string? layout,
        field;
    private string symmetry = "general";
    private int rows,
        columns;

    private MatrixMarketReader(string text, ReadOptions options) =>
        (lines, warn) = (new FieldReader(text, options.Cancellation), options.Warning);

    public static Matrix Read(string text, ReadOptions options) => new MatrixMarketReader(text, options).Read();

    private Matrix Read()
    {
        bool found;
        string[]? rowLabels = null,
            columnLabels = null;
        while ((found = lines.Next(comments: true)) && lines.IsComment)
        {
            (rowLabels, columnLabels) = (
                ReadLabels(MatrixMarketText.RowNote) ?? rowLabels,
                ReadLabels(MatrixMarketText.ColumnNote) ?? columnLabels
            );
            if (
                layout is null
                && lines.Line.AsSpan().TrimStart("% \t").StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase)
            )
            {
                ReadBanner();
            }
        }

        long expected = found ? ReadSize() : throw new MatrixInputException("The file has no size line."),
            sizeLine = lines.LineNumber,
            read = 0;
        int skipped = symmetry == "skew-symmetric" ? 1 : 0;
        for (int i = skipped, j = 0; lines.Next(); read++)
        {
            if (read == expected)
            {
                throw new MatrixInputException(
                    $"Line {sizeLine} announces {expected} entries, but {MatrixInputException.Quote(lines.Line)} is one more.",
                    lines.LineNumber,
                    1,
                    lines.Line
                );
            }

            if (layout == "coordinate")
            {
                Entry entry = ReadValue(2);
                Add((int)lines.Integer(0, "row", 1, rows) - 1, (int)lines.Integer(1, "column", 1, columns) - 1, entry);
                continue;
            }

            Add(i, j, ReadValue(0));
            if (++i == rows)
            {
                j++;
                i = symmetry == "general" ? 0 : j + skipped;
            }
        }

        return read < expected
                ? throw new MatrixInputException(
                    $"This line announces {expected} entries, but the file ends after {read}.",
                    sizeLine
                )
            : (rowLabels?.Length ?? rows) != rows || (columnLabels?.Length ?? columns) != columns
                ? throw new MatrixInputException(
                    "The comments above this line hold more or fewer labels than it has rows and columns.",
                    sizeLine
                )
            : builder.Build(rows, columns, field == "pattern" ? null : Repeated).Label(rowLabels, columnLabels);
    }

    private string[]? ReadLabels(string note)
    {
        try
        {
            return lines.Line.StartsWith(note, StringComparison.Ordinal)
                ? JsonSerializer
                    .Deserialize<string?[]>(lines.Line[note.Length..])
                    ?.Select(label => label ?? "")
                    .ToArray()
                : null;
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            throw new MatrixInputException(
                "The labels in this comment are not a JSON array of strings.",
                lines.LineNumber,
                inner: error
            );
        }
    }

    private void ReadBanner()
    {
        lines.Expect(5, "a banner such as '%%MatrixMarket matrix coordinate real general'");
        Word(1, "matrix");
        layout = Word(2, "coordinate", "array");
        field =
            layout == "array"
                ? Word(3, "real", "double", "integer", "complex")
                : Word(3, "real", "double", "integer", "complex", "pattern");
        symmetry = Word(4, "general", "symmetric", "skew-symmetric", "hermitian");
    }

    private string Word(int index, params string[] known) =>
        Array.Find(known, word => lines[index].Equals(word, StringComparison.OrdinalIgnoreCase))
        ?? throw lines.Fault(
            index,
            $"{MatrixInputException.Quote(lines[index])} is not one of: {string.Join(", ", known)}."
        );

    /// <returns>How many entries follow.</returns>
    private long ReadSize()
    {
        layout ??= lines.Count == 2 ? "array" : "coordinate";
        lines.Expect(
            layout == "array" ? 2 : 3,
            layout == "array" ? "the numbers of rows and columns" : "the numbers of rows, columns and entries"
        );
        rows = Limit.Rows.Check(lines.Integer(0, "number of rows", 0, long.MaxValue), lines.LineNumber);
        columns = Limit.Rows.Check(lines.Integer(1, "number of columns", 0, long.MaxValue), lines.LineNumber);
        if (symmetry != "general" && rows != columns)
        {
            throw lines.Fault(1, $"A {symmetry} matrix must be square, but this one is {rows} x {columns}.");
        }

        return Limit.Entries.Check(
            layout == "coordinate" ? lines.Integer(2, "number of entries", 0, long.MaxValue)
                : symmetry == "general" ? (long)rows * columns
                : rows * (rows + (symmetry == "skew-symmetric" ? -1L : 1L)) / 2,
            lines.LineNumber
        );
    }

    private Entry ReadValue(int first)
    {
        field ??= (lines.Count - first) switch
        {
            <= 0 => "pattern",
            1 => "real",
            _ => "complex",
        };
        (int count, string what) = field switch
        {
            "pattern" => (0, "no value"),
            "complex" => (2, "a real and an imaginary part"),
            _ => (1, "one value"),
        };
        lines.Expect(first + count, first == 0 ? what : $"a row, a column and {what}");

        Entry entry = count == 0 ? new Entry(1) : lines.Number(first);
        if (field == "complex" && lines.Number(first + 1) is { IsZero: false } imaginary)
        {
            return double.IsFinite(entry.Real) && double.IsFinite(imaginary.Real)
                ? new Entry(entry.Real, imaginary.Real)
                : throw lines.Fault(first, "The parts of a complex number must fit a double.");
        }

        return field == "integer" && entry.Real != Math.Floor(entry.Real)
            ? throw lines.Fault(
                first,
                $"{MatrixInputException.Quote(lines[first])} is not an integer, as the banner says."
            )
            : entry;
    }

    private void Add(int i, int j, Entry entry)
    {
        Entry mirrored = symmetry switch
        {
            "skew-symmetric" => entry.Negate(),
            "hermitian" => entry.Conjugate(),
            _ => entry,
        };
        if (i == j && mirrored != entry)
        {
            warn?.Invoke(
                $"Line {lines.LineNumber}: {MatrixInputException.Quote(lines.Line.Trim())} does not fit the diagonal of a {symmetry} matrix. It is read as it stands."
            );
            warn = null;
        }

        builder.Add(i, j, entry);
        if (i != j && symmetry != "general")
        {
            builder.Add(j, i, mirrored);
        }

        while (lineOfEntry.Count < builder.Count)
        {
            lineOfEntry.Add(lines.LineNumber);
        }
    }

    // Some programs add repeated entries and others keep the last, so neither is safe to assume.
    private void Repeated(int earlier, int later) =>
        throw new MatrixInputException(
            $"This entry{(symmetry == "general" ? "" : " or its mirror image")} already stands on line {lineOfEntry[earlier]}. Keep one of the two.",
            lineOfEntry[later],
            1
        );
}
