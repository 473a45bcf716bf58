using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Reduce;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>Who gets what: shares of pairs, and random assignments. Blocks are independent, so each is answered on its own, exactly where that is affordable.</summary>
internal sealed class AssignmentSolver
{
    public const double DefaultStandardError = 0.0025;

    private const long MostPairs = 50_000_000;

    private readonly Problem problem;
    private readonly RunContext context;
    private readonly double horizon;
    private readonly Allowance allowance;

    public AssignmentSolver(Matrix matrix, long seed, double? timeLimit, RunContext context)
    {
        RefusalException.CheckNonNegative(
            matrix,
            "Assignments are weighed by their entries, which needs",
            "Import it with -Pattern to weigh all alike."
        );
        (problem, this.context) = (
            new Problem(matrix, new PermanentOptions { Seed = seed, TimeLimit = timeLimit }),
            context
        );
        if (!problem.Reduced.HasMatching)
        {
            throw new RefusalException(new MatchingDetail(matrix, problem.Reduced).Reason);
        }

        horizon = problem.Options.Horizon;
        allowance = new Allowance(Math.Min(horizon / 2, 20));
    }

    /// <summary>A row for each allowed pair, in the order of the matrix.</summary>
    public IEnumerable<MatchingProbability> Probabilities(double standardError)
    {
        Matrix matrix = problem.Matrix;
        double[] shares = new double[matrix.NonZeroCount],
            errors = new double[matrix.NonZeroCount];
        bool[] doubtful = new bool[matrix.NonZeroCount];
        void Place(Block block, double[] ofBlock, double[]? errorsOfBlock = null, bool reliable = true)
        {
            foreach ((int k, int entry) in problem.Reduced.Entries(block).Select((entry, k) => (k, entry)))
            {
                (shares[entry], errors[entry], doubtful[entry]) = (
                    Math.Min(1, ofBlock[k]),
                    errorsOfBlock?[k] ?? 0,
                    !reliable
                );
            }
        }

        List<int> open = [];
        for (int b = 0; b < problem.Blocks.Count; b++)
        {
            Block block = problem.Blocks[b];
            double[] own = block.Size == 1 ? [1] : new double[block.Matrix.NonZeroCount];
            IMatchingLaw? law = block.Size == 1 ? null : Exact(block, 0);
            law?.AddShares(own, 1);
            Place(block, own);
            open.AddRange(block.Size > 1 && law is null ? [b] : []);
        }

        foreach (int b in open)
        {
            (double[] own, double[] ownErrors, SampledLaw law) = Sampled(b, open.Count, law =>
                law.Shares(standardError) is var (p, e) ? (p, e, law) : default
            );
            Place(problem.Blocks[b], own, ownErrors, law.IsReliable);
            Warn(
                !law.IsReliable,
                "The probabilities are not reliable: a few heavy weights carry them. Raise -TimeLimit."
            );
            Warn(
                ownErrors.Max() > standardError,
                FormattableString.Invariant(
                    $"Time ran out at standard errors of up to {ownErrors.Max():g2}. Raise -TimeLimit for smaller ones."
                )
            );
        }

        return Enumerable
            .Range(0, matrix.RowCount)
            .SelectMany(i =>
                Enumerable
                    .Range(matrix.Pattern.Start[i], matrix.Pattern[i].Length)
                    .Select(k => new MatchingProbability(
                        matrix,
                        i,
                        matrix.Pattern.Column[k],
                        shares[k],
                        errors[k],
                        !doubtful[k],
                        problem.Options.Seed
                    ))
            );
    }

    /// <summary>A row for each pair of each draw.</summary>
    public IEnumerable<DrawnPair> Draws(int count)
    {
        if ((long)count * problem.Reduced.Matrix.RowCount > MostPairs)
        {
            throw new RefusalException(
                FormattableString.Invariant(
                    $"{count:N0} draws are past the limit of {MostPairs:N0} pairs in one call. Lower -Count."
                )
            );
        }

        int large = problem.Blocks.Count(block => block.Size > 20);
        PermanentMethod? sampler = null;
        bool reliable = true;
        int[][] draws = problem.Reduced.Gather(count, (block, b) =>
            Exact(block, count)?.Draw(count, problem.Key(b).Open()) ?? Sampled(b, Math.Max(1, large), law =>
            {
                int[][] drawn = law.Draw(count);
                (sampler, reliable) = (law.Method, reliable && law.IsReliable);
                return drawn;
            })
        );

        Warn(
            sampler is not null,
            $"Exact draws would take too long, so these come from the particles of {sampler}. "
                + (
                    reliable
                        ? "They are close to fair, but not exactly so."
                        : "Its weights vary so much here that they may be far from fair. Raise -TimeLimit."
                )
        );
        return draws.SelectMany(
            (columns, d) =>
                columns
                    .Select((column, row) => problem.Reduced.Original(row, column))
                    .Order()
                    .Select(pair => new DrawnPair(
                        problem.Matrix,
                        pair.Row,
                        pair.Column,
                        d + 1,
                        sampler is null,
                        problem.Options.Seed
                    ))
        );
    }

    /// <summary>Small blocks are always exact, however many there are.</summary>
    private IMatchingLaw? Exact(Block block, int draws)
    {
        context.Begin("Summing exactly");
        return ExactLaws.Find(block, draws, block.Size <= 16 ? new Allowance(double.MaxValue) : allowance, context);
    }

    private T Sampled<T>(int b, int sharing, Func<SampledLaw, T> use)
    {
        double seconds = Math.Max(horizon - allowance.Spent, horizon / 2) / sharing;
        context.StopAfter(seconds);
        try
        {
            var law = new SampledLaw(problem, b, seconds, context);
            context.Verbose?.Invoke(
                $"The {problem.Blocks[b]} block is too large for an exact answer, so {law.Method} samples it."
            );
            context.Begin("Sampling");
            return use(law);
        }
        catch (TimeoutException)
        {
            throw new RefusalException("Time ran out before there was an answer. Raise -TimeLimit.");
        }
        finally
        {
            context.StopAfter(null);
        }
    }

    private void Warn(bool applies, string warning)
    {
        if (applies)
        {
            context.Warning?.Invoke(problem.Matrix.Name is { } name ? $"{name}: {warning}" : warning);
        }
    }
}
