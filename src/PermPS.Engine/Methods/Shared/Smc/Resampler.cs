using System.Runtime.CompilerServices;
using PermPS.Numerics;

namespace PermPS.Methods.Shared.Smc;

/// <summary>Resamples in place: survivors stay where they are, and their extra offspring overwrite the dead.</summary>
internal sealed class Resampler(int count, Resampling resampling, RandomStream random)
{
    /// <summary>How many copies of each particle <see cref="Replace"/> lists before it knows of any need.</summary>
    private const int CopiesWrittenAhead = 2;

    private readonly int[] offspring = new int[count];
    private readonly int[] sources = new int[count + CopiesWrittenAhead];
    private readonly int[] targets = new int[count + 1];
    private double[]? cumulative;

    public void Resample(ReadOnlySpan<double> weights, double sum, IAnnealedParticles particles)
    {
        if (resampling == Resampling.Systematic)
        {
            Systematic(weights, sum);
        }
        else
        {
            Multinomial(weights);
        }

        Replace(particles);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Systematic(ReadOnlySpan<double> weights, double sum)
    {
        double position = random.NextDouble();
        double scale = count / sum;
        int placed = 0;
        for (int p = 0; p < count; p++)
        {
            position += weights[p] * scale;

            // The last particle takes whatever rounding has left over.
            int reached = p == count - 1 ? count : Math.Min((int)position, count);
            offspring[p] = reached - placed;
            placed = reached;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multinomial(ReadOnlySpan<double> weights)
    {
        cumulative ??= new double[count];
        double total = 0;
        for (int p = 0; p < count; p++)
        {
            total += weights[p];
            cumulative[p] = total;
        }

        Array.Clear(offspring);
        for (int p = 0; p < count; p++)
        {
            offspring[random.Pick(cumulative)]++;
        }
    }

    /// <summary>
    /// Lists each particle as dead and as copied, and then counts only the entries that were true,
    /// because a branch on the offspring would be mispredicted half the time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replace(IAnnealedParticles particles)
    {
        int dead = 0;
        int copies = 0;
        for (int p = 0; p < count; p++)
        {
            int children = offspring[p];
            int died = children == 0 ? 1 : 0;
            int copiesNeeded = children - 1 + died;
            targets[dead] = p;
            sources[copies] = p;
            sources[copies + 1] = p;
            for (int copy = CopiesWrittenAhead; copy < copiesNeeded; copy++)
            {
                sources[copies + copy] = p;
            }

            dead += died;
            copies += copiesNeeded;
        }

        particles.Copy(sources.AsSpan(0, dead), targets.AsSpan(0, dead));
    }
}
