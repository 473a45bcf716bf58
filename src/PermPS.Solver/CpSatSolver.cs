using System.Diagnostics;
using Google.OrTools.Sat;
using PermPS.Numerics;
using PermPS.Plan;

namespace PermPS.CpSat;

/// <summary>Translates a program for CP-SAT, and its response back.</summary>
internal sealed class CpSatSolver : ISolver
{
    /// <summary>Enough different costs that few corners tie.</summary>
    private const int LargestScatteredCost = 100;

    private static readonly string[] Settings =
    [
        // Several workers would race, and a seed would not repeat.
        "num_workers:1",
        // Ctrl+C belongs to the host.
        "catch_sigint_signal:false",
        "absolute_gap_limit:0",
        // Rules are close to a flow, so their whole linear relaxation nearly solves them.
        "linearization_level:2 add_lp_constraints_lazily:false root_lp_iterations:100000",
        // Longer preparation only delays that.
        "cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1",
    ];

    public CpSatSolver() => NativeParts.Load();

    public Solution Solve(ZeroOneProgram program, CancellationToken stop)
    {
        bool takesAny = program is { Objective: null, Assumptions: [] };
        Solution solution = Search(
            takesAny ? program with { Objective = Scattered(program) } : program,
            takesAny,
            stop
        );
        return takesAny && solution.Ones is not null ? solution with { IsProven = true } : solution;
    }

    /// <summary>Without costs all corners of the relaxation tie, and finding one takes several times as long.</summary>
    private static Linear Scattered(ZeroOneProgram program)
    {
        RandomStream random = StreamKey.FromSeed(program.Seed).Open();
        int[] variables = [.. Enumerable.Range(0, program.VariableCount)];
        return new Linear(variables, Array.ConvertAll(variables, _ => 1L + random.Next(LargestScatteredCost)));
    }

    private static Solution Search(ZeroOneProgram program, bool takesAny, CancellationToken stop)
    {
        // CpSolver would miss a stop that comes just before its search begins.
        using var search = new SolveWrapper();
        search.SetStringParameters(Parameters(program) + (takesAny ? " stop_after_first_solution:true" : ""));
        using CancellationTokenRegistration stopping = stop.Register(search.StopSearch);
        CpSolverResponse response = search.Solve(Write(program));
        return Read(response) with { Effort = response.DeterministicTime };
    }

    private static string Parameters(ZeroOneProgram program)
    {
        string effort = double.IsFinite(program.Effort)
            ? FormattableString.Invariant($"max_deterministic_time:{program.Effort}")
            : "";
        return FormattableString.Invariant($"{string.Join(' ', Settings)} random_seed:{program.Seed} {effort}");
    }

    private static CpModelProto Write(ZeroOneProgram program)
    {
        var model = new CpModelProto
        {
            Variables = { Enumerable.Repeat(new IntegerVariableProto { Domain = { 0, 1 } }, program.VariableCount) },
            Constraints = { program.Constraints.Select(Write) },
            Assumptions = { program.Assumptions },
        };
        if (program.Objective is { } objective)
        {
            model.Objective = new CpObjectiveProto
            {
                Vars = { objective.Variables },
                Coeffs = { Coefficients(objective) },
                Domain = { objective.Least, objective.Most },
            };
        }

        if (program.Hint is { } hint)
        {
            long[] values = new long[program.VariableCount];
            Array.ForEach(hint, variable => values[variable] = 1);
            model.SolutionHint = new PartialVariableAssignment
            {
                Vars = { Enumerable.Range(0, values.Length) },
                Values = { values },
            };
        }

        return model;
    }

    private static ConstraintProto Write(Linear constraint) =>
        new()
        {
            EnforcementLiteral = { constraint.Guard is { } guard ? [guard] : Array.Empty<int>() },
            Linear = new LinearConstraintProto
            {
                Vars = { constraint.Variables },
                Coeffs = { Coefficients(constraint) },
                Domain = { constraint.Least, constraint.Most },
            },
        };

    private static IEnumerable<long> Coefficients(Linear sum) =>
        sum.Coefficients ?? Enumerable.Repeat(1L, sum.Variables.Length);

    private static Solution Read(CpSolverResponse response)
    {
        int[] ones =
        [
            .. Enumerable.Range(0, response.Solution.Count).Where(variable => response.Solution[variable] == 1),
        ];
        return response.Status switch
        {
            CpSolverStatus.Optimal => new Solution(ones, IsProven: true),
            CpSolverStatus.Feasible => new Solution(ones, IsProven: false),
            CpSolverStatus.Unknown => new Solution(Ones: null, IsProven: false),
            CpSolverStatus.Infeasible => new Solution(Ones: null, IsProven: true)
            {
                Core = [.. response.SufficientAssumptionsForInfeasibility],
            },
            _ => throw new UnreachableException(
                $"CP-SAT refused the model: {response.SolutionInfo} Please report this fault."
            ),
        };
    }
}
