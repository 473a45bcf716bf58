using System.Globalization;
using System.Management.Automation;

namespace PermPS.Cmdlets;

/// <summary>An open range, which unlike <see cref="ValidateRangeAttribute"/> also keeps out NaN, with advice for the user.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ValidateBetweenAttribute(double above, double below, string advice) : ValidateEnumeratedArgumentsAttribute
{
    protected override void ValidateElement(object element)
    {
        double value = LanguagePrimitives.ConvertTo<double>(element);
        if (!(value > above && value < below))
        {
            throw new ValidationMetadataException(string.Create(CultureInfo.InvariantCulture, $"{value} is out of range. {advice}"));
        }
    }
}
