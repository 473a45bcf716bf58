using static PermPS.Generators.Emitters.Address;

namespace PermPS.Generators.Emitters;

/// <summary>Writes the kernels that walk over a tile. The variables of vector k of particles end in k.</summary>
internal sealed class SweepWriter(CodeWriter code, Target target, int? size)
{
    // These repeat the layout that the engine's SweepKernel documents.
    private const int Tile = 128;
    private const int RowAlignment = 16;

    /// <summary>
    /// Each row waits for the last one's hole, so independent vectors hide that latency. The widest span two tiles.
    /// </summary>
    private const int Vectors = 4;

    /// <summary>Where the entries that the current row holds are. They are laid out as the tile is.</summary>
    private const string HeldEntries = "columns + toScratch";

    private readonly LookUpWriter lookUp = new(code, target, size, Vectors);

    private string Vector => target.Vector;

    private string LastRow => size is int n ? $"{n - 1}" : "(n - 1)";

    private string Stride => size is int n ? $"{(n + RowAlignment - 1) & -RowAlignment}" : "stride";

    private string TileLength => size is int n ? $"{n * Tile}" : "tileLength";

    public void WriteSweep()
    {
        DeclareConstants();
        string quarters = string.Join(", ", Enumerable.Range(0, target.Bytes / sizeof(int)).Select(g => g % 4));
        code.Line($"var quarters = {Vector}.Create({quarters}) << 30;");
        code.Line($"var markBit = {Vector}.Create((byte)1);");
        code.Line("nint toScratch = (nint)(scratch - tile);");
        using (ForLanes())
        {
            code.Comment("The entries that the rows hold are looked up once. After that, each comes with its move.");
            using (code.BareBlock())
            {
                LookUpHeld("levels", k => code.Line($"entry{k}.Store({VectorAt(HeldEntries, k)});"));
            }

            code.Comment("The holes stay in registers until the last sweep ends.");
            code.Line($"byte* holes = tile + lane + {LastRow} * {Tile};");
            code.Each(Vectors, k => $"var hole{k} = {Load("holes", k)};");
            code.Line("int* step = steps;");
            using (code.Block("for (int* chance = chances; chance < chances + 2 * sweeps; chance += 2)"))
            {
                CountMarks();
                ForRows("levels", () =>
                {
                    TossCoins();
                    lookUp.Write("hole", SwapWithHole);
                });
            }

            code.BlankLine();
            code.Each(Vectors, k => $"hole{k}.Store({VectorAt("holes", k)});");
        }
    }

    public void WriteWeigh()
    {
        DeclareConstants();
        using (ForLanes())
        {
            code.Comment("Two particles share a 16-bit sum. The odd one is also summed alone, to part them later.");
            for (int k = 0; k < Vectors; k++)
            {
                code.Line($"{Vector}<ushort> both{k} = default;");
                code.Line($"{Vector}<ushort> odd{k} = default;");
            }

            LookUpHeld("table", AddEntry);
            for (int k = 0; k < Vectors; k++)
            {
                code.Comment("Part the even particles from the odd, and store their sums in order.");
                code.Line($"var even{k} = both{k} - (odd{k} << 8);");
                StoreSums(k, "Lower", firstParticle: k * target.Bytes);
                StoreSums(k, "Upper", firstParticle: k * target.Bytes + target.Bytes / 2);
            }
        }
    }

    /// <summary>In a loop of its own, since the moves leave no registers for the counts.</summary>
    private void CountMarks()
    {
        code.Each(Vectors, k => $"{Vector}<byte> count{k} = default;");
        using (code.Block($"for (byte* held = scratch + lane; held < holes + toScratch; held += {Tile})"))
        {
            code.Each(Vectors, k => $"count{k} += {Load("held", k)} & markBit;");
        }

        code.Comment("A byte holds the count of one sweep, and no more.");
        for (int k = 0; k < Vectors; k++)
        {
            AddCounts(k, "Lower", firstParticle: k * target.Bytes);
            AddCounts(k, "Upper", firstParticle: k * target.Bytes + target.Bytes / 2);
        }
    }

    /// <param name="half">"Lower" or "Upper": which half of vector k to add.</param>
    private void AddCounts(int k, string half, int firstParticle)
    {
        string counts = At("counts + lane", firstParticle);
        code.Line($"({Vector}.Load({counts}) + {Vector}.Widen{half}(count{k})).Store({counts});");
    }

