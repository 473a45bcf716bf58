using unsafe MovePointer = delegate* <byte*, int, double*, double*, double*, int, int, int>;
using unsafe ProductPointer = delegate* <byte*, int, double*, double*, int, void>;

namespace PermPS.Kernels;

/// <summary>
/// Moves and weighs perfect and near-perfect matchings. A particle is 2n + 1 bytes: a permutation, its inverse,
/// and the row whose pair is the hole, or n for a perfect matching. Tables are n by n.
/// </summary>
[Kernels("Jsv", 2, 64)]
internal sealed unsafe partial class JsvKernel(int n)
{
    private readonly MovePointer move = FindMove(InstructionSet.Portable, n);
    private readonly ProductPointer product = FindProduct(InstructionSet.Portable, n);

    public string Name => Processor.KernelName(InstructionSet.Portable, n, IsSpecialised(n));

    public int ParticleLength => 2 * n + 1;

    /// <summary>
    /// Spends one uniform on each move: its leading bits pick one of the 2n vertices, and the rest decide by
    /// Metropolis.
    /// </summary>
    /// <returns>How many moves were accepted.</returns>
    public int Move(
        Span<byte> particles,
        ReadOnlySpan<double> activities,
        ReadOnlySpan<double> holeWeights,
        ReadOnlySpan<double> uniforms
    )
    {
        int count = particles.Length / ParticleLength;
        int movesEach = uniforms.Length / count;
        fixed (byte* first = particles)
        fixed (double* activity = activities[..(n * n)])
        fixed (double* holeWeight = holeWeights[..(n * n)])
        fixed (double* uniform = uniforms)
        {
            return move(first, count, activity, holeWeight, uniform, movesEach, n);
        }
    }

    /// <summary>The product of the table over each permutation, the hole's pair included.</summary>
    public void Product(ReadOnlySpan<byte> particles, ReadOnlySpan<double> table, Span<double> products)
    {
        fixed (byte* first = particles[..(products.Length * ParticleLength)])
        fixed (double* entries = table[..(n * n)])
        fixed (double* results = products)
        {
            product(first, products.Length, entries, results, n);
        }
    }
}
