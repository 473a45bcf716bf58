using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>The leave of a rota's people within its period, gathered from any number of tables.</summary>
internal sealed class LeaveList(Team team, Period rota)
{
    private const int MostStrangersShown = 10;

    private readonly List<string> strangers = [];

    public Team Team => team;

    public List<Absence> Absences { get; } = [];

    public bool Concerns(Period leave) => leave.Overlaps(rota);

    public void Add(string who, Period leave)
    {
        foreach (string name in team.NamesIn(who))
        {
            if (team.Find(name) is { } person)
            {
                Absences.Add(new Absence(person, leave));
            }
            else
            {
                strangers.Add(name);
            }
        }
    }

    /// <returns>Null when all leave was that of people in the rota.</returns>
    public string? WarningAboutStrangers()
    {
        List<string> names = [.. strangers.Distinct(StringComparer.OrdinalIgnoreCase)];
        if (names.Count == 0)
        {
            return null;
        }

        // In a whole company's list, the few slips of the pen must come before the many who are in other teams.
        string[] described =
        [
            .. names
                .Pulsing()
                .OrderByDescending(team.Likeness)
                .Take(MostStrangersShown + 1)
                .Select(name =>
                    MatrixInputException.Quote(name) + (team.HasNear(name) ? $" ({team.Suggest(name)})" : "")
                ),
        ];
        string who = names.Count == 1 ? "someone who is" : $"{names.Count} people who are";
        return $"Passed over the leave of {who} not in -Person: {Wording.Some(described, MostStrangersShown)}";
    }
}
