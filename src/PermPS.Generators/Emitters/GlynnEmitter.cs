namespace PermPS.Generators.Emitters;

/// <summary>
/// Blocks of terms of Glynn's formula. A lane is a choice of signs for the first rows, and <c>low</c> holds their column sums.
/// Each of <c>count</c> bases holds the column sums of the other rows. A load of <c>low</c> serves two terms,
/// base + low and base - low, and nothing is stored until a product is complete.
/// </summary>
internal sealed class GlynnEmitter : Emitter
{
    private const int LaneCount = 64, Pitch = 72;
    private const string Block = "double* low, double* bases, int count, int lanes, double* sums, int n";

    // Each column is already unrolled across its products. Whole columns unrolled further measured no faster, and slow the build and each size's first call.
    private const int RealColumns = 4, OtherColumns = 2;

    public override string Family => "Glynn";

    public override (int Smallest, int Largest) Sizes => (2, 40);

    public override IReadOnlyList<Kernel> Kernels { get; } =
    [
        new("void", "Real", Block, Real),
        new("void", "Complex", Block, Complex),
        new("void", "Modular", Block + ", double modulus, int group", Modular),
    ];

    /// <summary>Eight products in flight keep both multipliers busy.</summary>
    private static void Real(CodeWriter code, Target target, int? size) => ForTerms(code, target, size, vectors: 4, planes: 1, () =>
    {
        Products(code, target, size, "n", RealColumns);
        for (int k = 0; k < 4; k++)
        {
            Accumulate(code, target, k, 0, sum => $"plus{k} - minus{k} - {sum}");
            Accumulate(code, target, k, 2, sum => $"{target.Vector}.Abs(plus{k}) + {target.Vector}.Abs(minus{k}) + {sum}");
        }
    });

    /// <summary>No fused multiply-add: not every processor has one, and all must round alike.</summary>
    private static void Complex(CodeWriter code, Target target, int? size) => ForTerms(code, target, size, vectors: 2, planes: 2, () =>
    {
        string vector = target.Vector;
        code.Line($"{vector}<double> sum, sumI, entry, entryI, re, im, cross, plus0, plusI0, minus0, minusI0, plus1, plusI1, minus1, minusI1;");
        ForColumns(code, size, "n", OtherColumns, planes: 2, (j, first) =>
        {
            code.Line($"sum = {vector}.Create(high[{2 * j}]); sumI = {vector}.Create(high[{2 * j + 1}]);");
            for (int k = 0; k < 2; k++)
            {
                code.Line($"entry = {Load(target, 2 * j, k)}; entryI = {Load(target, 2 * j + 1, k)};");
                foreach ((string name, char sign) in new[] { ("plus", '+'), ("minus", '-') })
                {
                    string real = $"{name}{k}", imaginary = $"{name}I{k}";
                    code.Line(first ? $"{real} = sum {sign} entry; {imaginary} = sumI {sign} entryI;" : $"re = sum {sign} entry; im = sumI {sign} entryI;");
                    if (!first)
                    {
                        code.Line($"cross = {real} * im; {real} = {real} * re - {imaginary} * im; {imaginary} = {imaginary} * re + cross;");
                    }
                }
            }
        });

        for (int k = 0; k < 2; k++)
        {
            Accumulate(code, target, k, 0, sum => $"plus{k} - minus{k} - {sum}");
            Accumulate(code, target, k, 1, sum => $"plusI{k} - minusI{k} - {sum}");
            Accumulate(code, target, k, 2, sum => $"{vector}.Abs(plus{k}) + {vector}.Abs(plusI{k}) + {vector}.Abs(minus{k}) + {vector}.Abs(minusI{k}) + {sum}");
        }
    });

