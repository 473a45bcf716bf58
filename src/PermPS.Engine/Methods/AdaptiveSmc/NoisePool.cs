using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using PermPS.Numerics;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>
/// Random levels G with P(G ≥ k) = (15/16)^k, at the price of one load for a whole vector of particles.
/// Slot j of M holds the quantile at (j + U) / M, and the slots are shuffled. Each step reads at a fresh uniform offset,
/// so each particle meets independent draws from the pool. Only the few slots that straddle two levels depend on U,
/// and <see cref="Redraw"/> renews those, which makes even chances below 1/M right on average.
/// </summary>
internal sealed class NoisePool
{
    private const int StepsBetweenRedraws = 256;

    private static readonly ConcurrentDictionary<int, Layout> Layouts = new();

    private readonly Layout layout;
    private readonly sbyte[] draws;
    private int stepsSinceRedraw = StepsBetweenRedraws;

    /// <summary>A matching can stray onto n² entries, so the pool grows with n² to keep the chance of each fine enough.</summary>
    public NoisePool(int n, int lanes)
    {
        layout = Layouts.GetOrAdd(
            (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(8L * n * n, 1 << 15, 1 << 20)),
            size => new Layout(size)
        );
        draws = GC.AllocateUninitializedArray<sbyte>(Size + lanes);
        layout.Draws.CopyTo(draws, 0);
    }

    public int Size => layout.Draws.Length;

    /// <summary>G - 128, to compare as signed bytes. The start repeats after the end, so a window never wraps.</summary>
    public ReadOnlySpan<sbyte> Draws => draws;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawOffsets(Span<int> offsets, RandomStream random)
    {
        if (stepsSinceRedraw >= StepsBetweenRedraws)
        {
            Redraw(random);
        }

        stepsSinceRedraw += offsets.Length;
        int mask = Size - 1,
            t = 0;
        for (; t + 2 < offsets.Length; t += 3)
        {
            ulong bits = random.NextBits();
            offsets[t] = (int)bits & mask;
            offsets[t + 1] = (int)(bits >> 21) & mask;
            offsets[t + 2] = (int)(bits >> 42) & mask;
        }

        for (; t < offsets.Length; t++)
        {
            offsets[t] = (int)random.NextBits() & mask;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Redraw(RandomStream random)
    {
        double width = 1.0 / Size;
        foreach ((int position, int slot) in layout.Straddlers)
        {
            draws[position] = (sbyte)(
                Quantile((slot + random.NextDouble()) * width, layout.Draws[position] + 128) - 128
            );
        }

        draws.AsSpan(0, draws.Length - Size).CopyTo(draws.AsSpan(Size));
        stepsSinceRedraw = 0;
    }

    private static int Quantile(double uniform, int atLeast)
    {
        double[] activity = Levels.Activity;
        int level = atLeast;
        while (level < byte.MaxValue && uniform < activity[level + 1])
        {
            level++;
        }

        return level;
    }

    private sealed class Layout
    {
        public Layout(int size)
        {
            int[] positions = [.. Enumerable.Range(0, size)];
            StreamKey.FromSeed(size).Open().Shuffle<int>(positions);
            Draws = new sbyte[size];
            var straddlers = new List<(int, int)>();
            for (int slot = size - 1, level = 0; slot >= 0; slot--)
            {
                Draws[positions[slot]] = (sbyte)(level - 128);
                int next = Quantile((double)slot / size, level);
                if (next != level)
                {
                    straddlers.Add((positions[slot], slot));
                }

                level = next;
            }

            Straddlers = [.. straddlers];
        }

        public sbyte[] Draws { get; }

        public (int Position, int Slot)[] Straddlers { get; }
    }
}
