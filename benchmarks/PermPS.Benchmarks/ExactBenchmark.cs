using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Benchmarks;

/// <summary>
/// Exact permanents on one thread, beside a plain Glynn loop, a peer (PERMPS_EXACT_PEER) and PARI/GP. All take turns,
/// and the best of each counts.
/// </summary>
internal static class ExactBenchmark
{
    public static void Run()
    {
        Peer? peer = Peer.From("PERMPS_EXACT_PEER");
        var table = new Table("Matrix", "Ours, ms", "Plain loop / ours", "Peer / ours", "Ours / our real");
        foreach (int n in new[] { 24, 28 })
        {
            Matrix real = Engine.Random(n, n, random => new Entry(random.NextDouble())),
                binary = Families.Random(n, n, n * n * 4 / 5, 1);
            Matrix complex = Engine.Random(n, n, random => new Entry(
                random.NextDouble() - 0.5,
                random.NextDouble() - 0.5
            ));
            Clock.WarmUp(() => Array.ForEach([real, complex, binary], matrix => Engine.Exact(matrix)));
            foreach ((string name, Matrix matrix) in new[] { ("real", real), ("complex", complex), ("0/1", binary) })
            {
                double log = Engine.Exact(matrix).LogValue;
                double Checked((double Seconds, double Log) run) =>
                    Math.Abs(run.Log - log) < 1e-5
                        ? run.Seconds
                        : throw new InvalidDataException($"{run.Log} is not {log}.");
                double Ours(Matrix input) =>
                    Enumerable.Range(0, n == 24 ? 5 : 2).Min(_ => Engine.Exact(input).Elapsed.TotalSeconds);

                var turns = Enumerable
                    .Range(0, n == 24 ? 7 : 2)
                    .Select(turn =>
                        (
                            Ours: Ours(matrix),
                            Real: name == "0/1" ? Ours(real) : double.NaN,
                            Plain: name == "0/1" || (n > 24 && turn > 0)
                                ? double.PositiveInfinity
                                : Checked(name == "real" ? Plain<double>(matrix) : Plain<Complex>(matrix)),
                            Peer: name == "0/1"
                                ? (n == 24 && turn == 0 && Pari(matrix) is { } pari ? Checked(pari) : (double?)null)
                            : peer is null ? null
                            : Checked(peer.Run(matrix)[0])
                        )
                    )
                    .ToList();
                double ours = turns.Min(turn => turn.Ours);
                table.Row(
                    $"{name}, n = {n}",
                    1000 * ours,
                    name == "0/1" ? null : turns.Min(turn => turn.Plain) / ours,
                    turns.Min(turn => turn.Peer) / ours,
                    name == "0/1" ? ours / turns.Min(turn => turn.Real) : null
                );
            }
        }

        Console.WriteLine("\nFor 0/1 the peer is matpermanent of PARI/GP, if gp is installed.");
        Array.ForEach(Peer.Folders(), Known);
        Forecast();
    }

    /// <summary>Times one small unit from the middle of each sum, and multiplies.</summary>
    private static void Forecast()
    {
        var table = new Table("n", "1 core", "10 cores", "100 cores", "1,000 cores", "0/1 takes, times as long");
        foreach (int n in new[] { 40, 45, 50, 55 })
        {
            double Total(Matrix matrix, string algorithm)
            {
                var context = new WorkContext(new RunSetup());
                BlockPlan plan = new Problem(matrix, new PermanentOptions(), Processor.Best).Build(
                    0,
                    new Recipe(algorithm, 1 << (n - 25)),
                    context
                );
                return plan.Recipe.Units
                    * Clock.Median(
                        Enumerable
                            .Range(1, 7)
                            .Select(k => Clock.Seconds(() => plan.Run(plan.Recipe.Units / 3 + k, context)))
                    );
            }

            double real = Total(Engine.Random(n, n, random => new Entry(random.NextDouble())), "Glynn");
            table.Row([
                n,
                .. Enumerable.Range(0, 4).Select(power => Wording.Duration(real / Math.Pow(10, power))),
                Total(Families.Random(n, n, n * n / 2, 1), "ModularGlynn") / real,
            ]);
        }
    }

    /// <summary>Glynn's formula in Gray-code order, as a textbook has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Seconds, double Log) Plain<T>(Matrix matrix)
        where T : INumberBase<T>
    {
        int n = matrix.RowCount;
        T[][] twice =
        [
            .. Enumerable
                .Range(0, n)
                .Select(i => Enumerable.Range(0, n).Select(j => (T)matrix[i, j] + (T)matrix[i, j]).ToArray()),
        ];
        T[] sums =
        [
            .. Enumerable
                .Range(0, n)
                .Select(j => Enumerable.Range(0, n).Aggregate(T.Zero, (sum, i) => sum + (T)matrix[i, j])),
        ];
        var watch = Stopwatch.StartNew();
        T total = sums.Aggregate((product, sum) => product * sum);
        for (long step = 1; step < 1L << (n - 1); step++)
        {
            T[] row = twice[BitOperations.TrailingZeroCount(step)];
            T product = T.One;
            for (int j = 0; j < sums.Length; j++)
            {
                product *= sums[j] -= row[j];
                row[j] = -row[j];
            }

            total = product - total;
        }

        return (watch.Elapsed.TotalSeconds, Math.Log(Complex.CreateChecked(total).Magnitude) - (n - 1) * Math.Log(2));
    }

    private static (double Seconds, double Log)? Pari(Matrix matrix)
    {
        if (!File.Exists("/usr/bin/gp"))
        {
            return null;
        }

        string file = Path.GetTempFileName(),
            cells = string.Join(
                ';',
                Enumerable
                    .Range(0, matrix.RowCount)
                    .Select(i => string.Join(',', Enumerable.Range(0, matrix.RowCount).Select(j => matrix[i, j])))
            );
        File.WriteAllText(
            file,
            $"t = getwalltime(); p = matpermanent([{cells}]); print(getwalltime() - t, \" \", log(p)); quit\n"
        );
        double[] answer = Array.ConvertAll(Peer.Output("/usr/bin/gp", "-q", file).Split(' '), part =>
            double.Parse(part, CultureInfo.InvariantCulture)
        );
        File.Delete(file);
        return (answer[0] / 1000, answer[1]);
    }

    /// <summary>
    /// Every matrix that a folder's expected.csv lists with a Pattern column, from the file to the checked answer.
    /// </summary>
    private static void Known(string folder)
    {
        string[][] lines = [.. File.ReadLines(Path.Combine(folder, "expected.csv")).Select(line => line.Split(','))];
        if (lines[0] is [_, "Pattern", _, _, "LogPermanent"])
        {
            int right = 0;
            double seconds = Clock.Seconds(() =>
                right = lines
                    .Skip(1)
                    .Count(line =>
                        Math.Abs(
                            Engine.Exact(Peer.Find(line[0], line[1] == "true")!).LogValue
                                - double.Parse(line[4], CultureInfo.InvariantCulture)
                        ) < 1e-9
                    )
            );
            Console.WriteLine(
                $"{right} of {lines.Length - 1} known permanents are right, in {seconds:g3} s. "
                    + $"The process has peaked at {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB."
            );
        }
    }
}
