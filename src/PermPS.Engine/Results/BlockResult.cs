using PermPS.Numerics;
using PermPS.Reduce;
using PermPS.Work;

namespace PermPS;

/// <summary>One independent part of a matrix, and what ran on it.</summary>
public sealed class BlockResult
{
    /// <param name="units">How many work units went into the answer.</param>
    internal BlockResult(Block block, BlockPlan? plan, int units, Answer answer)
    {
        (RowCount, ColumnCount, Answer) = (block.Rows.Length, block.Columns.Length, answer);
        (Method, Kernel) = (plan?.Method ?? PermanentMethod.Auto, plan?.Kernel ?? "none");
        Particles =
            plan is null || plan.Particles == 0 ? 0
            : plan.Recipe.Algorithm == Algorithm.FrontierSmc ? plan.Recipe.Width
            : (long)((Int128)plan.Particles * units / plan.Recipe.Units);
    }

    /// <summary>The shorter side.</summary>
    public int RowCount { get; }

    /// <summary>The longer side.</summary>
    public int ColumnCount { get; }

    public PermanentMethod Method { get; }

    public string Kernel { get; }

    /// <summary>For FrontierSmc, the states of one island.</summary>
    public long Particles { get; }

    public object Value => Answer.Box(complex: !Answer.Imaginary.IsZero);

    public double LogValue => Answer.Magnitude.Log;

    public bool IsExact => Answer.IsExact;

    internal Answer Answer { get; }

    public override string ToString() => $"{RowCount} x {ColumnCount} {Method}";
}
