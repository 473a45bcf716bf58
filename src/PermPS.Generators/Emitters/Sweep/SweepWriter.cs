using static PermPS.Generators.Emitters.Address;

namespace PermPS.Generators.Emitters;

/// <summary>Writes the kernels that walk over a tile. The variables of vector k of particles end in k.</summary>
internal sealed class SweepWriter(CodeWriter code, Target target, int? size)
{
    // These repeat the layout that the engine's SweepKernel documents.
    private const int Tile = 128;
    private const int RowAlignment = 16;

    // Each row waits for the last one's hole, so a few independent vectors hide that latency.
    private const int MostInFlight = 4;

    private int Vectors => Math.Min(MostInFlight, Tile / target.Bytes);

    private string Vector => target.Vector;

    private string LastRow => size is int n ? $"{n - 1}" : "(n - 1)";

    private string Stride => size is int n ? $"{(n + RowAlignment - 1) & -RowAlignment}" : "stride";

    public void WriteSweep()
    {
        DeclareConstants();
        using (ForLanes())
        {
            code.Comment("The holes stay in registers until the last sweep ends.");
            code.Line($"byte* holes = tile + lane + {LastRow} * {Tile};");
            code.Each(Vectors, k => $"var hole{k} = {Load("holes", k)};");
            code.Line("int* offset = offsets;");
            using (code.Block("for (int sweep = 0; sweep < sweeps; sweep++)"))
            {
                ForRows("levels", () =>
                {
                    code.Line("sbyte* draws = noise + lane + *offset++;");
                    LookUp("hole", SwapWithHole);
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

            ForRows("table", () =>
            {
                code.Each(Vectors, k => $"var held{k} = {Load("columns", k)};");
                LookUp("held", AddEntry);
            });

            for (int k = 0; k < Vectors; k++)
            {
                code.Comment("Part the even particles from the odd, and store their sums in order.");
                code.Line($"var even{k} = both{k} - (odd{k} << 8);");
                StoreSums(k, "Lower", firstParticle: k * target.Bytes);
                StoreSums(k, "Upper", firstParticle: k * target.Bytes + target.Bytes / 2);
            }
        }
    }

    private void SwapWithHole(int k)
    {
        code.Comment("The row takes the hole's column, unless its level exceeds the noise.");
        code.Line($"var stay{k} = {Vector}.GreaterThan(entry{k}.AsSByte(), {Load("draws", k)}).AsByte();");
        code.Line($"var held{k} = {Load("columns", k)};");
        code.Line($"Lanes.Select(stay{k}, held{k}, hole{k}).Store({VectorAt("columns", k)});");
        code.Line($"hole{k} = Lanes.Select(stay{k}, hole{k}, held{k});");
    }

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
        if (size is null)
        {
            code.Line($"int stride = (n + {RowAlignment - 1}) & ~{RowAlignment - 1};");
            code.Line($"var placeMask = {Vector}.Create((byte){target.TableBytes - 1});");
        }
        else if (size > target.TableBytes)
        {
            code.Line($"var chunkLength = {Vector}.Create((byte){target.TableBytes});");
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

    /// <summary>
    /// For each k, sets <c>entry</c> k to the row's entry at <paramref name="index"/> k, and then uses it.
    /// One shuffle reaches only a chunk of the row.
    /// </summary>
    private void LookUp(string index, Action<int> use)
    {
        if (size is int n)
        {
            LookUpInFixedChunks(chunks: (n + target.TableBytes - 1) / target.TableBytes, index, use);
        }
        else
        {
            LookUpInAnyChunks(index, use);
        }
    }

    private void LookUpInFixedChunks(int chunks, string index, Action<int> use)
    {
        code.Each(chunks, j => $"var chunk{j} = Lanes.Table{target.Bits}({At("row", j * target.TableBytes)});");
        if (chunks > 1)
        {
            code.Comment("A negative index shuffles in zero, so chunks 0 to j all answer an index in chunk j.");
            code.Line("// Each chunk becomes its difference from the one before, and the answers telescope.");
        }

        for (int j = chunks - 1; j > 0; j--)
        {
            code.Line($"chunk{j} ^= chunk{j - 1};");
        }

        for (int k = 0; k < Vectors; k++)
        {
            code.BlankLine();
            code.Line($"var entry{k} = Lanes.Shuffle(chunk0, {index}{k});");
            for (int j = 1; j < chunks; j++)
            {
                code.Line(j == 1 ? $"var place{k} = {index}{k} - chunkLength;" : $"place{k} -= chunkLength;");
                code.Line($"entry{k} ^= Lanes.Shuffle(chunk{j}, place{k});");
            }

            use(k);
        }
    }

    private void LookUpInAnyChunks(string index, Action<int> use)
    {
        code.Comment("Look up the column's place in every chunk, and keep the answer of its own chunk.");
        for (int k = 0; k < Vectors; k++)
        {
            code.Line($"var place{k} = {index}{k} & placeMask;");
            code.Line($"var ownStart{k} = {index}{k} ^ place{k};");
            code.Line($"{Vector}<byte> entry{k} = default;");
        }

        using (code.Block($"for (int first = 0; first < n; first += {target.TableBytes})"))
        {
            code.Line($"var chunk = Lanes.Table{target.Bits}(row + first);");
            code.Line($"var start = {Vector}.Create((byte)first);");
            code.Each(Vectors, k =>
                $"entry{k} |= Lanes.Shuffle(chunk, place{k}) & {Vector}.Equals(ownStart{k}, start);"
            );
        }

        code.BlankLine();
        for (int k = 0; k < Vectors; k++)
        {
            use(k);
        }
    }

    private string VectorAt(string pointer, int k) => At(pointer, k * target.Bytes);

    private string Load(string pointer, int k) => $"{Vector}.Load({VectorAt(pointer, k)})";
}
