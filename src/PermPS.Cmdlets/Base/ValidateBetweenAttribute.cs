using System.Globalization;
using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>An open range, which unlike <see cref="ValidateRangeAttribute"/> also keeps out NaN, with advice for the user.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal class ValidateBetweenAttribute(double above, double below, string advice)
    : ValidateEnumeratedArgumentsAttribute
{
    protected override void ValidateElement(object element)
    {
        double value = LanguagePrimitives.ConvertTo<double>(element);
        if (!(value > above && value < below))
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
    : ValidateBetweenAttribute(-double.Epsilon, 1 + 3e-16, "Give a share from 0 to 1, such as 0.5 for half.");
