namespace PermPS.Generators.Emitters;

/// <summary>
/// Blocks of terms of Glynn's formula. A lane is a choice of signs for the first rows, and <c>low</c> holds their column sums.
/// Each of <c>count</c> bases holds the column sums of the other rows. A load of <c>low</c> serves two terms,
/// base + low and base - low, and nothing is stored until a product is complete.
/// </summary>
internal sealed class GlynnEmitter : Emitter
{
    private const int LaneCount = 64,
        Pitch = 72;
    private const string Block = "double* low, double* bases, int count, int lanes, double* sums, int n";

    // Each column is already unrolled across its products. Whole columns unrolled further measured no faster, and slow the build and each size's first call.
    private const int Unrolled = 2;

    public override string Family => "Glynn";

    public override (int Smallest, int Largest) Sizes => (2, 40);

    public override IReadOnlyList<Kernel> Kernels { get; } =
    [
        new("void", "Real", Block, Real),
        new("void", "Complex", Block, Complex),
        new("void", "Modular", Block + ", double modulus, int group", Modular),
    ];

    /// <summary>
    /// One row has no sign: its entries are all 1, so it takes each column in turn and the others give the product of the rest.
    /// That sum D grows beside the product P, two columns at a time, in 7 operations where two signs for the row would take 8.
    /// </summary>
    private static void Real(CodeWriter code, Target target, int? size) =>
        ForTerms(code, target, vectors: target.Registers / 8, () =>
        {
            (string vector, int vectors) = (target.Vector, target.Registers / 8);
            (string Name, char Sign, int K)[] terms =
            [
                .. Enumerable.Range(0, vectors).SelectMany(k => new[] { ($"Plus{k}", '+', k), ($"Minus{k}", '-', k) }),
            ];
            void Pairs(int count, bool starts)
            {
                for (int j = 0; j < 2 * count; j += 2)
                {
                    code.Line($"sum = {vector}.Create(high[{j}]); nextSum = {vector}.Create(high[{j + 1}]);");
                    foreach ((string name, char sign, int k) in terms)
                    {
                        code.Line(
                            $"{(sign == '+' ? $"entry = {Load(target, j, k)}; next = {Load(target, j + 1, k)}; " : "")}u = sum {sign} entry; v = nextSum {sign} next;"
                        );
                        code.Line(
                            starts
                                ? $"p{name} = u * v; d{name} = u + v;"
                                : $"both = u * v; d{name} = Lanes.Fused(d{name}, both, p{name} * (u + v)); p{name} *= both;"
                        );
                    }
                }

                Advance(code, 2 * count);
            }

            void Single()
            {
                code.Each(terms.Length, t =>
                    $"p{terms[t].Name} = {vector}.Create(*high) {terms[t].Sign} {Load(target, 0, terms[t].K)}; d{terms[t].Name} = {vector}<double>.One;"
                );
                Advance(code, 1);
            }

            code.Line(
                $"{vector}<double> {string.Join(", ", terms.Select(term => $"p{term.Name}, d{term.Name}"))}, sum, nextSum, entry, next, u, v{(size is 2 ? "" : ", both")};"
            );
            if (size is int n)
            {
                (n % 2 == 1 ? Single : (Action)(() => Pairs(1, starts: true)))();
                Repeat(code, (n - 1) / 2, count => Pairs(count, starts: false));
            }
            else
            {
                code.Block("if (n % 2 == 1)", Single);
                code.Block("else", () => Pairs(1, starts: true));
                code.Block("for (int j = (n - 1) / 2; j > 0; j--)", () => Pairs(1, starts: false));
            }

            for (int k = 0; k < vectors; k++)
            {
                Accumulate(code, target, k, 0, sum => $"dPlus{k} - dMinus{k} - {sum}");
                Accumulate(code, target, k, 2, sum => $"{vector}.Abs(dPlus{k}) + {vector}.Abs(dMinus{k}) + {sum}");
            }
        });

