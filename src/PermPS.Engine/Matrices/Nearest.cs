using PermPS.Numerics;

namespace PermPS.Matrices;

/// <summary>Finds the name that a user most likely meant.</summary>
internal static class Nearest
{
    /// <summary>A suggestion compares so many letters at most, which keeps it quick for any name.</summary>
    private const int ComparedLetters = 64;

    /// <summary>The sentence "Did you mean ...?", or nothing where there are no names.</summary>
    public static string Suggest(string given, IEnumerable<string> names)
    {
        string wanted = Comparable(given);
        string? nearest = names.Pulsing().MinBy(name => Distance(wanted, Comparable(name)));
        return nearest is null ? "" : $"Did you mean '{nearest}'?";
    }

    /// <summary>The fewest letters to add, drop or change to turn one text into the other (Levenshtein).</summary>
    private static int Distance(string first, string second)
    {
        int[] previous = [.. Enumerable.Range(0, second.Length + 1)];
        for (int i = 1; i <= first.Length; i++)
        {
            int[] current = new int[second.Length + 1];
            current[0] = i;
            for (int j = 1; j <= second.Length; j++)
            {
                int changing = previous[j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1);
                current[j] = Math.Min(changing, 1 + Math.Min(previous[j], current[j - 1]));
            }

            previous = current;
        }

        return previous[^1];
    }

    private static string Comparable(string name) => name[..Math.Min(name.Length, ComparedLetters)].ToUpperInvariant();
}
