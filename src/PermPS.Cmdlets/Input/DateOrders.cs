using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Cmdlets;

/// <summary>Reads -DayFirst and -MonthFirst.</summary>
internal static class DateOrders
{
    /// <returns>Null when neither is given.</returns>
    public static DateOrder? Of(bool dayFirst, bool monthFirst) =>
        (dayFirst, monthFirst) switch
        {
            (true, true) => throw new RefusalException("Give -DayFirst or -MonthFirst, not both."),
            (true, _) => DateOrder.DayFirst,
            (_, true) => DateOrder.MonthFirst,
            _ => null,
        };
}
