using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Run;
using PermPS.Work;

namespace PermPS.Questions;

/// <summary>The clock of a question that may need search, from the moment it is made.</summary>
internal sealed class SearchTime
{
    /// <summary>Search under rules might never end. A flow does, and so has no limit unless one is given.</summary>
    private const double UsualSeconds = 60;

    private readonly Matrix matrix;
    private readonly double? seconds;

    public SearchTime(Matrix matrix, double? timeLimit, RunSetup setup, string activity)
    {
        this.matrix = matrix;
        seconds = timeLimit ?? (matrix.Limits.HasRules ? UsualSeconds : null);
        Listener = setup.Listener;
        Context = new WorkContext(setup);
        Context.Deadline.Set(seconds);
        Context.Begin(activity);
    }

    public WorkContext Context { get; }

    public Listener Listener { get; }

    /// <exception cref="RefusalException">Time ran out, which is no answer.</exception>
    public T OrRefuse<T>(Func<T> work)
    {
        T? result = default;
        return Deadline.Meets(() => result = Context.Watched(work)) ? result! : throw RanOut();
    }

    public RefusalException RanOut() =>
        new(
            FormattableString.Invariant($"The time limit of {seconds} s ran out before an assignment was found, ")
                + $"or a proof that there is none. Give a longer -TimeLimit.{Verdict.SolverHint(matrix)}"
        );

    public void Warn(string warning) => Listener.Warning?.Invoke(Wording.About(matrix.Name, warning));
}
