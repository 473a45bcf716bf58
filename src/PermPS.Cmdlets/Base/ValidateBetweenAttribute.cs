using System.Globalization;
using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>
/// An open range, which unlike <see cref="ValidateRangeAttribute"/> also keeps out NaN, with advice for the user.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal class ValidateBetweenAttribute(double above, double below, string advice)
    : ValidateEnumeratedArgumentsAttribute
{
    protected override void ValidateElement(object element)
    {
        double value = LanguagePrimitives.ConvertTo<double>(element);
        bool isInside = value > above && value < below;
        if (!isInside)
        {
            throw new ValidationMetadataException(
                string.Create(CultureInfo.InvariantCulture, $"{value} is out of range. {advice}")
            );
        }
    }
}

internal sealed class ValidateConfidenceAttribute()
    : ValidateBetweenAttribute(0, 1, "Give a share between 0 and 1, such as 0.95 for 95%.");

internal sealed class ValidateSecondsAttribute()
    : ValidateBetweenAttribute(0, double.PositiveInfinity, "Give a number of seconds above 0.");

/// <summary>From 0 to 1, both included.</summary>
internal sealed class ValidateShareAttribute()
    : ValidateBetweenAttribute(JustBelowZero, JustAboveOne, "Give a share from 0 to 1, such as 0.5 for half.")
{
    // The doubles next to 0 and 1, which make the open range a closed one.
    private const double JustBelowZero = -double.Epsilon;
    private const double JustAboveOne = 1 + 1.0 / (1L << 52);
}
