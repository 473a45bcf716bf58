using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>Finds the name that a user most likely meant.</summary>
internal static class Nearest
{
    /// <summary>A suggestion compares so many letters at most, which keeps it quick for any name.</summary>
    private const int ComparedLetters = 64;

    /// <summary>A name with more than one slip in so many letters is another name.</summary>
    private const int LettersPerSlip = 3;

    /// <summary>Names share a shorter start than this by chance.</summary>
    private const int ShortestStart = 3;

    /// <summary>Where no name is near, so many are listed.</summary>
    private const int MostListed = 4;

    /// <summary>
    /// "Did you mean ...?", or a few of the names where none is near, or nothing where there are none.
    /// </summary>
    public static string Suggest(string given, IEnumerable<string> names)
    {
        string[] known = [.. names];
        if (Find(given, known) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        string[] quoted = [.. known.Distinct().Take(MostListed + 1).Select(name => $"'{name}'")];
        string end = quoted.Length > MostListed ? "" : ".";
        return quoted.Length == 0 ? "" : $"Choose from {Wording.Some(quoted, MostListed)}{end}";
    }

    /// <returns>Null where no name is near.</returns>
    public static string? Find(string given, IEnumerable<string> names)
    {
        string wanted = Comparable(given);
        return names
            .Pulsing()
            .Where(name => AreNear(wanted, Comparable(name)))
            .MinBy(name => Distance(wanted, Comparable(name)));
    }

    private static bool AreNear(string first, string second)
    {
        (string shorter, string longer) = first.Length <= second.Length ? (first, second) : (second, first);
        bool isStart = shorter.Length >= ShortestStart && longer.StartsWith(shorter, StringComparison.Ordinal);

        // Any name may have one slip, unless that is all there is of it.
        int mostSlips = Math.Min(longer.Length - 1, Math.Max(1, longer.Length / LettersPerSlip));
        return isStart || Distance(first, second) <= mostSlips;
    }

    /// <summary>
    /// The fewest letters to add, drop, change or swap with the next to turn one text into the other.
    /// </summary>
    private static int Distance(string first, string second)
    {
        int[] beforePrevious = [];
        int[] previous = [.. Enumerable.Range(0, second.Length + 1)];
        for (int i = 1; i <= first.Length; i++)
        {
            int[] current = new int[second.Length + 1];
            current[0] = i;
            for (int j = 1; j <= second.Length; j++)
            {
                int changing = previous[j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                current[j] = Math.Min(changing, 1 + Math.Min(previous[j], current[j - 1]));
                bool isSwap = i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1];
                if (isSwap)
                {
                    current[j] = Math.Min(current[j], 1 + beforePrevious[j - 2]);
                }
            }

            (beforePrevious, previous) = (previous, current);
        }

        return previous[^1];
    }

    private static string Comparable(string name) => name[..Math.Min(name.Length, ComparedLetters)].ToUpperInvariant();
}
