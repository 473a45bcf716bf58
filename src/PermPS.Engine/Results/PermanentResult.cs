using System.Globalization;
using PermPS.Numerics;

namespace PermPS;

/// <summary>A permanent, with its error and how it was found.</summary>
public sealed class PermanentResult
{
    /// <summary>A smaller rounding error is not worth showing.</summary>
    private const double LeastShownError = 1e-6;

    /// <summary>A number that was written with 15 digits may be this far off.</summary>
    private const double WrittenError = 1e-14;

    private readonly BlockResult? leader;

    /// <param name="leader">The block whose method the result shows.</param>
    internal PermanentResult(Matrix matrix, Answer answer, Interval interval, BlockResult? leader)
    {
        Matrix = matrix;
        Answer = answer;
        Interval = interval;
        this.leader = leader;
    }

    /// <summary>The name of the matrix.</summary>
    public string? Name => Matrix.Name;

    /// <summary>
    /// A <see cref="System.Numerics.BigInteger"/> when exact and integral, else a double or a
    /// <see cref="System.Numerics.Complex"/>. Outside a double's range it is a <see cref="WideNumber"/> or a
    /// <see cref="WideComplex"/>.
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
    public double Confidence { get; internal init; }

    /// <summary>Half the interval's width, relative to the value.</summary>
    public double RelativeError { get; internal init; }

    /// <summary>False when the diagnostics do not support the interval. <see cref="Warnings"/> says why.</summary>
    public bool IsReliable => Answer.Doubt is null;

    /// <summary>True when the time limit cut the run short. Its seed may then not repeat it.</summary>
    public bool TimedOut { get; internal init; }

    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>The method of the largest estimated block, if there is one.</summary>
    public PermanentMethod Method => leader?.Method ?? PermanentMethod.Exact;

    /// <summary>The instruction set and size of that block's kernel.</summary>
    public string Kernel => leader?.Kernel ?? "none";

    /// <summary>How many particles that block had.</summary>
    public long Particles => leader?.Particles ?? 0;

    /// <summary>Pass it as <c>-Seed</c> to repeat the run.</summary>
    public long Seed { get; internal init; }

    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The independent parts of the matrix, whose permanents multiply.</summary>
    public IReadOnlyList<BlockResult> Blocks { get; internal set; } = [];

    internal Matrix Matrix { get; }

    internal Answer Answer { get; }

    internal Interval Interval { get; }

    internal bool IsRoundedZero => IsExact && Answer.Magnitude.IsZero && !Answer.Radius.IsZero;

    internal string Spread => Wording.Spread(Answer, Interval, RelativeError);

    /// <summary>The error in words. It is empty for an exact result whose rounding is not worth showing.</summary>
    internal string ErrorText
    {
        get
        {
            if (!IsExact)
            {
                return $"{Spread} at {Wording.Confidence(Confidence)}";
            }

            if (IsRoundedZero)
            {
                return $"within its rounding error of {Answer.Radius.ToString("g2", CultureInfo.InvariantCulture)}";
            }

            return RelativeError > LeastShownError ? Spread : "";
        }
    }

    /// <summary>One line: value, error, method and time.</summary>
    public override string ToString()
    {
        string value = Wording.Value(Answer, RelativeError);
        string error = ErrorText == "" ? "" : $" {ErrorText}";
        string doubt = IsReliable ? "" : " NOT RELIABLE";
        string time = Wording.Duration(Elapsed.TotalSeconds) + (TimedOut ? ", time ran out" : "");
        return Wording.About(Name, $"{value}{error}{doubt} ({Method}, {time})");
    }

    /// <summary>True when a value lies within the error, allowing for its own rounding.</summary>
    internal bool Allows(WideComplex value)
    {
        WideNumber ownRounding = value.Magnitude * WrittenError;
        if (!Matrix.IsComplex && value.Imaginary.IsZero)
        {
            return (Interval.Clamp(value.Real) - value.Real).Magnitude <= ownRounding;
        }

        WideNumber sampling = Answer.Variance > 0 ? Answer.Magnitude * RelativeError : 0;
        return (value - Answer.Complex).Magnitude <= Answer.Radius + ownRounding + sampling;
    }
}
