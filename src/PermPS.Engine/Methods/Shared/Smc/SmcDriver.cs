using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PermPS.Methods.Shared.Lattice;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Smc;

/// <summary>Particles with a sequence of targets and a move that keeps each target.</summary>
internal interface IAnnealedParticles
{
    int Count { get; }

    bool AtLastTarget { get; }

    /// <summary>Steps to the next target, and multiplies each weight by the new target over the old.</summary>
    /// <returns>A factor that all particles share, which was left out of the weights.</returns>
    WideNumber Reweight(Span<double> weights);

    void Copy(ReadOnlySpan<int> sources, ReadOnlySpan<int> targets);

    void Move(ReadOnlySpan<double> weights);
}

/// <summary>Reweights, resamples and moves, stage by stage. Every annealed SMC method runs on it.</summary>
/// <param name="threshold">Resample when the effective sample size falls below this share of the particles.</param>
internal sealed class SmcDriver(
    IAnnealedParticles particles,
    RandomStream random,
    Resampling resampling,
    double threshold = SmcDriver.DefaultThreshold
)
{
    public const double DefaultThreshold = 0.5;

    private readonly Resampler resampler = new(particles.Count, resampling, random);
    private WideNumber factor = 1;

    public double[] Weights { get; } = new double[particles.Count];

    /// <summary>The current target's normaliser over the first one's.</summary>
    public WideNumber Normaliser => factor * (Moments(Weights).Sum / Weights.Length);

    /// <summary>Steps 2 to 4 of Jasra and Wang. Step 1, the first draw, is the particles' constructor.</summary>
    /// <param name="afterStage">Told the effective sample size before resampling, and whether that took place.</param>
    public void Run(IWorkContext context, Action<double, bool>? afterStage = null)
    {
        Array.Fill(Weights, 1);
        while (!particles.AtLastTarget)
        {
            context.Pulse();

            // Step 2 chooses the next target, and step 3 multiplies ω by G and resamples if ESS < T.
            factor *= particles.Reweight(Weights);
            (double sum, double squares) = Moments(Weights);
            bool resample = sum * sum < threshold * Weights.Length * squares;
            if (resample)
            {
                resampler.Resample(Weights, sum, particles);
                factor *= sum / Weights.Length;
                Array.Fill(Weights, 1);
            }
            else if (sum is > 0 and (< 1e-30 or > 1e30))
            {
                Rescale(sum);
            }

            // Step 4 draws from the kernel K.
            particles.Move(Weights);
            afterStage?.Invoke(sum * sum / squares, resample);
        }
    }

    /// <summary>Sums in four fixed lanes, so the bits do not depend on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Sum, double Squares) Moments(ReadOnlySpan<double> weights)
    {
        Vector256<double> sums = default,
            squares = default;
        for (; weights.Length >= 4; weights = weights[4..])
        {
            var four = Vector256.Create(weights);
            sums += four;
            squares += four * four;
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3],
            square = squares[0] + squares[1] + squares[2] + squares[3];
        foreach (double weight in weights)
        {
            sum += weight;
            square += weight * weight;
        }

        return (sum, square);
    }

    private void Rescale(double sum)
    {
        factor *= sum;
        foreach (ref double weight in Weights.AsSpan())
        {
            weight /= sum;
        }
    }
}
