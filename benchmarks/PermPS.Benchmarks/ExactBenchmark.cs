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
/// Exact permanents on one thread, beside a plain Glynn loop, a peer (PERMPS_EXACT_PEER), FLINT (PERMPS_FLINT) and
/// another build (PERMPS_OTHER_BUILD). All take turns, and the best of each counts. Every answer is checked.
/// </summary>
internal static class ExactBenchmark
{
    /// <summary>A contestant that has taken this long gets no further turn.</summary>
    private const double EnoughSeconds = 2;
    private const int Turns = 7;

    /// <summary>FLINT takes seconds at this size, and four times as long for every two rows more.</summary>
    private const int LargestForFlint = 28;

    private const double LogTolerance = 1e-5;

    /// <summary>The units that stand for a sum too long to run.</summary>
    private const int TimedUnits = 64;

    private static readonly OtherBuild? Other = OtherBuild.FromEnvironment();

    public static void Run()
    {
        Weighted();
        ZeroOne();
        Array.ForEach(Peer.Folders(), Known);
        Forecast();
    }

    private static void Weighted()
    {
        Peer? peer = Peer.From("PERMPS_EXACT_PEER");
        var table = new Table("Matrix", "Ours, ms", "Plain loop / ours", "Peer / ours", "Other build / ours");
        foreach (int n in new[] { 24, 28 })
        {
            Matrix real = Engine.Random(n, n, random => new Entry(random.NextDouble()));
            Matrix complex = Engine.Random(n, n, random => new Entry(
                random.NextDouble() - 0.5,
                random.NextDouble() - 0.5
            ));
            Row($"real, n = {n}", real, Plain<double>, peer);
            Row($"complex, n = {n}", complex, Plain<Complex>, peer);
            Row($"1 to 8, n = {n}", Engine.Random(n, n, random => new Entry(random.Next(1, 9))), null, null);
        }

        void Row(string name, Matrix matrix, Func<Matrix, (double, double)>? plain, Peer? rival)
        {
            Clock.WarmUp(() => Engine.Exact(matrix));
            PermanentResult ours = Engine.Exact(matrix);
            double Checked((double Seconds, double Log) run) =>
                Math.Abs(run.Log - ours.LogValue) < LogTolerance
                    ? run.Seconds
                    : throw new InvalidDataException($"{run.Log} is not {ours.LogValue}.");

            double?[] best = Race(
                () => Engine.Exact(matrix).Elapsed.TotalSeconds,
                plain is null ? null : () => Checked(plain(matrix)),
                rival is null ? null : () => Checked(rival.Run(matrix)[0]),
                Other is null ? null : () => SecondsIfSame(Other.Exact(matrix), ours)
            );
            table.Row(name, 1000 * best[0], best[1] / best[0], best[2] / best[0], best[3] / best[0]);
        }
    }

    private static void ZeroOne()
    {
        Flint? flint = Flint.FromEnvironment();
        var table = new Table("0/1 matrix", "Kernel", "Ours, ms", "FLINT / ours", "Other build / ours");
        foreach (int n in new[] { 24, 28, 30, 32, 34 })
        {
            foreach (int percent in new[] { 25, 50, 80 })
            {
                Matrix matrix = Families.Random(n, n, n * n * percent / 100, 1);
                Clock.WarmUp(() => Engine.Exact(matrix));
                PermanentResult ours = Engine.Exact(matrix);
                double?[] best = Race(
                    () => Engine.Exact(matrix).Elapsed.TotalSeconds,
                    flint is null || n > LargestForFlint ? null : () => SecondsIfSame(flint.Run(matrix), ours),
                    Other is null ? null : () => SecondsIfSame(Other.Exact(matrix), ours)
                );
                table.Row(
                    $"n = {n}, {percent}% full",
                    ours.Kernel,
                    1000 * best[0],
                    best[1] / best[0],
                    best[2] / best[0]
                );
            }
        }
    }

    /// <summary>The least seconds of each contestant that is there.</summary>
    private static double?[] Race(params Func<double>?[] contestants)
    {
        List<double>[] times = Array.ConvertAll(contestants, _ => new List<double>());
        for (int turn = 0; turn < Turns; turn++)
        {
            foreach ((Func<double>? contestant, List<double> seconds) in contestants.Zip(times))
            {
                if (contestant is not null && seconds.Sum() < EnoughSeconds)
                {
                    seconds.Add(contestant());
                }
            }
        }

        return Array.ConvertAll(times, seconds => seconds.Min(each => (double?)each));
    }

    /// <summary>Integers must agree in every digit, and rounded values in their magnitudes.</summary>
    private static double SecondsIfSame((double Seconds, object Value) run, PermanentResult ours)
    {
        bool isSame = run.Value switch
        {
            double real => Math.Abs(Math.Log(Math.Abs(real)) - ours.LogValue) < LogTolerance,
            Complex complex => Math.Abs(Math.Log(complex.Magnitude) - ours.LogValue) < LogTolerance,
            var integer => integer.Equals(ours.Value),
        };
        return isSame ? run.Seconds : throw new InvalidDataException($"{run.Value} is not {ours.Value}.");
    }

    private static void Forecast()
    {
        var table = new Table("n", "Matrix", "1 core", "10 cores", "100 cores", "1,000 cores");
        foreach (int n in new[] { 40, 45, 50, 55 })
        {
            Row("real", Engine.Random(n, n, random => new Entry(random.NextDouble())), "Glynn");
            Row("0/1, half full", Families.Random(n, n, n * n / 2, 1), "ZeroTerms");

            void Row(string name, Matrix matrix, string algorithm)
            {
                double seconds = SecondsOfAllUnits(matrix, algorithm, units: 1 << (n - 25));
                IEnumerable<double> cores = Enumerable.Range(0, 4).Select(power => Math.Pow(10, power));
                table.Row([n, name, .. cores.Select(count => Wording.Duration(seconds / count))]);
            }
        }
    }

    /// <summary>Times small units from all over the sum, since those of a 0/1 matrix differ, and multiplies.</summary>
    private static double SecondsOfAllUnits(Matrix matrix, string algorithm, int units)
    {
        var context = new WorkContext(new RunSetup());
        BlockTask task = new Problem(matrix, new PermanentOptions(), Processor.Best).TaskOf(0);
        var method = (ExactMethod)MethodList.StoredAs(algorithm);
        BlockPlan plan = method.Build(task, method.Quote(task)!.Take().Recipe with { Units = units }, context);
        plan.Run(0, context);
        var random = new Random(1);
        IEnumerable<int> timed = Enumerable.Range(0, TimedUnits).Select(_ => random.Next(units));
        return units * timed.Average(unit => Clock.Seconds(() => plan.Run(unit, context)));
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
