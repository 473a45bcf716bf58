using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>Perfect and near-perfect matchings of a complete graph, laid out for <see cref="JsvKernel"/>.</summary>
internal sealed class Matchings
{
    /// <summary>The most moves in one call of the kernel. Their random numbers should stay in the cache.</summary>
    private const int MovesPerCall = 4096;

    private readonly int n;
    private readonly int length;
    private readonly JsvKernel kernel;
    private readonly RandomStream random;
    private readonly IWorkContext context;
    private readonly byte[] particles;
    private readonly double[] uniforms = new double[MovesPerCall];

    /// <summary>Draws from η₀, under which "perfect" and each of the n² holes are equally likely.</summary>
    public Matchings(int n, int count, RandomStream random, IWorkContext context)
    {
        this.n = n;
        this.random = random;
        this.context = context;
        Count = count;
        kernel = new JsvKernel(n);
        length = kernel.ParticleLength;
        particles = new byte[count * length];
        for (int p = 0; p < count; p++)
        {
            context.Pulse();
            DrawFirst(this[p]);
        }
    }

    public int Count { get; }

    /// <summary>What <see cref="Hole"/> gives for a perfect matching: n², one past the last hole.</summary>
    public int NoHole => n * n;

    public Span<byte> this[int particle] => particles.AsSpan(particle * length, length);

    /// <summary>The hole (u, v) as u n + v, or <see cref="NoHole"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Hole(int particle)
    {
        int start = particle * length;
        int row = particles[start + 2 * n];
        return row == n ? NoHole : row * n + particles[start + row];
    }

    public bool IsPerfect(int particle) => Hole(particle) == NoHole;

    /// <summary>The product of the table over each permutation, the hole's pair included.</summary>
    public void Product(double[] table, Span<double> products) => kernel.Product(particles, table, products);

    /// <returns>The share of moves that were accepted.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Move(double[] activities, double[] holeWeights, int moves)
    {
        long accepted = 0;
        for (int movesLeft = moves; movesLeft > 0; movesLeft -= MovesPerCall)
        {
            int movesEach = Math.Min(movesLeft, MovesPerCall);
            int particlesPerCall = MovesPerCall / movesEach;
            for (int first = 0; first < Count; first += particlesPerCall)
            {
                int count = Math.Min(particlesPerCall, Count - first);
                Span<double> draws = uniforms.AsSpan(0, count * movesEach);
                foreach (ref double draw in draws)
                {
                    draw = random.NextDouble();
                }

                Span<byte> group = particles.AsSpan(first * length, count * length);
                accepted += kernel.Move(group, activities, holeWeights, draws);
                context.Pulse();
            }
        }

        return accepted / ((double)moves * Count);
    }

    private void DrawFirst(Span<byte> particle)
    {
        Span<byte> columnOf = particle[..n];
        Span<byte> rowOf = particle.Slice(n, n);
        for (int row = 0; row < n; row++)
        {
            columnOf[row] = (byte)row;
        }

        random.Shuffle(columnOf);
        for (int row = 0; row < n; row++)
        {
            rowOf[columnOf[row]] = (byte)row;
        }

        // Only the hole's row is kept, since the shuffle has given that row a random column.
        int hole = random.Next(NoHole + 1);
        particle[2 * n] = (byte)(hole / n);
    }
}
