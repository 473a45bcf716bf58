using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PermPS.Kernels;
using PermPS.Numerics;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// Random levels G with P(G ≥ k) = (7/8)^k, at the price of one load for a whole vector of particles.
/// Slot j of M holds the quantile at (j + U) / M, and the slots are shuffled. Each step reads at a fresh uniform
/// offset, so each particle meets independent draws from the pool. Only the few slots that straddle two levels depend
/// on U, and <see cref="Redraw"/> renews those, which makes even chances below 1/M right on average.
/// </summary>
internal sealed class NoisePool
{
    /// <summary>Trades the time of a redraw against how long the same rare levels stay in the pool.</summary>
    public const int StepsBetweenRedraws = 2048;

    // A matching can stray onto n² entries, so the pool grows with n² to keep the chance of each fine enough.
    // The limits trade that fineness against room in the cache.
    private const long SlotsPerEntry = 8;
    private const int FewestSlots = 1 << 15;
    private const int MostSlots = 1 << 20;

    private static readonly ConcurrentDictionary<int, Layout> Layouts = new();

    private readonly Layout layout;
    private readonly byte[] draws;
    private int stepsSinceRedraw = StepsBetweenRedraws;

    /// <param name="lanes">How many particles read at each offset.</param>
    public NoisePool(int n, int lanes)
    {
        long wanted = Math.Clamp(SlotsPerEntry * n * n, FewestSlots, MostSlots);
        int slots = (int)BitOperations.RoundUpToPowerOf2((uint)wanted);
        layout = Layouts.GetOrAdd(slots, size => new Layout(size));
        draws = GC.AllocateUninitializedArray<byte>(Size + lanes);
        layout.Draws.CopyTo(draws, 0);
    }

    public int Size => layout.Draws.Length;

    /// <summary>G as a table would hold it. The start repeats after the end, so no window wraps.</summary>
    public ReadOnlySpan<byte> Draws => draws;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawSteps(Span<SweepStep> steps, RandomStream random)
    {
        if (stepsSinceRedraw >= StepsBetweenRedraws)
        {
            Redraw(random);
        }

        stepsSinceRedraw += steps.Length;
        var usedBits = new SweepStep(Offset: Size - 1, Toss: ~0);
        random.Fill(MemoryMarshal.Cast<SweepStep, ulong>(steps), Unsafe.BitCast<SweepStep, ulong>(usedBits));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Redraw(RandomStream random)
    {
        double width = 1.0 / Size;
        foreach ((int position, int slot) in layout.Straddlers)
        {
            double uniform = (slot + random.NextDouble()) * width;
            int leastLevel = Levels.FromTable(layout.Draws[position]);
            draws[position] = Levels.ToTable(Quantile(uniform, leastLevel));
        }

        draws.AsSpan(0, draws.Length - Size).CopyTo(draws.AsSpan(Size));
        stepsSinceRedraw = 0;
    }

    /// <summary>The deepest level that fits a table and whose activity exceeds the uniform.</summary>
    private static int Quantile(double uniform, int atLeast)
    {
        double[] activity = Levels.Activity;
        int level = atLeast;
        while (level < Levels.DeepestInTable && uniform < activity[level + 1])
        {
            level++;
        }

        return level;
    }

    /// <summary>What all pools of one size share: the shuffle, and the least level of each slot.</summary>
    private sealed class Layout
    {
        public Layout(int size)
        {
            int[] positions = [.. Enumerable.Range(0, size)];
            StreamKey.FromSeed(size).Open().Shuffle<int>(positions);
            Draws = new byte[size];
            var straddlers = new List<(int, int)>();
            int level = 0;
            for (int slot = size - 1; slot >= 0; slot--)
            {
                Draws[positions[slot]] = Levels.ToTable(level);
                int next = Quantile((double)slot / size, level);
                if (next != level)
                {
                    straddlers.Add((positions[slot], slot));
                }

                level = next;
            }

            Straddlers = [.. straddlers];
        }

        public byte[] Draws { get; }

        public (int Position, int Slot)[] Straddlers { get; }
    }
}
