using System.Runtime.CompilerServices;
using PermPS.Matrices;
using PermPS.Numerics;
using PermPS.Work;

namespace PermPS.Methods.NearlyFull;

/// <summary>
/// Exactly fair draws from a block of ones, by Huber and Law (2008). The product over columns of h(length) / e bounds
/// the count, and the bounds that a row's choices leave add up to no more than the whole. So a row chooses by those
/// shares, and the try fails with what is left. Every matching then has the chance 1 / bound. On a nearly full block
/// about one try in three succeeds.
/// </summary>
internal sealed class RejectionDraws
{
    /// <summary>The pilot stops at so many successes, which tells the cost of one to about a third.</summary>
    private const int PilotSuccesses = 8;

    /// <summary>A block on which those take more tries than this is not nearly full.</summary>
    private const int MostPilotTries = 1000;

    /// <summary>Leaves most of the allowance to the draws, or to another method.</summary>
    private const double PilotShare = 0.25;

    private readonly Pattern pattern;
    private readonly IWorkContext context;

    /// <summary>A wide block counts as padded with full rows. They choose last, and alike after every start.</summary>
    private readonly int[] paddedLengths;

    /// <summary>
    /// By a column's length: what its bound shrinks by when a row passes it over, and when it takes it.
    /// </summary>
    private readonly double[] passing;
    private readonly double[] takingOverPassing;

    public RejectionDraws(Pattern pattern, IWorkContext context)
    {
        this.pattern = pattern;
        this.context = context;
        int slack = pattern.ColumnCount - pattern.RowCount;
        paddedLengths = Array.ConvertAll(pattern.ColumnLengths(), length => length + slack);

        // A column that is taken has the length 0, and no part in either.
        IEnumerable<int> lengths = Enumerable.Range(1, pattern.ColumnCount);
        passing = [1, .. lengths.Select(length => H(length - 1) / H(length))];
        takingOverPassing = [0, .. lengths.Select(length => Math.E / H(length - 1))];
    }

    private double TrySeconds => pattern.Count * Cost.Structure.TriedEntry + pattern.RowCount * Cost.Structure.Pair;

    /// <summary>
    /// The forecast for one draw, from a pilot that is charged to the allowance. Infinite if that runs out.
    /// </summary>
    public double SecondsEach(Allowance allowance)
    {
        RandomStream random = StreamKey.FromSeed(0).Open();
        double mostTries = Math.Min(MostPilotTries, PilotShare * allowance.Left / TrySeconds);
        int successes = 0;
        for (int tries = 1; tries <= mostTries; tries++)
        {
            allowance.Spent += TrySeconds;
            successes += Try(random) is null ? 0 : 1;
            if (successes == PilotSuccesses)
            {
                return TrySeconds * tries / successes;
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>Each draw has a stream of its own, so that threads change nothing.</summary>
    public int[][] Draw(int count, RandomStream random)
    {
        var key = new StreamKey(random.NextBits());
        int[][] draws = new int[count][];
        context.ForEach(count, _ => TrySeconds, draw => draws[draw] = DrawOne(key.Branch(draw).Open()));
        return draws;
    }

    private static double H(int length) => length == 0 ? 1 : length + Elementary.Log(length) / 2 + Math.E - 1;

    private int[] DrawOne(RandomStream random)
    {
        while (true)
        {
            if (Try(random) is { } entries)
            {
                return entries;
            }
        }
    }

    private int[]? Try(RandomStream random)
    {
        int[] lengths = [.. paddedLengths];
        int[] entries = new int[pattern.RowCount];
        for (int row = 0; row < entries.Length; row++)
        {
            context.Pulse();
            ReadOnlySpan<int> columns = pattern[row];
            int place = Choose(columns, lengths, random.NextDouble());
            if (place == columns.Length)
            {
                return null;
            }

            entries[row] = pattern.Start[row] + place;
            lengths[columns[place]] = 0;
            foreach (int column in columns)
            {
                lengths[column] = Math.Max(0, lengths[column] - 1);
            }
        }

        return entries;
    }

    /// <returns>The place of the chosen column, or the number of columns for a rejection.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Choose(ReadOnlySpan<int> columns, int[] lengths, double uniform)
    {
        double passingAll = 1;
        foreach (int column in columns)
        {
            passingAll *= passing[lengths[column]];
        }

        double level = uniform / passingAll;
        for (int place = 0; place < columns.Length; place++)
        {
            level -= takingOverPassing[lengths[columns[place]]];
            if (level < 0)
            {
                return place;
            }
        }

        return columns.Length;
    }
}
