using System.Runtime.CompilerServices;
using PermPS.Numerics;

namespace PermPS.Methods.Shared.Smc;

/// <summary>Resamples in place: survivors stay where they are, and their extra offspring overwrite the dead.</summary>
internal sealed class Resampler(int count, Resampling resampling, RandomStream random)
{
    private readonly int[] offspring = new int[count],
        sources = new int[count + 2],
        targets = new int[count + 1];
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
        double position = random.NextDouble(),
            scale = count / sum;
        int placed = 0;
        for (int p = 0; p < count; p++)
        {
            position += weights[p] * scale;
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
            cumulative[p] = total += weights[p];
        }

        Array.Clear(offspring);
        for (int p = 0; p < count; p++)
        {
            offspring[random.Pick(cumulative)]++;
        }
    }

    /// <summary>Writes first and counts afterwards, because a branch on the offspring would be mispredicted half the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replace(IAnnealedParticles particles)
    {
        int dead = 0,
            copies = 0;
        for (int p = 0; p < count; p++)
        {
            int children = offspring[p],
                died = children == 0 ? 1 : 0;
            targets[dead] = sources[copies] = sources[copies + 1] = p;
            for (int child = 3; child < children; child++)
            {
                sources[copies + child - 1] = p;
            }

            dead += died;
            copies += children - 1 + died;
        }

        particles.Copy(sources.AsSpan(0, dead), targets.AsSpan(0, dead));
    }
}
