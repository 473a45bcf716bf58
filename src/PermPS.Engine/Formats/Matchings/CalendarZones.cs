using System.Text.RegularExpressions;
using Ical.Net.DataTypes;

namespace PermPS.Formats;

/// <summary>Deals with time zones that are known only to the program that wrote a calendar.</summary>
internal static partial class CalendarZones
{
    /// <summary>
    /// Takes names such as "Customized Time Zone" off their times, which then count as the clock showed them. That is
    /// all that is needed, unless they are to be turned into those of another zone.
    /// </summary>
    /// <param name="wanted">The user's zone, if any.</param>
    public static string WithoutUnknown(string unfolded, string? wanted)
    {
        if (wanted is not null && !IsKnown(wanted))
        {
            throw new MatrixInputException(
                $"There is no time zone {MatrixInputException.Quote(wanted)}. Give one such as Europe/Berlin."
            );
        }

        foreach (Match parameter in Zone().Matches(unfolded).DistinctBy(match => match.Value).ToList())
        {
            string name = parameter.Groups["name"].Value;
            if (IsKnown(name))
            {
                continue;
            }

            if (wanted is not null)
            {
                throw new MatrixInputException(
                    $"Its time zone {MatrixInputException.Quote(name)} is not known. Leave out -TimeZone."
                );
            }

            unfolded = Zone().Replace(unfolded, match => match.Value == parameter.Value ? "" : match.Value);
        }

        return unfolded;
    }

    private static bool IsKnown(string zone)
    {
        try
        {
            return CalDateTime.UtcNow.ToTimeZone(zone) is not null;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    [GeneratedRegex(""";TZID=(?:"(?<name>[^"\r\n]*)"|(?<name>[^;:\r\n]*))""")]
    private static partial Regex Zone();
}
