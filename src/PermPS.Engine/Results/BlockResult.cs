using PermPS.Combine;
using PermPS.Plan;

namespace PermPS;

/// <summary>One independent part of a matrix, and what ran on it.</summary>
public sealed class BlockResult
{
    private readonly Answer answer;

    internal BlockResult(BlockPlan plan, Answer answer)
    {
        this.answer = answer;
        (RowCount, ColumnCount) = (plan.Block.Rows.Length, plan.Block.Columns.Length);
        (Method, Kernel, Particles) = (plan.Method, plan.Kernel, plan.Particles);
    }

    /// <summary>The shorter side.</summary>
    public int RowCount { get; }

    /// <summary>The longer side.</summary>
    public int ColumnCount { get; }

    public PermanentMethod Method { get; }

    public string Kernel { get; }

    public long Particles { get; }

    public object Value => answer.Integer ?? answer.Value.Box();

    public double LogValue => answer.Value.Log;

    public bool IsExact => answer.IsExact;

    public override string ToString() => $"{RowCount} x {ColumnCount} {Method}";
}
