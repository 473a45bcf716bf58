using System.Runtime.CompilerServices;
using PermPS.Methods.Shared.Smc;

namespace PermPS.Methods.AdaptiveSmc;

/// <summary>Learns the hole weights, with the aim that every column is the hole equally often.</summary>
internal sealed class HoleBalance(int n)
{
    /// <summary>A count of holes must be off by this many standard deviations to be corrected.</summary>
    private const double Significance = 3;

    /// <summary>Added to both counts, so that a column that was never the hole has a finite correction.</summary>
    private const double PriorCount = 2;

    /// <summary>Trades how soon a hole weight is right against the variance of one change.</summary>
    private const int LargestCorrection = 12;

    /// <summary>Keeps the levels of any two columns within <see cref="Levels.Deepest"/> of each other.</summary>
    private const int FarthestLevel = Levels.Deepest / 2;

    /// <summary>Counts past this are halved. More would see a smaller imbalance, and a new one later.</summary>
    private const double LongestMemory = 100;

    /// <summary>What a look is worth for each move that a sweep accepts, up to one independent look. Tuned.</summary>
    private const double WorthPerMove = 0.2;

    /// <summary>A count that is off by less than this factor costs less variance than correcting it would.</summary>
    private const double HarmlessFactor = 2;

    /// <summary>The counts are noisy, and a step adds variance with its square, so it only goes part way.</summary>
    private const double CorrectedShare = 0.5;

    private readonly short[] columnLevels = new short[n];

    // How often each column was the hole since its last correction, and how often it should have been.
    private readonly double[] seenCounts = new double[n];
    private readonly double[] fairCounts = new double[n];

    public ReadOnlySpan<short> ColumnLevels => columnLevels;

    /// <summary>Counts where the holes of a swarm are now.</summary>
    /// <param name="acceptance">The share of rows that a sweep changes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Look(Tiles tiles, ReadOnlySpan<double> weights, double acceptance)
    {
        (double sum, double squares) = SmcDriver.Moments(weights);

        // The weights are scaled to add up to the effective sample size.
        // Looks at a hole that seldom moves are not independent, so they count for less.
        double independence = Math.Min(1, WorthPerMove * acceptance * n);
        double worth = sum / squares * independence;
        ReadOnlySpan<ushort> holes = tiles.Holes();
        for (int p = 0; p < weights.Length; p++)
        {
            seenCounts[holes[p]] += weights[p] * worth;
        }

        double fairShare = sum * worth / n;
        for (int x = 0; x < n; x++)
        {
            fairCounts[x] += fairShare;
        }
    }

    /// <summary>A correction adds variance to the weights, so a column gets one only when clearly off.</summary>
    public void Correct()
    {
        for (int x = 0; x < n; x++)
        {
            double seen = seenCounts[x] + PriorCount;
            double fair = fairCounts[x] + PriorCount;

            // The square root of a Poisson count has a standard deviation of about 1/2.
            bool isClearlyOff = Math.Abs(Math.Sqrt(seen) - Math.Sqrt(fair)) > Significance / 2;
            bool isFarOff = Math.Max(seen, fair) > HarmlessFactor * Math.Min(seen, fair);
            if (isClearlyOff && isFarOff)
            {
                CorrectColumn(x, seen, fair);
            }
            else if (fairCounts[x] > LongestMemory)
            {
                seenCounts[x] /= 2;
                fairCounts[x] /= 2;
            }
        }
    }

    private void CorrectColumn(int column, double seen, double fair)
    {
        int levelsOff = Levels.Of(Math.Min(seen, fair) / Math.Max(seen, fair));
        int correction = Math.Min(LargestCorrection, (int)Math.Ceiling(CorrectedShare * levelsOff));
        int corrected = columnLevels[column] + (seen > fair ? -correction : correction);
        columnLevels[column] = (short)Math.Clamp(corrected, -FarthestLevel, FarthestLevel);
        seenCounts[column] = 0;
        fairCounts[column] = 0;
    }
}
