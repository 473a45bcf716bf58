using System.Globalization;
using System.Numerics;
using PermPS.Matrices;

namespace PermPS.Formats;

/// <summary>A value from a worksheet or a script as the text of a cell, the same in every culture.</summary>
internal static class ValueText
{
    public static string Of(object? value, bool showsSeconds) =>
        value switch
        {
            Complex number => new Entry(number.Real, number.Imaginary).ToString(),
            DateTime time => time.ToString(DateFormat(time, showsSeconds), CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string DateFormat(DateTime time, bool showsSeconds)
    {
        if (time.TimeOfDay == TimeSpan.Zero)
        {
            return "yyyy-MM-dd";
        }

        return showsSeconds ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd HH:mm";
    }
}
