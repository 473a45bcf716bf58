using System.Globalization;
using System.Security.Cryptography;
using PermPS.Matrices;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>Ties a checkpoint to its matrix and options. Names, labels, the seed and the time limit stay out. Stored folders depend on every byte of this.</summary>
internal static class Fingerprint
{
    public static string Of(Matrix matrix, PermanentOptions options)
    {
        using var hash = SHA256.Create();
        using (
            var bytes = new BinaryWriter(
                new BufferedStream(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
            )
        )
        {
            bytes.Write(options.Method.ToString());
            Array.ForEach(
                [options.Particles ?? 0, options.Target ?? 0, options.Confidence, matrix.RowCount, matrix.ColumnCount],
                bytes.Write
            );
            Array.ForEach(matrix.Pattern.Start, bytes.Write);
            for (int k = 0; k < matrix.NonZeroCount; k++)
            {
                Entry entry = matrix.At(k);
                bytes.Write(matrix.Pattern.Column[k]);
                bytes.Write(entry.Real);
                bytes.Write(entry.Imaginary + 0.0);
                bytes.Write(entry.Large?.ToString(CultureInfo.InvariantCulture) ?? "");
            }
        }

        return Convert.ToHexString(hash.Hash!);
    }

    public static string Describe(Matrix matrix, PermanentOptions options) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{matrix}, -Method {options.Method}{(options.Particles is { } particles ? $" -Particles {particles}" : "")}{(options.Target is { } target ? $" -RelativeError {target}" : "")} -Confidence {options.Confidence}"
        );
}
