namespace PermPS.Generators.Emitters;

/// <summary>
/// The product of a group of column sums is exact in a double, so only whole groups are reduced.
/// Four vectors put eight products in flight, which keeps both multipliers busy.
/// </summary>
internal sealed class ModularGlynnWriter(CodeWriter code, Target target, int? size)
    : GlynnWriter(code, target, vectors: 4)
{
    /// <summary>The engine's <c>GlynnKernel.ExactBits</c>.</summary>
    private const int ExactBits = 50;

    /// <summary>Keeps a quotient of logarithms that should be whole from being rounded down.</summary>
    private const double LogarithmSlack = 1e-9;

    public void Write()
    {
        Code.Line($"{VectorType} minusModulus = {Vector}.Create(-modulus);");
        Code.Line($"{VectorType} inverse = {Vector}.Create(1 / modulus);");
        Code.Comment("Adding and taking away 1.5 * 2^52 rounds to a whole number.");
        Code.Line($"{VectorType} rounder = {Vector}.Create(1.5 * (1L << 52));");
        Code.Declare(VectorType, "quotient", "unreduced");
        ForBases(WriteTerms);
    }

    private void WriteTerms()
    {
        Code.Comment("Each term has the residue of the groups of columns that it has finished.");
        foreach (Term term in Terms)
        {
            Code.Line($"{VectorType} residue{term.Name} = {VectorType}.One;");
        }

        if (size is int n)
        {
            MultiplyFixedGroups(n);
        }
        else
        {
            MultiplyAnyGroups();
        }

        CommentOnSums();
        for (int vector = 0; vector < Vectors; vector++)
        {
            Code.Line($"unreduced = residuePlus{vector} - residueMinus{vector} - {LoadSum(RealSums, vector)};");
            RoundQuotient();
            StoreSum(RealSums, vector, "Lanes.Fused(quotient, minusModulus, unreduced)");
        }
    }

    /// <summary>A specialised kernel takes column sums of at most n, which fixes its groups.</summary>
    private void MultiplyFixedGroups(int n)
    {
        int widestExact = (int)(ExactBits / Math.Log(n, 2) + LogarithmSlack);
        int width = Math.Min(n, widestExact);
        int laterGroups = (n - 1) / width;
        int firstWidth = n - laterGroups * width;

        Code.Comment("The first group is its own residue.");
        using (Code.BareBlock())
        {
            StartGroup();
            Repeat(firstWidth - 1, MultiplyColumns);
            Code.BlankLine();
            foreach (Term term in Terms)
            {
                Code.Line($"residue{term.Name} = product{term.Name};");
            }
        }

        if (laterGroups == 0)
        {
            return;
        }

        Code.BlankLine();
        using (Code.Block($"for (int groupsLeft = {laterGroups}; groupsLeft > 0; groupsLeft--)"))
        {
            StartGroup();
            Repeat(width - 1, MultiplyColumns);
            ReduceGroup();
        }
    }

    private void MultiplyAnyGroups()
    {
        Code.BlankLine();
        using (Code.Block("for (int columnsLeft = n; columnsLeft > 0; columnsLeft -= group)"))
        {
            StartGroup();
            RepeatAtRunTime("System.Math.Min(columnsLeft, group) - 1", () => MultiplyColumns(1));
            ReduceGroup();
        }
    }

    private void StartGroup()
    {
        Code.Declare(VectorType, "highSum", "lowSum");
        DeclareForTerms("product");
        Code.Comment("The group's first column starts its products.");
        WriteColumn(column: 0, assignment: "=");
        Advance(1);
    }

    private void MultiplyColumns(int columns)
    {
        for (int column = 0; column < columns; column++)
        {
            Code.Comment("One more column, still exactly.");
            WriteColumn(column, assignment: "*=");
        }

        Advance(columns);
    }

    private void WriteColumn(int column, string assignment)
    {
        Code.Line($"highSum = {High(column)};");
        for (int vector = 0; vector < Vectors; vector++)
        {
            Code.Line($"lowSum = {Low(column, vector)};");
            foreach (Term term in TermsOf(vector))
            {
                Code.Line($"product{term.Name} {assignment} highSum {term.Sign} lowSum;");
            }
        }
    }

    private void ReduceGroup()
    {
        Code.Comment("A new residue is what the multiplication rounded away, plus the remainder of what it kept.");
        foreach (Term term in Terms)
        {
            string residue = $"residue{term.Name}";
            string product = $"product{term.Name}";
            Code.Line($"unreduced = {residue} * {product};");
            RoundQuotient();
            Code.Line($"{residue} = Lanes.FusedLess({residue}, {product}, unreduced)");
            Code.Line("    + Lanes.Fused(quotient, minusModulus, unreduced);");
        }
    }

    private void RoundQuotient() => Code.Line("quotient = Lanes.Fused(unreduced, inverse, rounder) - rounder;");
}
