using System.Globalization;
using System.Security.Cryptography;
using PermPS.Matrices;
using PermPS.Model;
using PermPS.Numerics;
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
                bytes.Write(LimitsJson.OfNumbers(matrix.Limits));
            }

            if (matrix.Limits.HasRules)
            {
                WriteRules(bytes, RuleSet.Of(matrix));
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
        string limits = matrix.Limits.IsEmpty ? "" : $" with {(matrix.Limits.HasRules ? "rules" : "limits")}";
        return $"{matrix}{limits}, -Method {options.Method}{particles}{error}{confidence}";
    }

    /// <summary>
    /// What the rules come to, and not how they were worded. The order of the lines steers the methods.
    /// </summary>
    private static void WriteRules(BinaryWriter bytes, RuleSet rules)
    {
        bytes.Write(rules.Graph.IsOneGroup);
        foreach (int line in rules.Order)
        {
            Rule[] ofLine = rules.RulesOf(line);
            bytes.Write(line);
            bytes.Write(ofLine.Length);
            foreach (Rule rule in ofLine)
            {
                Pulse.Count(1 + rule.Pairs.Length);
                bytes.Write(rule.Least);
                bytes.Write(rule.Most);
                bytes.Write(rule.Pairs.Length);
                for (int place = 0; place < rule.Pairs.Length; place++)
                {
                    bytes.Write(rule.Pairs[place]);
                    bytes.Write(rule.SizeAt(place));
                }
            }
        }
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
