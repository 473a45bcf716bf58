using System.Globalization;
using PermPS.Combine;
using PermPS.Numerics;
using PermPS.Plan;
using PermPS.Results;
using PermPS.Work;

namespace PermPS;

/// <summary>A permanent, with its error and how it was found.</summary>
public sealed class PermanentResult
{
    private readonly PermanentOptions options;
    private readonly BlockResult? leader;

    internal PermanentResult(Problem problem, Tally tally, bool timedOut, TimeSpan elapsed)
    {
        (options, Matrix) = (problem.Options, problem.Matrix);
        (Answer, Blocks, TimedOut, Elapsed) = (
            tally.Answer,
            new ShownList<BlockResult>(tally.Blocks),
            timedOut,
            elapsed
        );
        Interval = Interval.Around(Answer, Confidence, Matrix.IsComplex);
        foreach (BlockResult block in tally.Blocks)
        {
            leader =
                leader is null
                || (block.IsExact == leader.IsExact ? block.ColumnCount > leader.ColumnCount : leader.IsExact)
                    ? block
                    : leader;
        }
    }

    /// <summary>The name of the matrix.</summary>
    public string? Name => Matrix.Name;

    /// <summary>
    /// A <see cref="System.Numerics.BigInteger"/> when exact and integral, else a double or a <see cref="System.Numerics.Complex"/>.
    /// Outside a double's range it is a <see cref="WideNumber"/> or a <see cref="WideComplex"/>.
    /// </summary>
    public object Value => Answer.Box(Matrix.IsComplex);

    /// <summary>The natural logarithm of the magnitude.</summary>
    public double LogValue => Answer.Magnitude.Log;

    /// <summary>True when no randomness went in.</summary>
    public bool IsExact => Answer.IsExact;

    /// <summary>For a complex value, this and <see cref="Upper"/> bound the magnitude.</summary>
    public object Lower => Answer.Integer ?? Interval.Lower.Box();

    public object Upper => Answer.Integer ?? Interval.Upper.Box();

    /// <summary>The logarithm of the least magnitude in the interval.</summary>
    public double LogLower => Interval.Magnitudes.Lower.Log;

    public double LogUpper => Interval.Magnitudes.Upper.Log;

    /// <summary>The share of runs whose interval holds the truth.</summary>
    public double Confidence => options.Confidence;

    /// <summary>Half the interval's width, relative to the value.</summary>
    public double RelativeError => Interval.RelativeError(Answer);

    /// <summary>False when the diagnostics do not support the interval. <see cref="Warnings"/> says why.</summary>
    public bool IsReliable => Answer.Doubt is null;

    /// <summary>True when the time limit cut the run short. Its seed may then not repeat it.</summary>
    public bool TimedOut { get; }

    public IReadOnlyList<string> Warnings
    {
        get
        {
            List<string> warnings = Answer.Doubt is null ? [] : [$"The result is not reliable: {Answer.Doubt}."];
            if (TimedOut)
            {
                warnings.Add(
                    $"Time ran out with the result {(RelativeError > 1 ? "" : "at ")}{Spread}. {(options.IsResumable ? "Run the same command again to go on" : "Raise -TimeLimit for a smaller error")}."
                );
            }
            else if (!IsExact && IsReliable && RelativeError > options.Target)
            {
                warnings.Add(
                    $"{Method} reached ± {Wording.Percent(RelativeError)}, and cannot get to {Wording.Percent(options.Target.Value)} on this matrix."
                );
            }

            return new ShownList<string>(warnings);
        }
    }

    /// <summary>The method of the largest estimated block, if there is one.</summary>
    public PermanentMethod Method => leader?.Method ?? PermanentMethod.Exact;

    /// <summary>The instruction set and size of that block's kernel.</summary>
    public string Kernel => leader?.Kernel ?? "none";

    /// <summary>How many particles that block had.</summary>
    public long Particles => leader?.Particles ?? 0;

    /// <summary>Pass it as <c>-Seed</c> to repeat the run.</summary>
    public long Seed => options.Seed;

    public TimeSpan Elapsed { get; }

    /// <summary>The independent parts of the matrix, whose permanents multiply.</summary>
    public IReadOnlyList<BlockResult> Blocks { get; }

    internal Matrix Matrix { get; }

    internal Answer Answer { get; }

    internal Interval Interval { get; }

    /// <summary>A wide interval is lopsided, so a share of the value would not describe it.</summary>
    internal string Spread =>
        RelativeError > 1
            ? $"between {Interval.Lower.ToString("g2", CultureInfo.InvariantCulture)} and {Interval.Upper.ToString("g2", CultureInfo.InvariantCulture)}"
            : $"± {Wording.Percent(RelativeError)}";

    /// <summary>One line: value, error, method and time.</summary>
    public override string ToString()
    {
        string name = Name is null ? "" : $"{Name}: ",
            doubt = IsReliable ? "" : " NOT RELIABLE",
            late = TimedOut ? ", time ran out" : "";
        string error =
            Answer.Radius > Answer.Magnitude * 0.5 && Answer.Bounds is null
                ? $" ± {Answer.Radius.ToString("g2", CultureInfo.InvariantCulture)}"
            : !IsExact || RelativeError > 1e-6 ? $" {Spread}"
            : "";
        string confidence = IsExact ? "" : $" at {Wording.Confidence(Confidence)}";
        return $"{name}{Wording.Value(Answer, RelativeError)}{error}{confidence}{doubt} ({Method}, {Wording.Duration(Elapsed.TotalSeconds)}{late})";
    }

    /// <summary>True when a value lies within the error, allowing for its own rounding to 15 digits.</summary>
    internal bool Allows(WideComplex value) =>
        Matrix.IsComplex || !value.Imaginary.IsZero
            ? (value - Answer.Complex).Magnitude
                <= Answer.Radius
                    + value.Magnitude * 1e-14
                    + (Answer.Variance > 0 ? Answer.Magnitude * RelativeError : 0)
            : (Interval.Clamp(value.Real) - value.Real).Magnitude <= value.Magnitude * 1e-14;
}
