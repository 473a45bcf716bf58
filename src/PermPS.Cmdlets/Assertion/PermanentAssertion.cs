using System.Numerics;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Whether a result is an expected permanent, in the words of a failed test.</summary>
internal static class PermanentAssertion
{
    /// <summary>Why the assertion fails, or null if it holds. A result that is not reliable always fails.</summary>
    public static string? Failure(object? actual, object? expected, bool negate)
    {
        if (expected is null)
        {
            return "Give -BePermanent the expected value.";
        }

        if (Numbers.Unwrap(actual) is not PermanentResult result)
        {
            string given = actual is null ? "$null" : $"'{actual}'";
            return $"Expected a result of Get-Permanent, but got {given}.";
        }

        // The value of another result has no further digits to lose.
        object wanted = Numbers.Unwrap(expected) switch
        {
            PermanentResult { Value: double rounded } => (WideNumber)rounded,
            PermanentResult other => other.Value,
            _ => expected,
        };
        string shown = ExpectedCount.AsTyped(wanted) ?? ArrayReader.ToText(wanted);
        if (Agrees(result, wanted) is not { } agrees)
        {
            return $"The expected value {shown} is a double, which has too few digits to compare with "
                + $"{Describe(result)}. Put its digits in quotes.";
        }

        if (agrees != negate && result.IsReliable)
        {
            return null;
        }

        string expectation = $"{(negate ? "a permanent other than" : "the permanent")} {shown}";
        string origin = $"{result.Method}, seed {result.Seed}";
        string warnings = string.Join(' ', result.Warnings);
        return $"Expected {expectation}, but got {Describe(result)} ({origin}). {warnings}".TrimEnd();
    }

    /// <returns>Null when that cannot be told.</returns>
    private static bool? Agrees(PermanentResult result, object wanted)
    {
        WideComplex number = Numbers.Unwrap(wanted) switch
        {
            Complex complex => new WideComplex(complex.Real, complex.Imaginary),
            WideComplex wide => wide,
            _ => new WideComplex(Numbers.ToWide(wanted, "BePermanent"), 0),
        };
        if (!result.Allows(number))
        {
            return false;
        }

        bool hasDigits = Numbers.Unwrap(wanted) is not (Complex or WideComplex);
        return hasDigits && result.Value is BigInteger count ? ExpectedCount.HasDigitsOf(count, wanted) : true;
    }

    private static string Describe(PermanentResult result)
    {
        if (result.Value is BigInteger)
        {
            return $"exactly {result.Value}";
        }

        string range = $"from {ArrayReader.ToText(result.Lower)} to {ArrayReader.ToText(result.Upper)}";
        string confidence = result.IsExact ? "" : $" at {Wording.Confidence(result.Confidence)}";
        return $"{ArrayReader.ToText(result.Value)}, {range}{confidence}";
    }
}
