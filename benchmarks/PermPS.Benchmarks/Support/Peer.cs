using System.Diagnostics;
using System.Globalization;
using PermPS.Formats;

namespace PermPS.Benchmarks;

/// <summary>
/// Another program to time beside us, named by an environment variable. It gets a Matrix Market file, and prints its
/// own seconds and the logarithm of its answer.
/// </summary>
internal sealed record Peer(string Command)
{
    public static Peer? From(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } command ? new Peer(command) : null;

    /// <summary>The matrices in the folders that PERMPS_MATRICES lists, by file name.</summary>
    public static Matrix? Find(string file, bool pattern = false) =>
        Folders().Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists) is not { } path ? null
        : pattern ? MatrixFile.Read(path).ToPattern()
        : MatrixFile.Read(path);

    public static string[] Folders() =>
        (Environment.GetEnvironmentVariable("PERMPS_MATRICES") ?? "").Split(
            Path.PathSeparator,
            StringSplitOptions.RemoveEmptyEntries
        );

    public static string Output(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true }
        )!;
        return process.StandardOutput.ReadToEnd().Trim();
    }

    /// <returns>One pair for each line that the peer prints.</returns>
    public List<(double Seconds, double Log)> Run(Matrix matrix)
    {
        string file = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.mtx");
        File.WriteAllText(file, matrix.MatrixMarket);
        try
        {
            return
            [
                .. Output(Command, file)
                    .Split('\n')
                    .Select(line => line.Split(' '))
                    .Select(parts =>
                        (
                            double.Parse(parts[0], CultureInfo.InvariantCulture),
                            double.Parse(parts[1], CultureInfo.InvariantCulture)
                        )
                    ),
            ];
        }
        finally
        {
            File.Delete(file);
        }
    }
}
