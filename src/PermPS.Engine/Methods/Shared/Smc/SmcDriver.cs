using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.Shared.Smc;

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

    // Weights whose sum leaves this range are rescaled, long before their squares could overflow or vanish.
    private const double SmallestSum = 1e-30;
    private const double LargestSum = 1e30;

    private readonly Resampler resampler = new(particles.Count, resampling, random);

    /// <summary>What has been taken out of the weights. A true weight is this times the stored one.</summary>
    private WideNumber factor = 1;

    public double[] Weights { get; } = new double[particles.Count];

    /// <summary>The current target's normaliser over the first one's.</summary>
    public WideNumber Normaliser => factor * (Moments(Weights).Sum / Weights.Length);

    /// <summary>Steps 2 to 4 of Jasra and Wang. Step 1, the first draw, is the particles' constructor.</summary>
    /// <param name="afterStage">Told the effective sample size before resampling, and whether that took place.</param>
    public void Run(IWorkContext context, Action<double, bool>? afterStage = null)
    {
        factor = 1;
        Array.Fill(Weights, 1);
        while (!particles.AtLastTarget)
        {
            context.Pulse();

            // Step 2 chooses the next target, and step 3 multiplies ω by G and resamples if ESS < T.
            factor *= particles.Reweight(Weights);
            (double sum, double squares) = Moments(Weights);
            bool essIsLow = sum * sum < threshold * Weights.Length * squares;
            if (essIsLow)
            {
                Resample(sum);
            }
            else if (sum is > 0 and (< SmallestSum or > LargestSum))
            {
                Rescale(sum);
            }

            // Step 4 draws from the kernel K.
            particles.Move(Weights);
            afterStage?.Invoke(sum * sum / squares, essIsLow);
        }
    }

    /// <summary>Sums in four fixed lanes, so the bits do not depend on the processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Sum, double Squares) Moments(ReadOnlySpan<double> weights)
    {
        int lanes = Vector256<double>.Count;
        Vector256<double> laneSums = default;
        Vector256<double> laneSquares = default;
        for (; weights.Length >= lanes; weights = weights[lanes..])
        {
            var four = Vector256.Create(weights);
            laneSums += four;
            laneSquares += four * four;
        }

        double sum = laneSums[0] + laneSums[1] + laneSums[2] + laneSums[3];
        double squares = laneSquares[0] + laneSquares[1] + laneSquares[2] + laneSquares[3];
        foreach (double weight in weights)
        {
            sum += weight;
            squares += weight * weight;
        }

        return (sum, squares);
    }

    private void Resample(double sum)
    {
        resampler.Resample(Weights, sum, particles);
        factor *= sum / Weights.Length;
        Array.Fill(Weights, 1);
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
