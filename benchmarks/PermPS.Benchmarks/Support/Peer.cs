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

    /// <summary>Hands a matrix over as a Matrix Market file, which lasts as long as the call.</summary>
    public static T WithFile<T>(Matrix matrix, Func<string, T> use)
    {
        string file = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid()}.mtx");
        File.WriteAllText(file, matrix.MatrixMarket);
        try
        {
            return use(file);
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <returns>One pair for each line that the peer prints.</returns>
    public List<(double Seconds, double Log)> Run(Matrix matrix) =>
        [.. WithFile(matrix, file => Output(Command, file)).Split('\n').Select(ReadLine)];

    private static (double Seconds, double Log) ReadLine(string line)
    {
        string[] parts = line.Split(' ');
        double Number(int place) => double.Parse(parts[place], CultureInfo.InvariantCulture);
        return (Number(0), Number(1));
    }
}
