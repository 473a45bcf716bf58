using System.Runtime.CompilerServices;
using PermPS.Kernels;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Published;

/// <summary>Perfect and near-perfect matchings of a complete graph, in the layout of <see cref="JsvKernel"/>.</summary>
internal sealed class Matchings
{
    private readonly int n,
        length;
    private readonly JsvKernel kernel;
    private readonly RandomStream random;
    private readonly IWorkContext context;
    private readonly byte[] particles;
    private readonly double[] uniforms = new double[4096];

    /// <summary>Draws from η₀, under which "perfect" and each of the n² holes are equally likely.</summary>
    public Matchings(int n, int count, RandomStream random, IWorkContext context)
    {
        (this.n, Count, this.random, this.context) = (n, count, random, context);
        kernel = new JsvKernel(n);
        length = kernel.ParticleLength;
        particles = new byte[count * length];
        for (int p = 0; p < count; p++)
        {
            context.Pulse();
            Span<byte> particle = this[p];
            for (int i = 0; i < n; i++)
            {
                particle[i] = (byte)i;
            }

            random.Shuffle(particle[..n]);
            for (int i = 0; i < n; i++)
            {
                particle[n + particle[i]] = (byte)i;
            }

            particle[2 * n] = (byte)(random.Next(n * n + 1) / n);
        }
    }

    public int Count { get; }

    public Span<byte> this[int particle] => particles.AsSpan(particle * length, length);

    /// <summary>The hole (u, v) as u n + v, or n² for a perfect matching.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Hole(int particle) =>
        particles[particle * length + 2 * n] is var u && u == n ? n * n : u * n + particles[particle * length + u];

    /// <summary>The product of the table over each permutation, the hole's pair included.</summary>
    public void Product(double[] table, Span<double> products) => kernel.Product(particles, table, products);

    /// <returns>The share of moves that were accepted.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Move(double[] activities, double[] holeWeights, int moves)
    {
        long accepted = 0;
        for (int left = moves; left > 0; left -= uniforms.Length)
        {
            int each = Math.Min(left, uniforms.Length),
                group = uniforms.Length / each;
            for (int first = 0; first < Count; first += group)
            {
                int count = Math.Min(group, Count - first);
                Span<double> draws = uniforms.AsSpan(0, count * each);
                foreach (ref double draw in draws)
                {
                    draw = random.NextDouble();
                }

                accepted += kernel.Move(
                    particles.AsSpan(first * length, count * length),
                    activities,
                    holeWeights,
                    draws
                );
                context.Pulse();
            }
        }

        return accepted / ((double)moves * Count);
    }
}
