namespace PermPS.Numerics;

/// <summary>The request cannot be met. The message says why, and what to do instead.</summary>
internal sealed class RefusalException(string message) : Exception(message)
{
    /// <summary>A run whose forecast for one core is longer needs -Force.</summary>
    public const double LongestSeconds = 86_400;

    public const long ParticleBytes = 2_000_000_000;

    public static void CheckNonNegative(Matrix matrix, string needs, string advice)
    {
        if (!matrix.IsNonNegative)
        {
            int k = Enumerable.Range(0, matrix.NonZeroCount).First(k => matrix.Real[k] < 0 || matrix.Imaginary(k) != 0);
            string place =
                $"row {Array.FindIndex(matrix.Pattern.Start, start => start > k)}, column {matrix.Pattern.Column[k] + 1}";
            throw new RefusalException(
                $"{needs} entries that are real and not negative, but the one in {place} is {(matrix.Imaginary(k) != 0 ? "complex" : "negative")}. {advice}"
            );
        }
    }

    public static void CheckParticleMemory(double bytes)
    {
        if (bytes > ParticleBytes)
        {
            throw new RefusalException(
                FormattableString.Invariant(
                    $"This run needs {bytes / 1e9:0.0} GB, past the limit of {ParticleBytes / 1e9:0} GB of particle memory. Use fewer -Particles."
                )
            );
        }
    }

    public static void CheckForecast(double seconds, string what, string advice, bool force)
    {
        if (seconds > LongestSeconds && !force)
        {
            throw new RefusalException(
                $"{what} would take about {Wording.Duration(seconds)} on one core. {advice}, or add -Force to start it anyway."
            );
        }
    }
}
