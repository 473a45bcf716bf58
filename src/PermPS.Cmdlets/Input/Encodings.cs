using System.Text;
using PermPS.Formats;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Reads an -Encoding: an object, a name, or the number of a code page.</summary>
internal static class Encodings
{
    public static Encoding? Find(object? given)
    {
        try
        {
            return Numbers.Unwrap(given) switch
            {
                null => null,
                Encoding encoding => encoding,
                var name => TextDecoder.Named(ArrayReader.ToText(name)),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new RefusalException(
                $"There is no encoding '{given}'. "
                    + "Give a name such as utf8 or windows-1250, or the number of a code page."
            );
        }
    }
}
