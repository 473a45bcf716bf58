namespace PermPS.Generators.Emitters;

/// <summary>A complex column is two real ones, the real part first. Two vectors keep eight parts in flight.</summary>
internal sealed class ComplexGlynnWriter(CodeWriter code, Target target, int? size)
    : GlynnWriter(code, target, vectors: 2)
{
    private const int PartsPerColumn = 2;

    public void Write() => ForBases(WriteTerms);

    private void WriteTerms()
    {
        Code.Comment("Each term has the real and the imaginary part of its product.");
        DeclareForTerms("re");
        DeclareForTerms("im");
        Code.Declare(VectorType, "highRe", "highIm", "lowRe", "lowIm", "factorRe", "factorIm", "cross", "magnitude");

        StartWithOneColumn();
        if (size is int n)
        {
            Repeat(n - 1, MultiplyColumns);
        }
        else
        {
            RepeatAtRunTime("n - 1", () => MultiplyColumns(1));
        }

        CommentOnSums();
        for (int vector = 0; vector < Vectors; vector++)
        {
            AddAlternating(RealSums, vector, "re");
            AddAlternating(ImaginarySums, vector, "im");
            AddMagnitudes(vector, $"rePlus{vector}", $"imPlus{vector}", $"reMinus{vector}", $"imMinus{vector}");
        }
    }

    private void StartWithOneColumn()
    {
        Code.Comment("The first column starts the products.");
        ForTermsOfColumn(column: 0, term =>
        {
            Code.Line($"re{term.Name} = highRe {term.Sign} lowRe;");
            Code.Line($"im{term.Name} = highIm {term.Sign} lowIm;");
        });
        Advance(PartsPerColumn);
    }

    private void MultiplyColumns(int columns)
    {
        for (int column = 0; column < columns; column++)
        {
            Code.Comment("One more column: a complex multiplication for each term.");
            ForTermsOfColumn(column, MultiplyTerm);
        }

        Advance(PartsPerColumn * columns);
    }

    private void MultiplyTerm(Term term)
    {
        string real = $"re{term.Name}";
        string imaginary = $"im{term.Name}";
        Code.Line($"factorRe = highRe {term.Sign} lowRe;");
        Code.Line($"factorIm = highIm {term.Sign} lowIm;");
        Code.Line($"cross = {real} * factorIm;");
        Code.Line($"{real} = Lanes.FusedLess({real}, factorRe, {imaginary} * factorIm);");
        Code.Line($"{imaginary} = Lanes.Fused({imaginary}, factorRe, cross);");
    }

    /// <summary>Loads the parts of a column for each term.</summary>
    private void ForTermsOfColumn(int column, Action<Term> use)
    {
        int realPart = PartsPerColumn * column;
        Code.Line($"highRe = {High(realPart)};");
        Code.Line($"highIm = {High(realPart + 1)};");
        for (int vector = 0; vector < Vectors; vector++)
        {
            Code.BlankLine();
            Code.Line($"lowRe = {Low(realPart, vector)};");
            Code.Line($"lowIm = {Low(realPart + 1, vector)};");
            foreach (Term term in TermsOf(vector))
            {
                use(term);
            }
        }
    }
}
