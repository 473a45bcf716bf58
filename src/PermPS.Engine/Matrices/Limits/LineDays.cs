using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>The days that each line of a side covers: from its date to its LastDay, where it has one.</summary>
internal sealed class LineDays
{
    private readonly Period?[] periods;

    public LineDays(LineTags lines)
    {
        DateReading[]? lastDays = lines.Find(Rota.LastDayTag) is { } tag ? DateText.Read(tag.Values) : null;
        periods = [.. Enumerable.Range(0, lines.Count).Select(PeriodOf)];

        Period? PeriodOf(int line)
        {
            if (lines.DateOf(line) is not { } first)
            {
                return null;
            }

            return new Period(first, lastDays?[line].Date is { } last && last > first ? last : first);
        }
    }

    public bool HasLongTurns => Array.Exists(periods, period => period?.Days > 1);

    /// <summary>Each day that some line covers, once and in order.</summary>
    public DateOnly[] All => [.. Enumerable.Range(0, periods.Length).SelectMany(Of).Distinct().Order()];

    /// <returns>None for a line without a date.</returns>
    public IEnumerable<DateOnly> Of(int line) =>
        periods[line] is { } period ? Enumerable.Range(0, period.Days).Pulsing().Select(period.First.AddDays) : [];

    public int[] LinesOn(DateOnly day) =>
        [
            .. Enumerable
                .Range(0, periods.Length)
                .Where(line => periods[line]?.First <= day && day <= periods[line]?.Last),
        ];
}
