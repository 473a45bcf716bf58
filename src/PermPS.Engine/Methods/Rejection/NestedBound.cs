using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;

namespace PermPS.Methods.Rejection;

/// <summary>
/// An upper bound of Brégman's type that nests, after Huber and Law. Rows choose in order, and what they leave is
/// bounded by the product of h / e over the free columns. A column's height h depends only on whose turn it is.
/// </summary>
/// <remarks>
/// Let a row have the entry a in a column whose height is h after the row and at least h exp(a / h) before it. The
/// bounds of the row's choices, each times its entry, add up to e Σ a / h times the product after the row. Since
/// e y ≤ exp(y), that is at most the product before it. This holds for any positive heights and any scaling of the
/// rows, so both are chosen to make the bound small.
/// </remarks>
internal sealed class NestedBound
{
    // These three trade the time for scaling the rows against the share of trials that are accepted.
    private const double ScalingVisits = 3e7;
    private const int MostRounds = 60;
    private const double LeastGain = 1e-3;

    /// <summary>A row's scale changes by at most this factor a round, since its use may be 0.</summary>
    private const double LongestStep = 2;

    /// <summary>Keeps a height positive where a scaled entry has underflowed.</summary>
    private const double LeastHeight = 1e-300;

    private readonly ScaledBlock block;

    /// <summary>The heights after the last row. They stand for the padding, and are 0 without it.</summary>
    private readonly double[] lastHeights;

    /// <summary>For each entry, its column's height after its row.</summary>
    private readonly double[] heights;

    public NestedBound(ScaledBlock block)
    {
        this.block = block;
        lastHeights = Array.ConvertAll(block.Padding, entry => block.Slack * entry);
        heights = new double[Pattern.Count];
        ProposalWeights = new double[Pattern.Count];
        Shrinkage = new double[Pattern.Count];

        double[] scales = BestScales();
        double[] current = Climb(scales);
        Value = ValueOf(current, scales);
        for (int k = 0; k < Pattern.Count; k++)
        {
            ProposalWeights[k] *= Math.E;
            Shrinkage[k] = heights[k] / current[Pattern.Column[k]];
            current[Pattern.Column[k]] = heights[k];
        }

        LastShrinkage = [.. lastHeights.Zip(current, (last, before) => last / before)];
    }

    public Pattern Pattern => block.Pattern;

    /// <summary>The bound on the block's permanent.</summary>
    public WideNumber Value { get; }

    /// <summary>
    /// For each entry, e a / h. Times the shrinkage of all the row's free columns, it is the chance of that choice.
    /// </summary>
    public double[] ProposalWeights { get; }

    /// <summary>For each entry, its column's height after its row, over that before.</summary>
    public double[] Shrinkage { get; }

    /// <summary>For each column, the chance that it may stay free after the last row.</summary>
    public double[] LastShrinkage { get; }

    /// <summary>How many entries were visited to find the bound.</summary>
    public long Work { get; private set; }

    /// <summary>At least exp(x) from 0 to 1: the last coefficient stands for the rest of the series at 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AboveExp(double x) => 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (Math.E - 8.0 / 3))));

    /// <summary>The bound is least where every row's use is 1, so each round divides the scales by the uses.</summary>
    private double[] BestScales()
    {
        double[] best = [.. Enumerable.Repeat(1.0, Pattern.RowCount)];
        WideNumber lowest = ValueOf(Climb(best), best);
        int rounds = (int)Math.Clamp(ScalingVisits / Pattern.Count, 1, MostRounds);
        for (int round = 0; round < rounds; round++)
        {
            double[] scales = Rescale(best);
            WideNumber value = ValueOf(Climb(scales), scales);
            if (value > lowest * (1 - LeastGain))
            {
                break;
            }

            best = scales;
            lowest = value;
        }

        return best;
    }

    /// <summary>Finds the heights from the last row up, and leaves a / h in <see cref="ProposalWeights"/>.</summary>
    /// <returns>The heights before the first row.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Climb(double[] scales)
    {
        double[] needed = Array.ConvertAll(lastHeights, height => Math.Max(height, LeastHeight));
        int[] start = Pattern.Start;
        int[] column = Pattern.Column;
        for (int row = scales.Length - 1; row >= 0; row--)
        {
            for (int k = start[row]; k < start[row + 1]; k++)
            {
                // h exp(a / h) is least at h = a, so a lower height is raised to that.
                double entry = scales[row] * block.Values[k];
                double height = entry > needed[column[k]] ? entry : needed[column[k]];
                heights[k] = height;
                ProposalWeights[k] = entry / height;
                needed[column[k]] = height * AboveExp(ProposalWeights[k]);
            }
        }

        Pulse.Count(Pattern.Count);
        Work += Pattern.Count;
        return needed;
    }

    /// <summary>
    /// A row's use is the slope of the logarithms of the first heights in that of its scale. An entry adds its a / h,
    /// times 1 - a / h for each entry above it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Rescale(double[] scales)
    {
        double[] unused = [.. Enumerable.Repeat(1.0, Pattern.ColumnCount)];
        double[] rescaled = new double[scales.Length];
        int[] start = Pattern.Start;
        int[] column = Pattern.Column;
        for (int row = 0; row < scales.Length; row++)
        {
            double use = 0;
            for (int k = start[row]; k < start[row + 1]; k++)
            {
                double taken = ProposalWeights[k] * unused[column[k]];
                unused[column[k]] -= taken;
                use += taken;
            }

            rescaled[row] = scales[row] / Math.Clamp(use, 1 / LongestStep, LongestStep);
        }

        return rescaled;
    }

    private WideNumber ValueOf(double[] firstHeights, double[] scales)
    {
        // A column that stays free counts slack / e times its padding, where it should count the padding alone.
        WideNumber overcount = ((WideNumber)(block.Slack / Math.E)).Pow(block.Slack);
        WideNumber value = block.Factor * WideNumber.Factorial(block.Slack) / overcount;
        value = firstHeights.Aggregate(value, (product, height) => product * (height / Math.E));
        return scales.Aggregate(value, (product, scale) => product / scale);
    }
}
