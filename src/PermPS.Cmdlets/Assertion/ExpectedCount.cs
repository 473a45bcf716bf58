using System.Globalization;
using System.Management.Automation;
using System.Numerics;
using System.Text.RegularExpressions;

namespace PermPS.Cmdlets;

/// <summary>Compares an exact count with every digit that a test gives for it.</summary>
internal static partial class ExpectedCount
{
    /// <summary>From here on a double stands for several integers.</summary>
    private const double FirstAmbiguous = 1L << 53;

    /// <summary>A number with more digits was not printed from a double, so all of them are meant.</summary>
    private const int MostDigitsOfDouble = 17;

    /// <summary>
    /// A number as it was typed. PowerShell makes a double of a long literal, but keeps its text in the wrapper for as
    /// long as it is passed from one parameter to the next.
    /// </summary>
    /// <returns>Null for a double that has no text of its own.</returns>
    public static string? AsTyped(object expected)
    {
        if (Numbers.Unwrap(expected) is not (IConvertible number and (double or float)))
        {
            return ArrayReader.ToText(expected);
        }

        bool hasOwnText = expected is PSObject && expected.ToString() != new PSObject(number).ToString();
        return hasOwnText ? expected.ToString() : null;
    }

    /// <summary>For an expected value that is equal to the count within the rounding of a double.</summary>
    /// <returns>Null when the digits that would tell are lost.</returns>
    public static bool? HasDigitsOf(BigInteger count, object expected)
    {
        if (AsTyped(expected) is { } text && ComparedAsWritten(count, text) is { } agrees)
        {
            return agrees;
        }

        WideNumber number = Numbers.ToWide(expected, "BePermanent");
        if (number.Magnitude < FirstAmbiguous)
        {
            return new BigInteger(Math.Round((double)number)) == count;
        }

        bool isMeantRoughly = AsTyped(expected) is not null;
        return isMeantRoughly || (BigInteger)number == count ? true : null;
    }

    /// <returns>Null unless the text is an integer, or has more digits than a double.</returns>
    private static bool? ComparedAsWritten(BigInteger count, string text)
    {
        Match number = DecimalNumber().Match(text.Trim());
        string fraction = number.Groups["fraction"].Value;
        string digits = number.Groups["whole"].Value + fraction;
        Group power = number.Groups["power"];
        bool isInteger = fraction == "" && !power.Success;
        if (!number.Success || (!isInteger && digits.TrimStart('+', '-', '0').Length <= MostDigitsOfDouble))
        {
            return null;
        }

        // Both are scaled to integers, and may differ by half of the last place that was written.
        int lastPlace = (power.Success ? int.Parse(power.Value, CultureInfo.InvariantCulture) : 0) - fraction.Length;
        BigInteger unit = BigInteger.Pow(10, Math.Max(0, lastPlace));
        BigInteger written = BigInteger.Parse(digits, CultureInfo.InvariantCulture) * unit;
        return 2 * BigInteger.Abs(count * BigInteger.Pow(10, Math.Max(0, -lastPlace)) - written) <= unit;
    }

    [GeneratedRegex(@"^(?<whole>[-+]?[0-9]+)(\.(?<fraction>[0-9]*))?([eE](?<power>[-+]?[0-9]{1,7}))?$")]
    private static partial Regex DecimalNumber();
}
