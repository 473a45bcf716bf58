using System.Management.Automation;
using System.Numerics;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Reads the many kinds of number that a script can hold.</summary>
internal static class Numbers
{
    /// <summary>The value inside a wrapper. A custom object stays wrapped, as its properties live there.</summary>
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    public static WideNumber ToWide(object value, string parameter)
    {
        try
        {
            WideNumber number = Unwrap(value) switch
            {
                WideNumber wide => wide,
                BigInteger integer => (WideNumber)integer,
                PermanentResult { Answer.Imaginary.IsZero: true } result => result.Answer.Value,
                string text => WideNumber.Parse(text),
                var other => LanguagePrimitives.ConvertTo<double>(other),
            };
            return double.IsFinite(number.Mantissa) ? number : throw new FormatException();
        }
        catch (Exception error) when (error is FormatException or OverflowException or InvalidCastException)
        {
            throw new RefusalException($"-{parameter} needs a finite real number, and '{value}' is none.");
        }
    }
}
