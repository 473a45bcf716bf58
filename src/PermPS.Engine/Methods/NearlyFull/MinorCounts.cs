using PermPS.Matrices;
using PermPS.Methods.Shared.Modular;
using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;
using Residue = System.Runtime.Intrinsics.Vector256<double>;

namespace PermPS.Methods.NearlyFull;

/// <summary>
/// An entry's probability is the count without its row and column, over the whole count. Striking out a line changes
/// one patch of zeros, and lines that change like patches alike have the same counts. Among households few differ.
/// </summary>
internal sealed class MinorCounts : IAssignmentDistribution
{
    /// <summary>The change that striking out a line without zeros makes.</summary>
    private const int NoChange = 0;

    private readonly Pattern pattern;
    private readonly RookCount whole;
    private readonly Rounds rounds;
    private readonly IWorkContext context;

    /// <summary>The different changes: a patch, and what is left of it.</summary>
    private readonly List<(Patch Before, Patch After)> changes = [];
    private readonly Dictionary<(string Before, string After), int> changeOfShapes = [];

    /// <summary>The different minors, each as two changes, with their numbers.</summary>
    private readonly Dictionary<(int First, int Second), int> minors = [];
    private readonly int[] minorOfEntry;

    /// <summary>By a row's and a column's group, for those that lie in one part.</summary>
    private readonly Dictionary<(ZeroClass Row, ZeroClass Column), int> jointChanges = [];
    private double roundSeconds;
    private double setupSeconds;

    private MinorCounts(Pattern pattern, RookCount whole, IWorkContext context)
    {
        this.pattern = pattern;
        this.whole = whole;
        this.context = context;
        rounds = new Rounds(whole.Bits);
        roundSeconds = whole.RoundSeconds;
        setupSeconds = pattern.Count * Cost.Structure.Pair;
        minorOfEntry = new int[pattern.Count];
        Patch none = Patch.Of(new Pattern([0], [], 0), context)!;
        changes.Add((none, none));
    }

    public double Seconds => setupSeconds + rounds.Count * roundSeconds + minors.Count * rounds.Seconds(0);

    /// <returns>Null when the forecast passes the limit, or the zeros cannot be counted.</returns>
    public static MinorCounts? Within(double limit, PlainBlock block, IWorkContext context)
    {
        if (RookCount.Of(block, context) is not { } whole)
        {
            return null;
        }

        var counts = new MinorCounts(block.Matrix.Pattern, whole, context);
        return counts.TryList(limit) ? counts : null;
    }

    public void AddMarginals(double[] shares, double weight)
    {
        var residues = new Residue[rounds.Count][];
        context.ForEach(rounds.Count, _ => roundSeconds, round => residues[round] = CountAll(Rounds.Lanes(round)));

        var counts = new WideNumber[minors.Count + 1];
        context.ForEach(counts.Length, _ => rounds.Seconds(0), minor => counts[minor] = Join(minor));
        for (int k = 0; k < minorOfEntry.Length; k++)
        {
            shares[k] += weight * (double)(counts[minorOfEntry[k]] / counts[^1]);
        }

        WideNumber Join(int minor) =>
            (WideNumber)Rounds.Join(residues.SelectMany(round => PrimeLanes.Split(round[minor])));
    }

    public int[][] Draw(int count, RandomStream random) =>
        throw new NotSupportedException("Counts of minors give probabilities, and no draws.");

    /// <returns>The count of each minor, and then the whole count.</returns>
    private Residue[] CountAll(PrimeLanes lanes)
    {
        var series = new Series(lanes);
        Residue[] all = whole.Polynomial(lanes, context);
        Residue[][] before = [.. changes.Select(change => change.Before.Polynomial(lanes, context))];
        Residue[][] after = [.. changes.Select(change => change.After.Polynomial(lanes, context))];
        var counts = new Residue[minors.Count + 1];
        counts[^1] = RookCount.Matchings(all, pattern.RowCount, pattern.ColumnCount, lanes);
        foreach (((int first, int second), int minor) in minors)
        {
            context.Pulse();
            Residue[] rooks = Apply(second, Apply(first, all));
            counts[minor] = RookCount.Matchings(rooks, pattern.RowCount - 1, pattern.ColumnCount - 1, lanes);
        }

        return counts;

        Residue[] Apply(int change, Residue[] rooks) =>
            series.Multiply(after[change], series.Divide(rooks, before[change]), rooks.Length);
    }

