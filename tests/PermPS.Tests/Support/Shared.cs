using System.Globalization;
using PermPS.Formats;

namespace PermPS.Tests;

/// <summary>
/// Matrices with known permanents, from a folder named shared beside the checkout. Without it their tests skip.
/// </summary>
internal static class Shared
{
    private static readonly string Folder = Path.GetFullPath(
        Path.Combine(AppContext.BaseDirectory, "../../../../../shared")
    );

    /// <param name="Value">As written: all digits of an integer, a float, or empty.</param>
    public sealed record Case(string File, bool Pattern, int Size, string Value, double Log)
    {
        public Matrix Read() => Pattern ? MatrixFile.Read(PathOf(File)).ToPattern() : MatrixFile.Read(PathOf(File));
    }

    public static string PathOf(string file)
    {
        Assert.SkipUnless(Directory.Exists(Folder), "There is no folder of reference matrices beside the checkout.");
        return Path.Combine(Folder, file);
    }

    public static IEnumerable<Case> Cases(string folder)
    {
        string[][] lines = [.. File.ReadLines(PathOf($"{folder}/expected.csv")).Select(line => line.Split(','))];
        return lines
            .Skip(1)
            .Select(line => lines[0].Zip(line).ToDictionary())
            .Select(row => new Case(
                $"{folder}/{row["File"]}",
                row.GetValueOrDefault("Pattern") == "true",
                int.Parse(row["Size"], CultureInfo.InvariantCulture),
                row["Permanent"],
                double.Parse(row["LogPermanent"], CultureInfo.InvariantCulture)
            ));
    }
}
