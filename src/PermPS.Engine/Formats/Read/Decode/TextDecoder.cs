using System.Text;
using System.Text.Unicode;

namespace PermPS.Formats;

/// <summary>Turns bytes into text: by a byte order mark, else as UTF-16 or UTF-8 where that fits, else in the Windows code page.</summary>
internal static class TextDecoder
{
    public static string Decode(ReadOnlySpan<byte> bytes, ReadOptions options)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when options.Encoding is { } given => given,
            _ when bytes[..Math.Min(bytes.Length, 400)].IndexOf((byte)0) is >= 0 and int zero
                    && bytes.Length % 2 == 0
                    && Zeros(bytes) => zero % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode,
            _ => Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(0) ?? CodePage(1252),
        };

        if (options.Encoding is null && encoding.IsSingleByte)
        {
            options.Warning?.Invoke(
                $"This is not UTF-8, so it is read as {encoding.WebName}. If labels look wrong, name the -Encoding."
            );
        }

        // Some old programs end a file with Ctrl+Z.
        string text = encoding
            .GetString(bytes.StartsWith(encoding.Preamble) ? bytes[encoding.Preamble.Length..] : bytes)
            .TrimStart('\uFEFF')
            .TrimEnd('\x1A');
        return text.IndexOf('\0') is >= 0 and int at
            ? throw new MatrixInputException(
                "This is not text: it holds a zero byte. If it is, name its -Encoding.",
                text.AsSpan(0, at).Count('\n') + 1
            )
            : text;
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

    private static Encoding CodePage(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);

    /// <summary>Digits and delimiters in UTF-16 leave every second byte zero.</summary>
    private static bool Zeros(ReadOnlySpan<byte> bytes) => 4 * bytes.Count((byte)0) >= bytes.Length;
}
