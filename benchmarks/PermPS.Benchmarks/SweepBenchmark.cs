using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;
using PermPS.Kernels;
using PermPS.Methods.AdaptiveSmc;
using PermPS.Numerics;

namespace PermPS.Benchmarks;

/// <summary>One particle's move and its weighing, on one thread. Every row includes drawing the steps.</summary>
public class SweepBenchmark
{
    private const int Particles = 2 * SweepKernel.Tile;

    /// <summary>A multiple of n - 1 for each size.</summary>
    private const int Steps = 14 * 31 * 59;

    private const int Moves = Steps * Particles;

    private readonly RandomStream random = StreamKey.FromSeed(1).Open();
    private readonly SweepStep[] steps = new SweepStep[Steps];
    private readonly int[] counts = new int[Particles];
    private SweepKernel[] specialised = [];
    private SweepKernel[] general = [];
    private TossChances[] chances = [];
    private AlignedBuffer<byte> tiles;
    private NoisePool noise = null!;
    private byte[] levels = [];
    private byte[] particles = [];

    [Params(15, 32, 60)]
    public int N { get; set; }

    public static void Run()
    {
        bool Runs(string name) =>
            Enum.GetValues<InstructionSet>()
                .All(set => set <= Processor.Best || !name.StartsWith(set.ToString(), StringComparison.Ordinal));
        Console.WriteLine($"The best instruction set here is {Processor.Best}. Wider ones are left out.");
        BenchmarkRunner.Run<SweepBenchmark>(
            DefaultConfig
                .Instance.AddJob(
                    Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance)
                        .WithIterationTime(TimeInterval.FromMilliseconds(110))
                        .WithWarmupCount(2)
                        .WithIterationCount(8)
                )
                .AddDiagnoser(MemoryDiagnoser.Default)
                .AddFilter(new NameFilter(Runs))
                .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"))
        );
    }

    [GlobalSetup]
    public void Setup()
    {
        specialised = [.. Enum.GetValues<InstructionSet>().Select(set => new SweepKernel(set, N))];
        general = [.. Enum.GetValues<InstructionSet>().Select(set => new SweepKernel(set, N, specialise: false))];
        noise = new NoisePool(N, Particles);
        chances = [.. Enumerable.Repeat(Levels.Chances(Math.Sqrt(Levels.Ratio)), Steps / (N - 1))];
        levels = [.. Enumerable.Range(0, general[0].TableLength).Select(_ => (byte)random.Next(40))];
        particles = [.. Enumerable.Range(0, Particles * N).Select(at => (byte)(at % N))];
        tiles = new AlignedBuffer<byte>(particles.Length);
        for (int at = 0; at < particles.Length; at++)
        {
            tiles.Span[at] = (byte)(at / SweepKernel.Tile % N);
        }
    }

    /// <summary>
    /// The same move from the same tables and noise, a particle at a time, without branches or bounds checks.
    /// </summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = Moves)]
    public void Scalar()
    {
        noise.DrawSteps(steps, random);
        for (int p = 0; p < Particles; p++)
        {
            counts[p] = SweepOneParticle(p);
        }
    }

    [Benchmark(OperationsPerInvoke = Moves)]
    public void Portable() => Sweep(specialised[(int)InstructionSet.Portable]);

    [Benchmark(OperationsPerInvoke = Moves)]
    public void Avx2() => Sweep(specialised[(int)InstructionSet.Avx2]);

    [Benchmark(OperationsPerInvoke = Moves)]
    public void Avx2General() => Sweep(general[(int)InstructionSet.Avx2]);

    [Benchmark(OperationsPerInvoke = Moves)]
    public void Avx512() => Sweep(specialised[(int)InstructionSet.Avx512]);

    [Benchmark(OperationsPerInvoke = Moves)]
    public void Avx512General() => Sweep(general[(int)InstructionSet.Avx512]);

    private void Sweep(SweepKernel kernel)
    {
        noise.DrawSteps(steps, random);
        for (int first = 0; first < Particles; first += kernel.Width)
        {
            kernel.Sweep(tiles.Span[(first * N)..], levels, noise.Draws[first..], steps, chances, counts.AsSpan(first));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int SweepOneParticle(int p)
    {
        int last = N - 1;
        int stride = general[0].Stride;
        int quarters = (p / 4) << 30;
        int marked = 0;
        fixed (byte* columns = &particles[p * N])
        fixed (byte* table = levels)
        fixed (byte* draws = noise.Draws[p..])
        fixed (SweepStep* firstStep = steps)
        {
            int hole = columns[last];
            SweepStep* step = firstStep;
            foreach (TossChances chance in chances)
            {
                int* byMark = (int*)&chance;
                byte* row = table;
                for (int i = 0; i < last; i++, step++, row += stride)
                {
                    int held = columns[i];
                    int own = row[held];
                    int won = step->Toss + quarters < byMark[own & 1] ? 1 : 0;
                    int swap = (held ^ hole) & ((row[hole] - own - draws[step->Offset] - won - 1) >> 31);
                    columns[i] = (byte)(held ^ swap);
                    hole ^= swap;
                    marked += own & 1;
                }
            }

            columns[last] = (byte)hole;
        }

        return marked;
    }
}
