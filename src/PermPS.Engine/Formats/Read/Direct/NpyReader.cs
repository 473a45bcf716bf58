using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>Reads NumPy's .npy files, versions 1 to 3: booleans, integers, floats and complex numbers, in either order and byte order.</summary>
internal static partial class NpyReader
{
    public static Matrix Read(ArraySegment<byte> file, CancellationToken cancellation)
    {
        (int start, long length) = file.AsSpan() switch
        {
            [0x93, _, _, _, _, _, 1, _, var low, var high, ..] => (10, low | high << 8),
            [0x93, _, _, _, _, _, 2 or 3, _, var a, var b, var c, var d, ..] => (
                12,
                a + (b << 8) + (c << 16) + ((long)d << 24)
            ),
            _ => throw new MatrixInputException("This is not a .npy file of version 1, 2 or 3."),
        };
        string header =
            length <= Math.Min(file.Count - start, 100_000)
                ? Encoding.Latin1.GetString(file.AsSpan(start, (int)length))
                : "";
        (Match type, Match order, Match shape) = (Type().Match(header), Order().Match(header), Shape().Match(header));
        if (!type.Success || !order.Success || !shape.Success)
        {
            string cause =
                !order.Success ? "is damaged"
                : !shape.Success ? "does not give two dimensions"
                : "does not give a type of booleans or numbers that can be read";
            throw new MatrixInputException(
                $"The header {cause}: {new string([.. header.Trim().Take(100).Where(letter => !char.IsControl(letter))])}"
            );
        }

        int rows = Limit.Rows.Check(Number(shape.Groups[1])),
            columns = Limit.Rows.Check(Number(shape.Groups[2])),
            size = (int)Number(type.Groups[3]);
        ArraySegment<byte> data = file[(start + (int)length)..];
        long expected = (long)Limit.Entries.Check((long)rows * columns) * size;
        if (data.Count != expected)
        {
            throw new MatrixInputException(
                $"A {rows} x {columns} array of this type has {expected} bytes of data, but the file has {data.Count}."
            );
        }

        (char kind, bool bigEndian, bool byColumns) = (
            type.Groups[2].Value[0],
            type.Groups[1].Value == ">",
            order.Groups[1].Value == "True"
        );
        return MatrixBuilder.From(rows, columns, (i, j) =>
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<byte> cell = data.AsSpan((byColumns ? j * rows + i : i * columns + j) * size, size);
            Entry entry = kind switch
            {
                'f' => new Entry(Float(cell, bigEndian)),
                'c' => new Entry(Float(cell[..(size / 2)], bigEndian), Float(cell[(size / 2)..], bigEndian)),
                'b' => new Entry(cell[0] == 0 ? 0 : 1),
                _ => Entry.Of(new BigInteger(cell, isUnsigned: kind == 'u', bigEndian)),
            };
            return double.IsFinite(entry.Real) && double.IsFinite(entry.Imaginary)
                ? entry
                : throw new MatrixInputException($"The entry in row {i + 1}, column {j + 1} is NaN or infinite.");
        });
    }

    private static long Number(Group digits) => long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private static double Float(ReadOnlySpan<byte> cell, bool bigEndian)
    {
        Span<byte> bytes = stackalloc byte[cell.Length];
        cell.CopyTo(bytes);
        if (bigEndian == BitConverter.IsLittleEndian)
        {
            bytes.Reverse();
        }

        return bytes.Length switch
        {
            2 => (double)MemoryMarshal.Read<Half>(bytes),
            4 => MemoryMarshal.Read<float>(bytes),
            _ => MemoryMarshal.Read<double>(bytes),
        };
    }

    [GeneratedRegex("""descr['"]\s*:\s*['"]([<>|=]?)(?=b1|[iu][1248]['"]|f[248]|c8|c16)([biufc])([0-9]|16)['"]""")]
    private static partial Regex Type();

    [GeneratedRegex("""fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex Order();

    [GeneratedRegex("""shape['"]\s*:\s*\(\s*([0-9]{1,18})L?\s*,\s*([0-9]{1,18})L?\s*,?\s*\)""")]
    private static partial Regex Shape();
}
