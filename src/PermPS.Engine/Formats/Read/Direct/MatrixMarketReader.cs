using PermPS.Matrices;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>Reads Matrix Market files. Without a banner, the first entry shows the field.</summary>
internal sealed class MatrixMarketReader
{
    private readonly FieldReader lines;
    private readonly MatrixMarketHead head;
    private readonly MatrixBuilder builder = new();
    private readonly List<long> lineOfEntry = [];
    private readonly Action<string>? verbose;
    private readonly EntryMeaning meaning;
    private Action<string>? warnOnce;
    private string? field;

    private MatrixMarketReader(string text, ReadOptions options)
    {
        lines = new FieldReader(text);
        head = new MatrixMarketHead(lines);
        field = head.Field;
        meaning = head.Notes.Meaning(options.Meaning);
        warnOnce = options.Warning;
        verbose = options.Verbose;
    }

    public static Matrix Read(string text, ReadOptions options) => new MatrixMarketReader(text, options).Read();

    private Matrix Read()
    {
        if (head.IsArray)
        {
            ReadArray();
        }
        else
        {
            ReadCoordinates();
        }

        if (lines.Next())
        {
            string announced = $"Line {head.SizeLine} announces {head.EntryCount} entries";
            string cause = $"{announced}, but {Quote(lines.Line)} is one more.";
            throw new MatrixInputException(cause, lines.LineNumber, 1, lines.Line);
        }

        verbose?.Invoke($"Read Matrix Market, with the field {field ?? "real"} and the symmetry {head.Symmetry}.");
        Matrix matrix = builder.Build(head.RowCount, head.ColumnCount, field == "pattern" ? null : RefuseRepeat);
        return head.Notes.Describe(matrix.GivenAs(meaning), head.SizeLine);
    }

    private void ReadCoordinates()
    {
        for (int read = 0; read < head.EntryCount; read++)
        {
            MoveToEntry(read);
            Entry entry = ReadValue(first: 2);
            int row = (int)lines.Integer(0, "row", 1, head.RowCount);
            int column = (int)lines.Integer(1, "column", 1, head.ColumnCount);
            Add(row - 1, column - 1, entry);
        }
    }

    private void ReadArray()
    {
        int read = 0;
        for (int j = 0; read < head.EntryCount; j++)
        {
            int topOfTriangle = head.IsSkew ? j + 1 : j;
            for (int i = head.IsMirrored ? topOfTriangle : 0; i < head.RowCount; i++)
            {
                MoveToEntry(read);
                Add(i, j, ReadValue(first: 0));
                read++;
            }
        }

        // The diagonal that a skew array leaves out is 0, which is also a cost.
        for (int i = 0; head.IsSkew && i < head.RowCount; i++)
        {
            Add(i, i, new Entry(0));
        }
    }

    private void MoveToEntry(int read)
    {
        if (!lines.Next())
        {
            string cause = $"This line announces {head.EntryCount} entries, but the file ends after {read}.";
            throw new MatrixInputException(cause, head.SizeLine);
        }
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
        if (count == 0)
        {
            meaning.RefuseWithoutNumbers("a pattern", lines.LineNumber);
        }

        lines.Expect(first + count, head.IsArray ? what : $"a row, a column and {what}");
        return field switch
        {
            "pattern" => new Entry(1),
            "complex" => ReadComplex(first),
            "integer" => ReadInteger(first),
            "unsigned-integer" => ReadUnsigned(first),
            _ => lines.Number(first, meaning),
        };
    }

    private Entry ReadComplex(int first)
    {
        Entry real = lines.Number(first, meaning);
        Entry imaginary = lines.Number(first + 1, meaning);
        if (imaginary.IsZero)
        {
            return real;
        }

        return double.IsFinite(real.Real) && double.IsFinite(imaginary.Real)
            ? new Entry(real.Real, imaginary.Real)
            : throw lines.Fault(first, "The parts of a complex number must fit a double.");
    }

    private Entry ReadInteger(int first)
    {
        Entry entry = lines.Number(first, meaning);
        return entry.Real == Math.Floor(entry.Real)
            ? entry
            : throw lines.Fault(first, $"{Quote(lines[first])} is not an integer, as the banner says.");
    }

    private Entry ReadUnsigned(int first)
    {
        Entry entry = ReadInteger(first);
        return entry.Real >= 0
            ? entry
            : throw lines.Fault(first, $"{Quote(lines[first])} is negative, but the banner says unsigned.");
    }

    private void Add(int i, int j, Entry entry)
    {
        Entry mirrored = head.Symmetry switch
        {
            "skew-symmetric" => entry.Negate(),
            "hermitian" => entry.Conjugate(),
            _ => entry,
        };
        if (i == j && mirrored != entry)
        {
            warnOnce?.Invoke(
                $"Line {lines.LineNumber}: {Quote(lines.Line.Trim())} does not fit the diagonal of a "
                    + $"{head.Symmetry} matrix. It is read as it stands."
            );
            warnOnce = null;
        }

        int valueField = head.IsArray ? 0 : 2;
        builder.Add(i, j, lines.Weigh(entry, valueField, meaning));
        if (i != j && head.IsMirrored)
        {
            builder.Add(j, i, lines.Weigh(mirrored, valueField, meaning));
        }

        while (lineOfEntry.Count < builder.Count)
        {
            lineOfEntry.Add(lines.LineNumber);
        }
    }

    /// <summary>Some programs add repeated entries and others keep the last, so neither is safe to assume.</summary>
    private void RefuseRepeat(int earlier, int later)
    {
        string subject = head.IsMirrored ? "This entry or its mirror image" : "This entry";
        string cause = $"{subject} already stands on line {lineOfEntry[earlier]}. Keep one of the two.";
        throw new MatrixInputException(cause, lineOfEntry[later], 1);
    }
}
