using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS.Methods.Guided;

/// <summary>
/// Builds one matching at a time, in legs. On each leg several partial matchings go on from the same remainder, steered by beliefs.
/// One is kept, in proportion to its weight times the guess at what it leaves, and its weight is divided by that chance.
/// </summary>
internal sealed class GuidedEstimator : Estimator
{
    /// <summary>Below this many effective choices for a row, belief propagation takes over from Sinkhorn.</summary>
    private const double FewChoices = 30;

    /// <summary>The share of the remaining rows that one leg matches.</summary>
    private const double Leg = 0.15;

    /// <summary>The last legs cost little and add most of the variance. Once this share of the entries is left, several endings are tried.</summary>
    private const int TailShare = 40,
        Endings = 10;

    private readonly Beliefs beliefs;
    private readonly Remainder root;
    private readonly WideNumber factor;

    /// <summary>The effective number of choices of a row, over the number of columns.</summary>
    private readonly double fill;

    public GuidedEstimator(Block block)
    {
        ScaledBlock scaled = block.Scaled;
        fill = block.Rows.Length / scaled.Values.Sum(value => value * value) / block.Size;
        beliefs = new Beliefs(scaled, IsSparse(block.Size) ? Batch.Gamma : 0, 2e7, 1e-3);
        root = Remainder.Whole(beliefs, IsSparse(block.Size));
        factor = scaled.Factor * WideNumber.Factorial(block.Slack);
    }

    public override string Kernel => "guided, 8 lanes";

    /// <summary>Chances are cut from floats.</summary>
    public override double Rounding => 2e-7 * root.RowCount;

    public override double Paths => Batch.Lanes;

    public override double ParticleSeconds => 5e-8 * root.EntryCount + 1e-6 * root.RowCount;

    public override Sample Draw(
        long particles,
        StreamKey key,
        IWorkContext context,
        Action<WideNumber, IMatchingLaw>? found = null
    )
    {
        RandomStream random = key.Open();
        var batch = new Batch(root, beliefs.Values);
        Remainder[] spare =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(k => new Remainder(root.RowCount, root.ColumnCount, root.EntryCount / (k < 2 ? 1 : TailShare))),
        ];
        int[] entries = new int[root.RowCount];

        // Runs legs until few enough entries are left, taking turns between two spare remainders.
        (WideNumber Weight, Remainder Left) Walk(Remainder from, int until, int firstSpare)
        {
            WideNumber weight = 1;
            for (
                int leg = 0;
                from.RowCount > 0 && from.EntryCount > until && !weight.IsZero;
                from = spare[firstSpare + leg++ % 2]
            )
            {
                weight *= Advance(
                    batch,
                    from,
                    spare[firstSpare + leg % 2],
                    entries.AsSpan(root.RowCount - from.RowCount),
                    random,
                    context
                );
            }

            return (weight, from);
        }

        Sample sample = default;
        for (long particle = 0; particle < particles; particle++)
        {
            long before = batch.Work;
            (WideNumber shared, Remainder tail) = Walk(
                root,
                root.EntryCount < 200 * TailShare ? -1 : root.EntryCount / TailShare,
                0
            );
            WideNumber total = 0;
            for (
                int ending = 0, endings = tail.RowCount == 0 ? 1 : Endings;
                ending < endings && !shared.IsZero;
                ending++
            )
            {
                (WideNumber weight, Remainder left) = Walk(tail, -1, 2);
                for (int k = 0; k < left.Slack && !weight.IsZero; k++)
                {
                    weight *= beliefs.Values[left.Source[k]];
                }

                total += weight *= factor * shared / endings;
                if (!weight.IsZero)
                {
                    found?.Invoke(weight, new OneMatching(beliefs.Pattern, entries));
                }
            }

            sample += Sample.Of(total, 2e-9 * (batch.Work - before));
        }

        return sample;
    }

    private bool IsSparse(int columns) => fill * columns < FewChoices;

    /// <summary>Runs one leg, and returns its factor of the weight.</summary>
    private WideNumber Advance(
        Batch batch,
        Remainder from,
        Remainder into,
        Span<int> entries,
        RandomStream random,
        IWorkContext context
    )
    {
        int rows = from.RowCount <= 4 ? from.RowCount : (int)(Leg * from.RowCount + 1);

        // The fewer choices the rows have, the sooner beliefs go stale.
        int between = (int)Math.Max(1, 0.04 * from.ColumnCount * Math.Sqrt(fill * from.ColumnCount));

        // Small remainders are cheap, so they get more batches.
        int batches = (int)Math.Clamp(0.15 * Math.Sqrt((double)root.EntryCount / (from.EntryCount + 200)), 1, 4);
        WideNumber total = 0,
            keptGuess = 1;
        for (int b = 0; b < batches; b++)
        {
            batch.Start(from);
            for (int row = 1; row <= rows; row++)
            {
                batch.Choose(random);
                if (row % between == 0)
                {
                    batch.Refresh();
                }
            }

            context.Pulse();
            LaneProduct guesses = batch.Refresh();
            batch.Settle();
            int kept = -1;
            for (int lane = 0; lane < Batch.Lanes; lane++)
            {
                WideNumber rank = batch.Weights[lane] * guesses[lane];
                total += rank;
                kept = !rank.IsZero && random.NextDouble() < (double)(rank / total) ? lane : kept;
            }

            if (kept >= 0)
            {
                keptGuess = guesses[kept];
                batch.Leave(kept, into, IsSparse(from.ColumnCount - rows));
                for (int row = 0; row < rows; row++)
                {
                    entries[row] = batch.Choices[row * Batch.Lanes + kept];
                }
            }
        }

        return total / keptGuess / (batches * Batch.Lanes);
    }

    private sealed class OneMatching(Pattern pattern, int[] entries) : IMatchingLaw
    {
        public void AddShares(double[] shares, double weight) =>
            Array.ForEach(entries, entry => shares[entry] += weight);

        /// <summary>Entries are numbered row by row, so sorting them puts the rows in order.</summary>
        public int[][] Draw(int count, RandomStream random) =>
            [.. Enumerable.Repeat(entries.Order().Select(entry => pattern.Column[entry]).ToArray(), count)];
    }
}
