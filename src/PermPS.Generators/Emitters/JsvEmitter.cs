namespace PermPS.Generators.Emitters;

/// <summary>
/// The move of Jerrum, Sinclair and Vigoda, and the product that weighs a matching. Each particle looks at
/// other rows of the table, so nothing is shared between lanes and the code is scalar on every processor.
/// </summary>
internal sealed class JsvEmitter : Emitter
{
    public override string Family => "Jsv";

    public override (int Smallest, int Largest) Sizes => (2, 64);

    public override IReadOnlyList<Target> Targets { get; } = [Target.Portable];

    public override IReadOnlyList<Kernel> Kernels { get; } =
    [
        new(
            "int",
            "Move",
            "byte* columnOf, int count, double* activity, double* holeWeight, double* uniform, int moves, int size",
            Move
        ),
        new("void", "Product", "byte* columnOf, int count, double* table, double* products, int size", Product),
    ];

    private static void Move(CodeWriter code, Target target, int? size)
    {
        DeclareSize(code, size);
        code.Line("int accepted = 0;");
        code.Block("for (int p = 0; p < count; p++, columnOf += 2 * n + 1)", () =>
        {
            code.Line("byte* rowOf = columnOf + n;");
            code.Line("int u = columnOf[2 * n];");
            code.Block("for (int move = 0; move < moves; move++)", () =>
            {
                code.Line("double scaled = *uniform++ * (2 * n);");
                code.Line(
                    "int vertex = (int)scaled, y = (vertex & 1) == 0 ? vertex >> 1 : rowOf[vertex >> 1], x = columnOf[y];"
                );
                code.Line("double chance = scaled - vertex;");
                code.Block("if (u == n || u == y)", () =>
                {
                    code.Line("double edge = activity[y * n + x], hole = holeWeight[y * n + x];");
                    code.Block("if (u == n ? chance * edge < hole : chance * hole < edge)", () =>
                    {
                        code.Line("u = u == n ? y : n;");
                        code.Line("accepted++;");
                    });
                    code.Line("continue;");
                });
                code.Line();
                code.Line("// Row y joins the hole's column v, or column x joins the hole's row u.");
                code.Line(
                    "int v = columnOf[u], joined = (vertex & 1) == 0 ? y * n + v : u * n + x, freed = (y + u) * n + v + x - joined;"
                );
                code.Block(
                    "if (chance * (holeWeight[u * n + v] / activity[joined]) < holeWeight[freed] / activity[y * n + x])",
                    () =>
                    {
                        code.Line(
                            "(columnOf[u], columnOf[y], rowOf[x], rowOf[v]) = ((byte)x, (byte)v, (byte)u, (byte)y);"
                        );
                        code.Line("u = (vertex & 1) == 0 ? u : y;");
                        code.Line("accepted++;");
                    }
                );
            });
            code.Line("columnOf[2 * n] = (byte)u;");
        });
        code.Line("return accepted;");
    }

    private static void Product(CodeWriter code, Target target, int? size)
    {
        DeclareSize(code, size);
        code.Block("for (int p = 0; p < count; p++, columnOf += 2 * n + 1)", () =>
        {
            code.Line("double product = 1;");
            if (size is int n)
            {
                code.Each(n, i => $"product *= table[{i * n} + columnOf[{i}]];");
            }
            else
            {
                code.Block("for (int i = 0; i < n; i++)", () => code.Line("product *= table[i * n + columnOf[i]];"));
            }

            code.Line("products[p] = product;");
        });
    }

    private static void DeclareSize(CodeWriter code, int? size) =>
        code.Line(size is null ? "int n = size;" : $"const int n = {size};");
}
