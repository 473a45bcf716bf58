using System.Globalization;
using System.Security.Cryptography;
using PermPS.Matrices;
using PermPS.Work;

namespace PermPS.Run;

/// <summary>
/// Ties a checkpoint to its matrix and options. Names, labels, the seed and the time limit stay out.
/// Stored folders depend on every byte of this.
/// </summary>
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
            double[] numbers =
            [
                options.Particles ?? 0,
                options.Target ?? 0,
                options.Confidence,
                matrix.RowCount,
                matrix.ColumnCount,
            ];
            Array.ForEach(numbers, bytes.Write);
            WriteEntries(bytes, matrix);

            // A matrix with neither logarithms nor limits adds no byte for them.
            Array.ForEach(matrix.Logs ?? [], log => bytes.Write(log + 0.0));
            if (!matrix.Limits.IsEmpty)
            {
                bytes.Write(LimitsText.ToJson(matrix.Limits));
            }
        }

        return Convert.ToHexString(hash.Hash!);
    }

    /// <summary>The same for people.</summary>
    public static string Describe(Matrix matrix, PermanentOptions options)
    {
        string particles = options.Particles is null ? "" : $" -Particles {options.Particles}";
        string error = options.Target is null ? "" : FormattableString.Invariant($" -RelativeError {options.Target}");
        string confidence = FormattableString.Invariant($" -Confidence {options.Confidence}");
        string limits = matrix.Limits.IsEmpty ? "" : " with limits";
        return $"{matrix}{limits}, -Method {options.Method}{particles}{error}{confidence}";
    }

    private static void WriteEntries(BinaryWriter bytes, Matrix matrix)
    {
        Array.ForEach(matrix.Pattern.Start, bytes.Write);
        for (int k = 0; k < matrix.NonZeroCount; k++)
        {
            Entry entry = matrix.At(k);
            bytes.Write(matrix.Pattern.Column[k]);
            bytes.Write(entry.Real);

            // Adding zero turns -0 into 0.
            bytes.Write(entry.Imaginary + 0.0);
            bytes.Write(entry.Large?.ToString(CultureInfo.InvariantCulture) ?? "");
        }
    }
}