    private static void Complex(CodeWriter code, Target target, int? size) => ForTerms(code, target, vectors: 2, () =>
        {
            string vector = target.Vector;
            code.Line(
                $"{vector}<double> sum, sumI, entry, entryI, re, im, cross, plus0, plusI0, minus0, minusI0, plus1, plusI1, minus1, minusI1;"
            );
            ForColumns(code, size, "n", planes: 2, (j, first) =>
            {
                code.Line($"sum = {vector}.Create(high[{2 * j}]); sumI = {vector}.Create(high[{2 * j + 1}]);");
                for (int k = 0; k < 2; k++)
                {
                    code.Line($"entry = {Load(target, 2 * j, k)}; entryI = {Load(target, 2 * j + 1, k)};");
                    foreach ((string name, char sign) in new[] { ("plus", '+'), ("minus", '-') })
                    {
                        string real = $"{name}{k}",
                            imaginary = $"{name}I{k}";
                        code.Line(
                            first
                                ? $"{real} = sum {sign} entry; {imaginary} = sumI {sign} entryI;"
                                : $"re = sum {sign} entry; im = sumI {sign} entryI;"
                        );
                        if (!first)
                        {
                            code.Line(
                                $"cross = {real} * im; {real} = Lanes.FusedLess({real}, re, {imaginary} * im); {imaginary} = Lanes.Fused({imaginary}, re, cross);"
                            );
                        }
                    }
                }
            });

            for (int k = 0; k < 2; k++)
            {
                Accumulate(code, target, k, 0, sum => $"plus{k} - minus{k} - {sum}");
                Accumulate(code, target, k, 1, sum => $"plusI{k} - minusI{k} - {sum}");
                Accumulate(code, target, k, 2, sum =>
                    $"{vector}.Abs(plus{k}) + {vector}.Abs(plusI{k}) + {vector}.Abs(minus{k}) + {vector}.Abs(minusI{k}) + {sum}"
                );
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
        void Times(string residue, string factor) =>
            code.Line(
                $"part = {residue} * {factor}; whole = Lanes.Fused(part, inverse, rounder) - rounder; "
                    + $"{residue} = Lanes.FusedLess({residue}, {factor}, part) + Lanes.Fused(whole, negated, part);"
            );
        void Reduce()
        {
            for (int k = 0; k < 4; k++)
            {
                Times($"allPlus{k}", $"plus{k}");
                Times($"allMinus{k}", $"minus{k}");
            }
        }

        code.Line(
            $"{vector}<double> negated = {vector}.Create(-modulus), inverse = {vector}.Create(1 / modulus), rounder = {vector}.Create(6755399441055744.0), whole, part;"
        );
        ForTerms(code, target, vectors: 4, () =>
        {
            code.Each(4, k => $"{vector}<double> allPlus{k} = {vector}<double>.One, allMinus{k} = allPlus{k};");
            if (size is not int n)
            {
                code.Block("for (int left = n; left > 0; left -= group)", () =>
                {
                    Products(code, target, null, "System.Math.Min(left, group)");
                    Reduce();
                });
            }
            else
            {
                int most = (int)(50 / Math.Log(n, 2) + 1e-9),
                    groups = (n + most - 1) / most,
                    width = Math.Min(n, most);
                code.Block("", () =>
                {
                    Products(code, target, n - (groups - 1) * width);
                    code.Each(4, k => $"allPlus{k} = plus{k}; allMinus{k} = minus{k};");
                });
                if (groups > 1)
                {
                    code.Block($"for (int left = {groups - 1}; left > 0; left--)", () =>
                    {
                        Products(code, target, width);
                        Reduce();
                    });
                }
            }

            for (int k = 0; k < 4; k++)
            {
                code.Line(
                    $"part = allPlus{k} - allMinus{k} - {vector}.Load({At("sums + lane", k * target.Bytes / 8)});"
                );
                code.Line("whole = Lanes.Fused(part, inverse, rounder) - rounder;");
                Accumulate(code, target, k, 0, _ => "Lanes.Fused(whole, negated, part)");
            }
        });
    }

    private static void ForTerms(CodeWriter code, Target target, int vectors, Action body) =>
        code.Block($"for (nint lane = 0; lane < lanes; lane += {vectors * target.Bytes / 8})", () =>
        {
            code.Line("double* high = bases;");
            code.Block("for (int term = count; term > 0; term--)", () =>
            {
                code.Line("double* column = low + lane;");
                body();
            });
        });

    /// <summary>Eight products in flight keep both multipliers busy.</summary>
    private static void Products(CodeWriter code, Target target, int? columns, string runTimeColumns = "")
    {
        code.Line($"{target.Vector}<double> sum, entry, plus0, minus0, plus1, minus1, plus2, minus2, plus3, minus3;");
        ForColumns(code, columns, runTimeColumns, planes: 1, (j, first) =>
        {
            string assign = first ? "=" : "*=";
            code.Line($"sum = {target.Vector}.Create(high[{j}]);");
            code.Each(4, k =>
                $"entry = {Load(target, j, k)}; plus{k} {assign} sum + entry; minus{k} {assign} sum - entry;"
            );
        });
    }

    /// <summary>Writes each column by its distance from the pointers, and leaves those after the last one.</summary>
    private static void ForColumns(
        CodeWriter code,
        int? columns,
        string runTimeColumns,
        int planes,
        Action<int, bool> column
    )
    {
        void Run(int count, bool starts)
        {
            for (int j = 0; j < count; j++)
            {
                column(j, starts);
            }

            Advance(code, count * planes);
        }

        Run(1, starts: true);
        if (columns is int n)
        {
            Repeat(code, n - 1, count => Run(count, starts: false));
        }
        else
        {
            code.Block($"for (int j = {runTimeColumns} - 1; j > 0; j--)", () => Run(1, starts: false));
        }
    }

    /// <summary>Writes a known number of steps, as a loop over unrolled groups and then the rest.</summary>
    private static void Repeat(CodeWriter code, int steps, Action<int> write)
    {
        if (steps >= Unrolled)
        {
            code.Block($"for (int j = {steps / Unrolled}; j > 0; j--)", () => write(Unrolled));
        }

        if (steps % Unrolled > 0)
        {
            write(steps % Unrolled);
        }
    }

    private static void Advance(CodeWriter code, int rows) => code.Line($"high += {rows}; column += {rows * Pitch};");

    private static string Load(Target target, int row, int vector) =>
        $"{target.Vector}.Load({At("column", row * Pitch + vector * target.Bytes / 8)})";

    /// <summary>The bases alternate in sign, so the running sum is subtracted from each new term.</summary>
    private static void Accumulate(CodeWriter code, Target target, int vector, int plane, Func<string, string> update)
    {
        string address = At("sums + lane", plane * LaneCount + vector * target.Bytes / 8);
        code.Line($"({update($"{target.Vector}.Load({address})")}).Store({address});");
    }
}