    private void TossCoins()
    {
        code.Line("byte* draws = noise + lane + step[0];");
        code.Line($"var toss = {Vector}.Create(step[1]) + quarters;");
        code.Line($"var ifPlain = {Vector}.GreaterThan({Vector}.Create(chance[0]), toss).AsByte() & markBit;");
        code.Line($"var ifMarked = {Vector}.GreaterThan({Vector}.Create(chance[1]), toss).AsByte() & markBit;");
        code.Line("step += 2;");
    }

    private void SwapWithHole(int k)
    {
        string noise = $"{Vector}.Load({At("draws", k * target.Bytes)})";
        code.Comment("The row takes the hole's column, unless that lies deeper than its own by more than the noise.");
        code.Line($"var own{k} = {Load(HeldEntries, k)};");
        code.Line($"var tossed{k} = (own{k} | ifPlain) + (own{k} & ifMarked);");
        code.Line($"var reach{k} = Lanes.AddSaturate(tossed{k}, {noise});");
        code.Line($"var swap{k} = Lanes.AtMost(entry{k}, reach{k});");
        code.Line($"Lanes.Select(swap{k}, entry{k}, own{k}).Store({VectorAt(HeldEntries, k)});");
        code.Line($"var held{k} = {Load("columns", k)};");
        code.Line($"Lanes.Select(swap{k}, hole{k}, held{k}).Store({VectorAt("columns", k)});");
        code.Line($"hole{k} = Lanes.Select(swap{k}, held{k}, hole{k});");
    }

    private void LookUpHeld(string table, Action<int> use) => ForRows(table, () =>
        {
            code.Each(Vectors, k => $"var held{k} = {Load("columns", k)};");
            lookUp.Write("held", use);
        });

    private void AddEntry(int k)
    {
        code.Line($"both{k} += entry{k}.AsUInt16();");
        code.Line($"odd{k} += entry{k}.AsUInt16() >>> 8;");
    }

    /// <param name="half">"Lower" or "Upper": which half of vector k to store.</param>
    private void StoreSums(int k, string half, int firstParticle)
    {
        string sums = $"sums{half}{k}";
        string widen = $"{Vector}.Widen{half}";
        int sumsPerVector = target.Bytes / sizeof(int);
        code.Line($"var {sums} = ({widen}(even{k}) | ({widen}(odd{k}) << 16)).AsUInt16();");
        code.Line($"{Vector}.WidenLower({sums}).AsInt32().Store({At("sums + lane", firstParticle)});");
        code.Line($"{Vector}.WidenUpper({sums}).AsInt32().Store({At("sums + lane", firstParticle + sumsPerVector)});");
    }

    private void DeclareConstants()
    {
        lookUp.DeclareConstants();
        if (size is not null)
        {
            return;
        }

        code.Line($"int stride = (n + {RowAlignment - 1}) & ~{RowAlignment - 1};");
        if (Vectors * target.Bytes > Tile)
        {
            code.Line($"nint tileLength = n * {Tile};");
        }
    }

    private CodeWriter.Scope ForLanes() =>
        code.Block($"for (nint lane = 0; lane < {Tile}; lane += {Vectors * target.Bytes})");

    /// <summary>
    /// Visits every row but the last, which holds the hole. Unrolling rows as well as vectors measured no faster.
    /// </summary>
    private void ForRows(string table, Action body)
    {
        code.BlankLine();
        code.Line("byte* columns = tile + lane;");
        code.Line($"byte* row = {table};");
        using (code.Block($"for (int rowsLeft = {LastRow}; rowsLeft > 0; rowsLeft--)"))
        {
            body();
            code.BlankLine();
            code.Line($"columns += {Tile};");
            code.Line($"row += {Stride};");
        }
    }

    /// <summary>Where vector k is, in memory that is laid out in tiles.</summary>
    private string VectorAt(string pointer, int k)
    {
        int particle = k * target.Bytes;
        return At(particle < Tile ? pointer : $"{pointer} + {TileLength}", particle % Tile);
    }

    private string Load(string pointer, int k) => $"{Vector}.Load({VectorAt(pointer, k)})";
}