    private bool TryList(double limit)
    {
        ZeroClass[] rows = Lines(pattern.RowCount, part => (part.Rows, part.Matrix.Pattern));
        ZeroClass[] columns = Lines(pattern.ColumnCount, part => (part.Columns, part.Matrix.Pattern.Transpose(out _)));
        if (Seconds + JointSeconds(rows, columns) > limit)
        {
            return false;
        }

        int?[] ofRow = Changes(rows, row => Change(row.Part, row.First, Zeros.NoLine));
        int?[] ofColumn = Changes(columns, column => Change(column.Part, Zeros.NoLine, column.First));
        foreach ((int row, int column, int index) in pattern.Entries())
        {
            bool sharePart = rows[row].HasZeros && rows[row].Part == columns[column].Part;
            int? first = sharePart ? JointChange(rows[row], columns[column]) : ofRow[row];
            int? second = sharePart ? NoChange : ofColumn[column];
            if (first is null || second is null || Seconds > limit)
            {
                return false;
            }

            minorOfEntry[index] = Minor(first.Value, second.Value);
        }

        return Seconds <= limit;
    }

    private static int?[] Changes(ZeroClass[] lines, Func<ZeroClass, int?> change)
    {
        Dictionary<ZeroClass, int?> known = lines
            .Distinct()
            .ToDictionary(line => line, line => line.HasZeros ? change(line) : NoChange);
        return Array.ConvertAll(lines, line => known[line]);
    }

    private ZeroClass[] Lines(int count, Func<Part, (int[] Numbers, Pattern Zeros)> side)
    {
        var lines = new ZeroClass[count];
        Array.Fill(lines, new ZeroClass(Zeros.NoLine, Zeros.NoLine));
        for (int part = 0; part < whole.Parts.Count; part++)
        {
            (int[] numbers, Pattern zeros) = side(whole.Parts[part]);
            foreach (List<int> group in Zeros.EqualLines(zeros).Groups)
            {
                group.ForEach(line => lines[numbers[line]] = new ZeroClass(part, group[0]));
            }
        }

        return lines;
    }

    /// <summary>
    /// Within a part, each pair of groups may need a sweep of its own. That rules out a large part at once.
    /// </summary>
    private double JointSeconds(ZeroClass[] rows, ZeroClass[] columns)
    {
        ILookup<int, ZeroClass> columnsOfPart = columns.Distinct().ToLookup(column => column.Part);
        return rows.Distinct()
            .Where(row => row.HasZeros)
            .Sum(row =>
                columnsOfPart[row.Part].Count()
                * (SetupSeconds(row.Part) + rounds.Count * whole.Patches[row.Part].Seconds)
            );
    }

    private double SetupSeconds(int part) => whole.Parts[part].Matrix.NonZeroCount * Cost.Structure.PatchSetupPerZero;

    private int? JointChange(ZeroClass row, ZeroClass column)
    {
        if (jointChanges.TryGetValue((row, column), out int known))
        {
            return known;
        }

        return Change(row.Part, row.First, column.First) is { } change ? jointChanges[(row, column)] = change : null;
    }

    private int? Change(int part, int row, int column)
    {
        setupSeconds += SetupSeconds(part);
        Patch before = whole.Patches[part];
        if (Patch.Of(Zeros.Without(whole.Parts[part].Matrix.Pattern, row, column), context) is not { } after)
        {
            return null;
        }

        if (changeOfShapes.TryAdd((before.Shape, after.Shape), changes.Count))
        {
            changes.Add((before, after));
            roundSeconds += before.Seconds + after.Seconds;
        }

        return changeOfShapes[(before.Shape, after.Shape)];
    }

    private int Minor(int first, int second)
    {
        if (minors.TryAdd((first, second), minors.Count))
        {
            context.Pulse();

            // Each change is a division and a product, and the sum takes about as long as one more term of both.
            double terms = 2 * (changes[first].Before.Terms + changes[second].Before.Terms + 1);
            roundSeconds += pattern.RowCount * terms * Cost.Structure.RookTerm;
        }

        return minors[(first, second)];
    }

    /// <summary>A line, by the part that holds its zeros and the first line there with the same ones.</summary>
    private readonly record struct ZeroClass(int Part, int First)
    {
        public bool HasZeros => Part != Zeros.NoLine;
    }
}
