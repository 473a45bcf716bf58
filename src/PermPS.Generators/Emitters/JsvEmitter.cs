namespace PermPS.Generators.Emitters;

/// <summary>
/// The move of Jerrum, Sinclair and Vigoda, and the product that weighs a matching. Each particle looks at
/// other rows of the table, so nothing is shared between lanes and the code is scalar on every processor.
/// </summary>
internal sealed class JsvEmitter : Emitter
{
    private const string ForParticles = "for (int particle = 0; particle < count; particle++, columnOf += 2 * n + 1)";

    private const string PickEdge = """
        // One uniform picks a vertex, and so its edge. The fraction that is left decides by Metropolis.
        double scaled = *uniform++ * (2 * n);
        int vertex = (int)scaled;
        bool pickedRow = (vertex & 1) == 0;
        int row = pickedRow ? vertex >> 1 : rowOf[vertex >> 1];
        int column = columnOf[row];
        double chance = scaled - vertex;
        """;

    private const string OpenOrCloseHole = """
        // A perfect matching may lose the edge. A near-perfect one may close its hole, if that was picked.
        if (holeRow == n || holeRow == row)
        {
            double edge = activity[row * n + column];
            double hole = holeWeight[row * n + column];
            if (holeRow == n ? chance * edge < hole : chance * hole < edge)
            {
                holeRow = holeRow == n ? row : n;
                accepted++;
            }

            continue;
        }
        """;

    private const string SlideHole = """
        // The picked vertex joins the hole's vertex on the other side, and frees its own partner.
        int holeColumn = columnOf[holeRow];
        int joined = pickedRow ? row * n + holeColumn : holeRow * n + column;
        int freed = (row + holeRow) * n + holeColumn + column - joined;
        double staying = holeWeight[holeRow * n + holeColumn] / activity[joined];
        double leaving = holeWeight[freed] / activity[row * n + column];
        if (chance * staying < leaving)
        {
            columnOf[holeRow] = (byte)column;
            columnOf[row] = (byte)holeColumn;
            rowOf[column] = (byte)holeRow;
            rowOf[holeColumn] = (byte)row;
            holeRow = pickedRow ? holeRow : row;
            accepted++;
        }
        """;

    public override string Family => "Jsv";

    public override (int Smallest, int Largest) Sizes => (2, 64);

    public override IReadOnlyList<Target> Targets { get; } = [Target.Portable];

    public override IReadOnlyList<Kernel> Kernels { get; } =
    [
        new(
            Name: "Move",
            Summary: "Moves each particle, and counts the accepted moves.",
            Returns: "int",
            [
                "byte* columnOf",
                "int count",
                "double* activity",
                "double* holeWeight",
                "double* uniform",
                "int moves",
                "int size",
            ],
            Body: (code, _, size) => WriteMove(code, size)
        ),
        new(
            Name: "Product",
            Summary: "Multiplies each particle's entries of the table.",
            Returns: "void",
            ["byte* columnOf", "int count", "double* table", "double* products", "int size"],
            Body: (code, _, size) => WriteProduct(code, size)
        ),
    ];

    private static void WriteMove(CodeWriter code, int? size)
    {
        DeclareSize(code, size);
        code.Line("int accepted = 0;");
        using (code.Block(ForParticles))
        {
            code.Line("byte* rowOf = columnOf + n;");
            code.Comment("A perfect matching has no hole, and n stands for its row.");
            code.Line("int holeRow = columnOf[2 * n];");
            using (code.Block("for (int move = 0; move < moves; move++)"))
            {
                code.Lines(PickEdge);
                code.BlankLine();
                code.Lines(OpenOrCloseHole);
                code.BlankLine();
                code.Lines(SlideHole);
            }

            code.BlankLine();
            code.Line("columnOf[2 * n] = (byte)holeRow;");
        }

        code.BlankLine();
        code.Line("return accepted;");
    }

    private static void WriteProduct(CodeWriter code, int? size)
    {
        DeclareSize(code, size);
        using (code.Block(ForParticles))
        {
            code.Line("double product = 1;");
            if (size is int n)
            {
                code.Each(n, row => $"product *= table[{row * n} + columnOf[{row}]];");
            }
            else
            {
                using (code.Block("for (int row = 0; row < n; row++)"))
                {
                    code.Line("product *= table[row * n + columnOf[row]];");
                }
            }

            code.Line("products[particle] = product;");
        }
    }

    private static void DeclareSize(CodeWriter code, int? size) =>
        code.Line(size is null ? "int n = size;" : $"const int n = {size};");
}
