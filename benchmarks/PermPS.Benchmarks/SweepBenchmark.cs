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

/// <summary>The time of one particle's move, on one thread. Every row includes drawing the random offsets.</summary>
public class SweepBenchmark
{
    private const int Tile = SweepKernel.Tile,
        Tiles = 2;

    /// <summary>A multiple of n - 1 for each size.</summary>
    private const int Steps = 14 * 31 * 59;

    private const int Moves = Steps * Tile * Tiles;

    private readonly RandomStream random = StreamKey.FromSeed(1).Open();
    private readonly int[] offsets = new int[Steps];
    private SweepKernel[] specialised = [],
        general = [];
    private AlignedBuffer<byte> tiles;
    private NoisePool noise = null!;
    private byte[] levels = [],
        particles = [];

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
        noise = new NoisePool(N, Tiles * Tile);
        levels = [.. Enumerable.Range(0, general[0].TableLength).Select(_ => (byte)(random.Next(40) - 128))];
        particles = [.. Enumerable.Range(0, Tiles * Tile * N).Select(at => (byte)(at % N))];
        tiles = new AlignedBuffer<byte>(particles.Length);
        for (int at = 0; at < particles.Length; at++)
        {
            tiles.Span[at] = (byte)(at / Tile % N);
        }
    }

    /// <summary>
    /// The same move from the same tables and noise, a particle at a time, without branches or bounds checks.
    /// </summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = Moves)]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Scalar()
    {
        noise.DrawOffsets(offsets, random);
        nint n = N,
            stride = general[0].Stride;
        fixed (
            byte* all = particles,
                table = levels
        )
        fixed (sbyte* draws = noise.Draws)
        fixed (int* first = offsets)
        {
            for (nint p = 0; p < Tiles * Tile; p++)
            {
                byte* columns = all + p * n;
                nint hole = columns[n - 1];
                for (int* offset = first; offset < first + Steps; )
                {
                    sbyte* row = (sbyte*)table;
                    for (nint i = 0; i < n - 1; i++, row += stride)
                    {
                        nint held = columns[i],
                            swap = (held ^ hole) & ((nint)row[hole] - draws[*offset++ + p] - 1) >> 63;
                        columns[i] = (byte)(held ^ swap);
                        hole ^= swap;
                    }
                }

                columns[n - 1] = (byte)hole;
            }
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
        noise.DrawOffsets(offsets, random);
        for (int tile = 0; tile < Tiles; tile++)
        {
            kernel.Sweep(tiles.Span[(tile * kernel.TileLength)..], levels, noise.Draws[(tile * Tile)..], offsets);
        }
    }
}
