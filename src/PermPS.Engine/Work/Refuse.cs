using PermPS.Numerics;

namespace PermPS.Work;

/// <summary>The refusals that several methods and questions share.</summary>
internal static class Refuse
{
    /// <summary>
    /// A day. A run whose forecast for one core is longer is more likely a mistake, and needs -Force.
    /// </summary>
    public const double LongestSeconds = 86_400;

    /// <param name="needs">The start of the message, up to the word "entries".</param>
    public static void UnlessNonNegative(Matrix matrix, string needs, string advice)
    {
        if (matrix.IsNonNegative)
        {
            return;
        }

        bool IsComplex(int index) => matrix.Imaginary(index) != 0;
        (int row, int column, int index) = matrix
            .Pattern.Entries()
            .First(entry => matrix.Real[entry.Index] < 0 || IsComplex(entry.Index));
        string fault =
            $"the one in row {row + 1}, column {column + 1} is {(IsComplex(index) ? "complex" : "negative")}";
        throw new RefusalException($"{needs} entries that are real and not negative, but {fault}. {advice}");
    }

    /// <param name="sampler">The method or the parameter that asks for draws of matchings.</param>
    public static void UnlessSamplingWorks(Matrix matrix, string sampler) =>
        UnlessNonNegative(
            matrix,
            $"{sampler} draws matchings in proportion to their weight, so it needs",
            "Use -Method Exact or Gurvits."
        );

    public static RefusalException Limits(string method) =>
        new($"{method} cannot honour the limits or rules of this matrix. Only Auto, Exact and Guided can.");

    public static void IfTooManyParticles(double particleBytes) =>
        MemoryBudget.Require(particleBytes, "This run", "Use fewer -Particles.");

    public static void IfTooLong(double seconds, string what, string advice, bool force)
    {
        if (seconds > LongestSeconds && !force)
        {
            string forecast = $"{what} would take about {Wording.Duration(seconds)} on one core";
            throw new RefusalException($"{forecast}. {advice}, or add -Force to start it anyway.");
        }
    }
}
