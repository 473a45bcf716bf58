namespace PermPS.Generators.Emitters;

/// <summary>
/// One row has no sign: its entries are all 1, so it takes each column in turn and the others give the product of the
/// rest. That sum is the derivative of the product with respect to a shift of all factors. It grows beside the product,
/// two columns at a time, in 7 operations where two signs for the row would take 8.
/// </summary>
internal sealed class RealGlynnWriter(CodeWriter code, Target target, int? size)
    : GlynnWriter(code, target, vectors: target.Registers / RegistersPerVector)
{
    /// <summary>Two products and two derivatives, and as many again for the temporaries.</summary>
    private const int RegistersPerVector = 8;

    public void Write() => ForBases(WriteTerms);

    private void WriteTerms()
    {
        DeclareVariables();
        if (size is int n)
        {
            MultiplyFixedColumns(n);
        }
        else
        {
            MultiplyAnyColumns();
        }

        CommentOnSums();
        for (int vector = 0; vector < Vectors; vector++)
        {
            AddAlternating(RealSums, vector, "derivative");
            AddMagnitudes(vector, $"derivativePlus{vector}", $"derivativeMinus{vector}");
        }
    }

    private void DeclareVariables()
    {
        Code.Comment("Each term has the product of its factors, and the sum of the products that leave out one.");
        foreach (Term term in Terms)
        {
            Code.Declare(VectorType, $"product{term.Name}", $"derivative{term.Name}");
        }

        Code.Declare(VectorType, "firstHigh", "secondHigh", "firstLow", "secondLow", "first", "second", "magnitude");
        bool hasLaterPairs = size is null or > 2;
        if (hasLaterPairs)
        {
            Code.Declare(VectorType, "pair");
        }
    }

    private void MultiplyFixedColumns(int n)
    {
        if (n % 2 == 1)
        {
            StartWithOneColumn();
        }
        else
        {
            StartWithTwoColumns();
        }

        Repeat((n - 1) / 2, MultiplyPairs);
    }

    private void MultiplyAnyColumns()
    {
        Code.BlankLine();
        using (Code.Block("if (n % 2 == 1)"))
        {
            StartWithOneColumn();
        }

        using (Code.Block("else"))
        {
            StartWithTwoColumns();
        }

        RepeatAtRunTime("(n - 1) / 2", () => MultiplyPairs(1));
    }

    private void StartWithOneColumn()
    {
        Code.Comment("The first column starts the products, and leaves the others in pairs.");
        for (int vector = 0; vector < Vectors; vector++)
        {
            foreach (Term term in TermsOf(vector))
            {
                Code.Line($"product{term.Name} = {High(0)} {term.Sign} {Low(0, vector)};");
                Code.Line($"derivative{term.Name} = {VectorType}.One;");
            }
        }

        Advance(1);
    }

    private void StartWithTwoColumns()
    {
        Code.Comment("The first two columns start the products.");
        ForFactorsOfPair(column: 0, term =>
        {
            Code.Line($"product{term.Name} = first * second;");
            Code.Line($"derivative{term.Name} = first + second;");
        });
        Advance(2);
    }

    private void MultiplyPairs(int pairs)
    {
        for (int pair = 0; pair < pairs; pair++)
        {
            Code.Comment("Two more columns, by the product rule.");
            ForFactorsOfPair(column: 2 * pair, ApplyProductRule);
        }

        Advance(2 * pairs);
    }

    private void ApplyProductRule(Term term)
    {
        string product = $"product{term.Name}";
        string derivative = $"derivative{term.Name}";
        Code.Line("pair = first * second;");
        Code.Line($"{derivative} = Lanes.Fused({derivative}, pair, {product} * (first + second));");
        Code.Line($"{product} *= pair;");
    }

    /// <summary>Sets <c>first</c> and <c>second</c> to each term's factors in a column and the next.</summary>
    private void ForFactorsOfPair(int column, Action<Term> use)
    {
        Code.Line($"firstHigh = {High(column)};");
        Code.Line($"secondHigh = {High(column + 1)};");
        for (int vector = 0; vector < Vectors; vector++)
        {
            Code.BlankLine();
            Code.Line($"firstLow = {Low(column, vector)};");
            Code.Line($"secondLow = {Low(column + 1, vector)};");
            foreach (Term term in TermsOf(vector))
            {
                Code.Line($"first = firstHigh {term.Sign} firstLow;");
                Code.Line($"second = secondHigh {term.Sign} secondLow;");
                use(term);
            }
        }
    }
}
