using System.Text;
using System.Text.Unicode;

namespace PermPS.Formats;

/// <summary>
/// Turns bytes into text: by a byte order mark, else as UTF-16 or UTF-8 where that fits, else in the Windows code page.
/// </summary>
internal static class TextDecoder
{
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>Some old programs end a file with Ctrl+Z.</summary>
    private const char EndOfFile = '\x1A';

    private const int SystemCodePage = 0;
    private const int WesternCodePage = 1252;

    /// <summary>UTF-16 shows a zero byte at its first digit or delimiter, which should come within this many.</summary>
    private const int OpeningBytes = 400;

    public static string Decode(ReadOnlySpan<byte> bytes, ReadOptions options)
    {
        Encoding encoding = ByMark(bytes) ?? options.Encoding ?? UnmarkedUtf16(bytes) ?? Utf8OrCodePage(bytes);
        if (options.Encoding is null && encoding.IsSingleByte)
        {
            options.Warning?.Invoke(
                $"This is not UTF-8, so it is read as {encoding.WebName}. If labels look wrong, name the -Encoding."
            );
        }

        ReadOnlySpan<byte> content = bytes.StartsWith(encoding.Preamble) ? bytes[encoding.Preamble.Length..] : bytes;
        string text = encoding.GetString(content).TrimStart(ByteOrderMark).TrimEnd(EndOfFile);
        int zero = text.IndexOf('\0');
        if (zero >= 0)
        {
            int line = text.AsSpan(0, zero).Count('\n') + 1;
            throw new MatrixInputException(
                "This is not text: it holds a zero byte. If it is, name its -Encoding.",
                line
            );
        }

        return text;
    }

    /// <exception cref="ArgumentException">There is no such encoding.</exception>
    public static Encoding Named(string name) =>
        name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => Encoding.UTF8,
            "UTF16" => Encoding.Unicode,
            "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
            "UTF32" => Encoding.UTF32,
            _ when ushort.TryParse(name, out ushort number) => CodePage(number),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name),
        };

    private static Encoding? ByMark(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => null,
        };

    /// <summary>Digits and delimiters leave every second byte zero. Half of that share is taken as enough.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int firstZero = bytes[..Math.Min(bytes.Length, OpeningBytes)].IndexOf((byte)0);
        bool fits = firstZero >= 0 && bytes.Length % 2 == 0 && 4L * bytes.Count((byte)0) >= bytes.Length;
        if (!fits)
        {
            return null;
        }

        return firstZero % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
    }

    private static Encoding Utf8OrCodePage(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8
            : CodePagesEncodingProvider.Instance.GetEncoding(SystemCodePage) ?? CodePage(WesternCodePage);

    private static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);
}