    /// <summary>
    /// The product of a group of column sums is exact in a double, so only whole groups are reduced.
    /// A specialised kernel takes column sums of at most n, which fixes its groups.
    /// </summary>
    private static void Modular(CodeWriter code, Target target, int? size)
    {
        string vector = target.Vector;

        // Adding and taking away 1.5 * 2^52 rounds the quotient. The product less that multiple of the modulus is then exact in two fused steps.
        void Times(string residue, string factor) => code.Line(
            $"part = {residue} * {factor}; whole = Lanes.Fused(part, inverse, rounder) - rounder; " +
            $"{residue} = Lanes.Fused({residue}, {factor}, -part) + Lanes.Fused(whole, negated, part);");
        void Reduce()
        {
            for (int k = 0; k < 4; k++)
            {
                Times($"allPlus{k}", $"plus{k}");
                Times($"allMinus{k}", $"minus{k}");
            }
        }

        code.Line($"{vector}<double> negated = {vector}.Create(-modulus), inverse = {vector}.Create(1 / modulus), rounder = {vector}.Create(6755399441055744.0), whole, part;");
        ForTerms(code, target, size, vectors: 4, planes: 1, () =>
        {
            code.Each(4, k => $"{vector}<double> allPlus{k} = {vector}<double>.One, allMinus{k} = allPlus{k};");
            if (size is not int n)
            {
                code.Block("for (int left = n; left > 0; left -= group)", () =>
                {
                    Products(code, target, null, "System.Math.Min(left, group)", OtherColumns);
                    Reduce();
                });
            }
            else
            {
                int most = (int)(50 / Math.Log(n, 2) + 1e-9), groups = (n + most - 1) / most, width = Math.Min(n, most);
                code.Block("", () =>
                {
                    Products(code, target, n - (groups - 1) * width, "", OtherColumns);
                    code.Each(4, k => $"allPlus{k} = plus{k}; allMinus{k} = minus{k};");
                });
                if (groups > 1)
                {
                    code.Block($"for (int left = {groups - 1}; left > 0; left--)", () =>
                    {
                        Products(code, target, width, "", OtherColumns);
                        Reduce();
                    });
                }
            }

            for (int k = 0; k < 4; k++)
            {
                code.Line($"part = allPlus{k} - allMinus{k} - {vector}.Load({At("sums + lane", k * target.Bytes / 8)});");
                code.Line("whole = Lanes.Fused(part, inverse, rounder) - rounder;");
                Accumulate(code, target, k, 0, _ => "Lanes.Fused(whole, negated, part)");
            }
        });
    }

    private static void ForTerms(CodeWriter code, Target target, int? size, int vectors, int planes, Action body) =>
        code.Block($"for (nint lane = 0; lane < lanes; lane += {vectors * target.Bytes / 8})", () =>
        {
            code.Line("double* high = bases;");
            code.Block("for (int term = count; term > 0; term--)", () =>
            {
                code.Line("double* column = low + lane;");
                body();
            });
        });

    private static void Products(CodeWriter code, Target target, int? columns, string runTimeColumns, int unrolled)
    {
        code.Line($"{target.Vector}<double> sum, entry, plus0, minus0, plus1, minus1, plus2, minus2, plus3, minus3;");
        ForColumns(code, columns, runTimeColumns, unrolled, planes: 1, (j, first) =>
        {
            string assign = first ? "=" : "*=";
            code.Line($"sum = {target.Vector}.Create(high[{j}]);");
            code.Each(4, k => $"entry = {Load(target, j, k)}; plus{k} {assign} sum + entry; minus{k} {assign} sum - entry;");
        });
    }

    /// <summary>Writes each column by its distance from the pointers, and leaves those after the last one.</summary>
    private static void ForColumns(CodeWriter code, int? columns, string runTimeColumns, int unrolled, int planes, Action<int, bool> column)
    {
        void Run(int count, bool starts)
        {
            for (int j = 0; j < count; j++)
            {
                column(j, starts && j == 0);
            }

            code.Line($"high += {count * planes}; column += {count * planes * Pitch};");
        }

        int loops = columns is int n && n > 2 * unrolled ? (n - 1) / unrolled : 0;
        Run((columns ?? 1) - loops * unrolled, starts: true);
        if (columns is null || loops > 0)
        {
            code.Block($"for (int j = {(columns is null ? runTimeColumns + " - 1" : loops)}; j > 0; j--)", () => Run(columns is null ? 1 : unrolled, starts: false));
        }
    }

    private static string Load(Target target, int row, int vector) => $"{target.Vector}.Load({At("column", row * Pitch + vector * target.Bytes / 8)})";

    /// <summary>The bases alternate in sign, so the running sum is subtracted from each new term.</summary>
    private static void Accumulate(CodeWriter code, Target target, int vector, int plane, Func<string, string> update)
    {
        string address = At("sums + lane", plane * LaneCount + vector * target.Bytes / 8);
        code.Line($"({update($"{target.Vector}.Load({address})")}).Store({address});");
    }
}
