using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>
/// The array in a .npy file of version 1 to 3: booleans, integers, floats or complex numbers, in either byte order.
/// </summary>
internal sealed partial class NpyArray
{
    /// <summary>The header of a plain array has about a hundred bytes.</summary>
    private const int LongestHeader = 100_000;
    private const int ShownOfHeader = 100;
    private const int BytesPerLetter = 4;

    private readonly ArraySegment<byte> data;
    private readonly char kind;
    private readonly int itemSize;
    private readonly bool isBigEndian;
    private readonly bool isByColumns;

    public NpyArray(ArraySegment<byte> file)
    {
        (string header, int dataStart) = ReadHeader(file);
        GroupCollection order = Find(Order(), header, "is damaged");
        GroupCollection shape = Find(Sizes(), header, "does not give the dimensions");
        GroupCollection type = Find(Type(), header, "does not give a type of booleans or numbers that can be read");

        isByColumns = order["fortran"].Value == "True";
        long[] sizes = [.. shape["size"].Captures.Select(Number)];
        SizeCap limit = sizes.Length == 1 ? SizeCap.Entries : SizeCap.Rows;
        Shape = Array.ConvertAll(sizes, size => limit.Check(size));
        Count = Shape.Aggregate(1, (count, size) => SizeCap.Entries.Check((long)count * size));
        kind = type["kind"].Value[0];
        itemSize = (int)Number(type["size"]) * (kind == 'U' ? BytesPerLetter : 1);
        isBigEndian = type["order"].Value == ">";
        data = file[dataStart..];
        CheckLength();
    }

    public int[] Shape { get; }

    public int Count { get; }

    public bool IsBoolean => kind == 'b';

    /// <summary>The item with this number when the last dimension runs fastest, whatever the file's order.</summary>
    public Entry this[int index]
    {
        get
        {
            int stored = isByColumns ? ByColumns(index) : index;
            ReadOnlySpan<byte> item = data.AsSpan(stored * itemSize, itemSize);
            return kind switch
            {
                'f' => new Entry(Float(item)),
                'c' => new Entry(Float(item[..(itemSize / 2)]), Float(item[(itemSize / 2)..])),
                'b' => new Entry(item[0] == 0 ? 0 : 1),
                'S' or 'U' => throw new MatrixInputException("This array has the type of text, not of numbers."),
                _ => Entry.Of(new BigInteger(item, isUnsigned: kind == 'u', isBigEndian)),
            };
        }
    }

    public static bool IsMatrix(ArraySegment<byte> file) =>
        Sizes().Match(ReadHeader(file).Header).Groups["size"].Captures.Count == 2;

    /// <summary>An array of ASCII text, in either of NumPy's types for it.</summary>
    public string Text() => Encoding.Latin1.GetString(data).Replace("\0", "");

    private static (string Header, int DataStart) ReadHeader(ArraySegment<byte> file)
    {
        (int start, long length) = FindHeader(file);
        bool isWhole = length <= Math.Min(file.Count - start, LongestHeader);
        return isWhole ? (Encoding.Latin1.GetString(file.AsSpan(start, (int)length)), start + (int)length) : ("", 0);
    }

    /// <summary>Six bytes of magic and two of version come first, then the header's length, low byte first.</summary>
    private static (int Start, long Length) FindHeader(ReadOnlySpan<byte> file) =>
        file switch
        {
            [0x93, _, _, _, _, _, 1, _, _, _, ..] => (10, (long)new BigInteger(file[8..10], isUnsigned: true)),
            [0x93, _, _, _, _, _, 2 or 3, _, _, _, _, _, ..] => (
                12,
                (long)new BigInteger(file[8..12], isUnsigned: true)
            ),
            _ => throw new MatrixInputException("This is not a .npy file of version 1, 2 or 3."),
        };

    private static GroupCollection Find(Regex pattern, string header, string fault)
    {
        Match match = pattern.Match(header);
        if (!match.Success)
        {
            string shown = string.Concat(header.Trim().Take(ShownOfHeader).Where(letter => !char.IsControl(letter)));
            throw new MatrixInputException($"The header {fault}: {shown}");
        }

        return match.Groups;
    }

    private static long Number(Capture digits) => long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    private void CheckLength()
    {
        long expected = (long)Count * itemSize;
        if (data.Count != expected)
        {
            throw new MatrixInputException(
                $"A {string.Join(" x ", Shape)} array of this type has {expected} bytes of data, "
                    + $"but the file has {data.Count}."
            );
        }
    }

    private int ByColumns(int index)
    {
        int stored = 0;
        for (int dimension = Shape.Length - 1; dimension >= 0; dimension--)
        {
            (index, int place) = Math.DivRem(index, Shape[dimension]);
            stored = stored * Shape[dimension] + place;
        }

        return stored;
    }

    private double Float(ReadOnlySpan<byte> item)
    {
        Span<byte> bytes = stackalloc byte[item.Length];
        item.CopyTo(bytes);
        if (isBigEndian == BitConverter.IsLittleEndian)
        {
            bytes.Reverse();
        }

        return bytes.Length switch
        {
            sizeof(double) => MemoryMarshal.Read<double>(bytes),
            sizeof(float) => MemoryMarshal.Read<float>(bytes),
            _ => (double)MemoryMarshal.Read<Half>(bytes),
        };
    }

    [GeneratedRegex(
        """descr['"]\s*:\s*['"](?<order>[<>|=]?)"""
            + """(?=b1|[iu][1248]['"]|f[248]|c8|c16|[SU]3)(?<kind>.)(?<size>[0-9]|16)['"]"""
    )]
    private static partial Regex Type();

    [GeneratedRegex("""fortran_order['"]\s*:\s*(?<fortran>True|False)""")]
    private static partial Regex Order();

    [GeneratedRegex("""shape['"]\s*:\s*\(\s*((?<size>(?>[0-9]{1,18}))L?\s*(,\s*|(?=\))))*\)""")]
    private static partial Regex Sizes();
}
