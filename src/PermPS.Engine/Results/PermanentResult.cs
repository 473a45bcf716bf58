using System.Globalization;
using PermPS.Combine;

namespace PermPS;

/// <summary>A permanent, with its error and how it was found.</summary>
public sealed class PermanentResult
{
    internal PermanentResult(Answer answer, IReadOnlyList<BlockResult> blocks, double confidence)
    {
        Answer = answer;
        Blocks = blocks;
        Confidence = confidence;
        Interval = Interval.Around(answer, confidence);
        Leader = blocks.MaxBy(block => (!block.IsExact, block.ColumnCount));
    }

    /// <summary>The name of the matrix.</summary>
    public string? Name { get; internal init; }

    /// <summary>A <see cref="System.Numerics.BigInteger"/> when exact and integral, else a double, or a <see cref="WideNumber"/> outside a double's range.</summary>
    public object Value => Answer.Integer ?? Answer.Value.Box();

    /// <summary>The natural logarithm of the magnitude.</summary>
    public double LogValue => Answer.Value.Log;

    /// <summary>True when no randomness went in.</summary>
    public bool IsExact => Answer.IsExact;

    public object Lower => Answer.Integer ?? Interval.Lower.Box();

    public object Upper => Answer.Integer ?? Interval.Upper.Box();

    public double LogLower => Interval.Lower.Log;

    public double LogUpper => Interval.Upper.Log;

    /// <summary>The share of runs whose interval holds the truth.</summary>
    public double Confidence { get; }

    /// <summary>Half the interval's width, relative to the value.</summary>
    public double RelativeError => Answer.Integer is not null ? 0
        : Answer.Value.IsZero ? double.PositiveInfinity
        : (double)((Interval.Upper - Interval.Lower) / Answer.Value.Magnitude) / 2;

    /// <summary>False when the diagnostics do not support the interval. <see cref="Warnings"/> says why.</summary>
    public bool IsReliable => Answer.Doubt is null;

    public IReadOnlyList<string> Warnings => Answer.Doubt is null ? [] : [$"The result is not reliable: {Answer.Doubt}."];

    /// <summary>The method of the largest estimated block, if there is one.</summary>
    public PermanentMethod Method => Leader?.Method ?? PermanentMethod.Exact;

    /// <summary>The instruction set and size of that block's kernel.</summary>
    public string Kernel => Leader?.Kernel ?? "none";

    /// <summary>How many particles that block had.</summary>
    public long Particles => Leader?.Particles ?? 0;

    /// <summary>Pass it as <c>-Seed</c> to repeat the run.</summary>
    public long Seed { get; internal init; }

    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The independent parts of the matrix, whose permanents multiply.</summary>
    public IReadOnlyList<BlockResult> Blocks { get; }

    internal Answer Answer { get; }

    internal Interval Interval { get; }

    private BlockResult? Leader { get; }

    /// <summary>One line: value, error, method and time.</summary>
    public override string ToString()
    {
        string name = Name is null ? "" : $"{Name}: ", doubt = IsReliable ? "" : " NOT RELIABLE";
        string error = IsExact ? "" : string.Create(CultureInfo.InvariantCulture, $" ± {Wording.Percent(RelativeError)} at {100 * Confidence:0.######}%");
        return $"{name}{Wording.Value(Answer, RelativeError)}{error}{doubt} ({Method}, {Wording.Duration(Elapsed.TotalSeconds)})";
    }
}
