using PermPS.Numerics;

namespace PermPS;

/// <summary>One independent part of a matrix, and what ran on it.</summary>
public class BlockResult
{
    internal BlockResult(Answer answer) => Answer = answer;

    internal BlockResult(BlockResult other)
        : this(other.Answer)
    {
        RowCount = other.RowCount;
        ColumnCount = other.ColumnCount;
        Method = other.Method;
        Kernel = other.Kernel;
        Particles = other.Particles;
    }

    /// <summary>The shorter side.</summary>
    public int RowCount { get; internal init; }

    /// <summary>The longer side.</summary>
    public int ColumnCount { get; internal init; }

    public PermanentMethod Method { get; internal init; }

    public string Kernel { get; internal init; } = "";

    /// <summary>For FrontierSmc, the states of one island.</summary>
    public long Particles { get; internal init; }

    public object Value => Answer.Box(complex: !Answer.Imaginary.IsZero);

    public double LogValue => Answer.Magnitude.Log;

    public bool IsExact => Answer.IsExact;

    internal Answer Answer { get; }

    public override string ToString() => $"{RowCount} x {ColumnCount} {Method}";
}
