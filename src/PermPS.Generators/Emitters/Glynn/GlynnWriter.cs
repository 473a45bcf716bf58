using static PermPS.Generators.Emitters.Address;

namespace PermPS.Generators.Emitters;

/// <summary>
/// The loops and addresses that the Glynn kernels share. The kernels declare their temporaries once and reuse them,
/// because the JIT keeps only a limited number of locals in registers.
/// </summary>
/// <param name="vectors">How many vectors of lanes are in flight. Each carries two terms.</param>
internal abstract class GlynnWriter(CodeWriter code, Target target, int vectors)
{
    // These repeat the layout that the engine's GlynnKernel documents.
    private const int LaneCount = 64;
    private const int Pitch = 72;
    protected const int RealSums = 0;
    protected const int ImaginarySums = LaneCount;
    protected const int MagnitudeSums = 2 * LaneCount;

    // Each column is already unrolled across its products. Whole columns unrolled further measured no faster, and slow
    // the build and each size's first call.
    private const int UnrolledSteps = 2;

    protected CodeWriter Code => code;

    protected int Vectors => vectors;

    /// <summary>The class of vector operations.</summary>
    protected string Vector => target.Vector;

    protected string VectorType => $"{Vector}<double>";

    protected IEnumerable<Term> Terms => Enumerable.Range(0, vectors).SelectMany(TermsOf);

    private int LanesPerVector => target.Bytes / sizeof(double);

    protected static Term[] TermsOf(int vector) => [new($"Plus{vector}", '+'), new($"Minus{vector}", '-')];

    /// <summary>Runs the body for each base and each group of lanes.</summary>
    protected void ForBases(Action body)
    {
        using (code.Block($"for (nint lane = 0; lane < lanes; lane += {vectors * LanesPerVector})"))
        {
            code.Line("double* high = bases;");
            using (code.Block("for (int basesLeft = count; basesLeft > 0; basesLeft--)"))
            {
                code.Line("double* column = low + lane;");
                body();
            }
        }
    }

    /// <summary>Declares a variable for each term, such as <c>productPlus0</c> for the stem "product".</summary>
    protected void DeclareForTerms(string stem) =>
        code.Declare(VectorType, [.. Terms.Select(term => stem + term.Name)]);

    /// <summary>Writes a known number of steps, as a loop over unrolled groups and then the rest.</summary>
    /// <param name="writeSteps">Writes that many steps in a row.</param>
    protected void Repeat(int steps, Action<int> writeSteps)
    {
        if (steps >= UnrolledSteps)
        {
            RepeatAtRunTime($"{steps / UnrolledSteps}", () => writeSteps(UnrolledSteps));
        }

        if (steps % UnrolledSteps > 0)
        {
            writeSteps(steps % UnrolledSteps);
        }
    }

    protected void RepeatAtRunTime(string times, Action body)
    {
        code.BlankLine();
        using (code.Block($"for (int left = {times}; left > 0; left--)"))
        {
            body();
        }
    }

    /// <summary>Moves both pointers past some real columns.</summary>
    protected void Advance(int columns)
    {
        code.BlankLine();
        code.Line($"high += {columns};");
        code.Line($"column += {columns * Pitch};");
    }

    /// <summary>The base's sum in a column, counted from the pointers, in every lane.</summary>
    protected string High(int column) => $"{Vector}.Create(high[{column}])";

    /// <summary>The lanes' own sums in a column, counted from the pointers.</summary>
    protected string Low(int column, int vector) =>
        $"{Vector}.Load({At("column", column * Pitch + vector * LanesPerVector)})";

    protected string LoadSum(int run, int vector) => $"{Vector}.Load({SumAddress(run, vector)})";

    protected void StoreSum(int run, int vector, string value) =>
        code.Line($"({value}).Store({SumAddress(run, vector)});");

    /// <summary>Adds the difference of a vector's two terms to a sum, and flips the sign of what was there.</summary>
    protected void AddAlternating(int run, int vector, string stem) =>
        StoreSum(run, vector, $"{stem}Plus{vector} - {stem}Minus{vector} - {LoadSum(run, vector)}");

    /// <summary>Adds the absolute values of some variables to the magnitudes, from which rounding is bounded.</summary>
    protected void AddMagnitudes(int vector, params string[] parts)
    {
        code.Line($"magnitude = {Vector}.Abs({parts[0]});");
        foreach (string part in parts.Skip(1))
        {
            code.Line($"magnitude += {Vector}.Abs({part});");
        }

        StoreSum(MagnitudeSums, vector, $"magnitude + {LoadSum(MagnitudeSums, vector)}");
    }

    protected void CommentOnSums() =>
        code.Comment("The bases alternate in sign, so each new term has the running sum taken from it.");

    private string SumAddress(int run, int vector) => At("sums + lane", run + vector * LanesPerVector);

    /// <summary>One product in flight. Its factors are base + low or base - low, as its sign says.</summary>
    /// <param name="Name">Ends the names of its variables.</param>
    protected readonly record struct Term(string Name, char Sign);
}
