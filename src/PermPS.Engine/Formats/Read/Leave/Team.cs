using System.Text;
using PermPS.Matrices;
using PermPS.Numerics;

namespace PermPS.Formats;

/// <summary>
/// Finds the people of a rota by their names as lists of leave have them: in any case, spacing or order.
/// </summary>
internal sealed class Team(IReadOnlyList<string> people)
{
    private readonly ILookup<string, int> byName = Enumerable
        .Range(0, people.Count)
        .ToLookup(person => Plain(people[person]), StringComparer.OrdinalIgnoreCase);

    /// <summary>True for a cell that names people of the team and nobody else.</summary>
    public bool Has(string text) => Find(NamesIn(text)[0]) is not null;

    /// <summary>The names in "Ann, Bob" or "Ann &amp; Bob" if all are known, and otherwise the whole text.</summary>
    public string[] NamesIn(string text)
    {
        string[] parts = text.Replace(" and ", ",").Split([',', ';', '&', '/', '+'], StringSplitOptions.TrimEntries);
        bool isList = parts.Length > 1 && Find(text) is null && Array.TrueForAll(parts, part => Find(part) is not null);
        return isList ? parts : [text];
    }

    /// <returns>Null for a stranger. "Lee, Ann" is Ann Lee.</returns>
    public int? Find(string name) =>
        Named(name)
        ?? Named(name.TrimEnd('.'))
        ?? (name.Split(',') is [var family, var first] ? Named($"{first} {family}") : null);

    public bool HasNear(string name) => Nearest.Find(name, people) is not null;

    public string Suggest(string name) => Nearest.Suggest(name, people);

    /// <summary>
    /// The greatest share of a name that it has in common with one of the team, at its start and its end.
    /// </summary>
    public double Likeness(string name)
    {
        static int Shared(IEnumerable<char> one, IEnumerable<char> other) =>
            one.Zip(other).TakeWhile(letters => letters.First == letters.Second).Count();
        int SharedEnds(string person) => Shared(name, person) + Shared(name.Reverse(), person.Reverse());
        return (double)people.Max(SharedEnds) / name.Length;
    }

    /// <summary>
    /// A Mac may save é as an e and an accent. Shorten cuts nothing here, but drops what Normalize would refuse.
    /// </summary>
    private static string Plain(string name)
    {
        string spaced = string.Join(' ', name.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
        return Ascii.IsValid(spaced)
            ? spaced
            : Wording.Shorten(spaced, spaced.Length).Normalize(NormalizationForm.FormKC);
    }

    private int? Named(string name) => byName[Plain(name)].Cast<int?>().FirstOrDefault();
}
