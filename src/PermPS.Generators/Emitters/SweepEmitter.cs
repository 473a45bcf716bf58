namespace PermPS.Generators.Emitters;

/// <summary>
/// The kernels of AdaptiveSmc. A lane is a particle, a column number is a byte, and all lanes visit the same row,
/// so that row of the table sits in registers and a look-up is a shuffle.
/// </summary>
internal sealed class SweepEmitter : Emitter
{
    private const int Tile = 128;

    // Each row waits for the last one's hole, so a few independent vectors hide that latency.
    private const int MostInFlight = 4;

    public override string Family => "Sweep";

    public override (int Smallest, int Largest) Sizes => (2, 64);

    public override IReadOnlyList<Kernel> Kernels { get; } =
    [
        new("void", "Sweep", "byte* tile, byte* levels, sbyte* noise, int* offsets, int sweeps, int n", Sweep),
        new("void", "Weigh", "byte* tile, byte* table, int* sums, int n", Weigh),
    ];

    private static void Sweep(CodeWriter code, Target target, int? size) => ForLanes(code, target, size, vectors =>
        {
            string vector = target.Vector;
            code.Line($"byte* holes = tile + lane + {(size is null ? "(n - 1)" : size - 1)} * {Tile};");
            code.Each(vectors, k => $"var hole{k} = {vector}.Load({At("holes", k * target.Bytes)});");
            code.Line("int* offset = offsets;");
            code.Block("for (int sweep = 0; sweep < sweeps; sweep++)", () => ForRows(code, size, "levels", () =>
                {
                    code.Line("sbyte* draws = noise + lane + *offset++;");
                    LookUp(code, target, size, vectors, "hole", k =>
                    {
                        string columns = At("columns", k * target.Bytes);
                        code.Line(
                            $"var stay{k} = {vector}.GreaterThan(entry{k}.AsSByte(), {vector}.Load({At("draws", k * target.Bytes)})).AsByte();"
                        );
                        code.Line($"var held{k} = {vector}.Load({columns});");
                        code.Line($"Lanes.Select(stay{k}, held{k}, hole{k}).Store({columns});");
                        code.Line($"hole{k} = Lanes.Select(stay{k}, hole{k}, held{k});");
                    });
                }));
            code.Each(vectors, k => $"hole{k}.Store({At("holes", k * target.Bytes)});");
        });

    /// <summary>Adds bytes in 16-bit lanes, two particles to a lane, and parts the two at the end.</summary>
    private static void Weigh(CodeWriter code, Target target, int? size) => ForLanes(code, target, size, vectors =>
        {
            string vector = target.Vector;
            code.Each(vectors, k => $"{vector}<ushort> both{k} = default, odd{k} = default;");
            ForRows(code, size, "table", () =>
            {
                code.Each(vectors, k => $"var held{k} = {vector}.Load({At("columns", k * target.Bytes)});");
                LookUp(code, target, size, vectors, "held", k =>
                {
                    code.Line($"both{k} += entry{k}.AsUInt16();");
                    code.Line($"odd{k} += entry{k}.AsUInt16() >>> 8;");
                });
            });

            for (int k = 0; k < vectors; k++)
            {
                code.Line($"var even{k} = both{k} - (odd{k} << 8);");
                foreach ((string half, int first) in new[] { ("Lower", 0), ("Upper", target.Bytes / 2) })
                {
                    int start = k * target.Bytes + first;
                    code.Line(
                        $"var pairs{start} = ({vector}.Widen{half}(even{k}) | ({vector}.Widen{half}(odd{k}) << 16)).AsUInt16();"
                    );
                    code.Line($"{vector}.WidenLower(pairs{start}).AsInt32().Store({At("sums + lane", start)});");
                    code.Line(
                        $"{vector}.WidenUpper(pairs{start}).AsInt32().Store({At("sums + lane", start + target.Bytes / 4)});"
                    );
                }
            }
        });

    private static void ForLanes(CodeWriter code, Target target, int? size, Action<int> body)
    {
        int vectors = Math.Min(MostInFlight, Tile / target.Bytes);
        if (size is null)
        {
            code.Line("int stride = (n + 15) & ~15;");
            code.Line($"var within = {target.Vector}.Create((byte){target.TableBytes - 1});");
        }
        else if (size > target.TableBytes)
        {
            code.Line($"var chunk = {target.Vector}.Create((byte){target.TableBytes});");
        }

        code.Block($"for (nint lane = 0; lane < {Tile}; lane += {vectors * target.Bytes})", () => body(vectors));
    }

    /// <summary>Visits every row but the last, which holds the hole. Unrolling rows as well as vectors measured no faster.</summary>
    private static void ForRows(CodeWriter code, int? size, string table, Action body)
    {
        code.Line($"byte* columns = tile + lane, row = {table};");
        code.Block($"for (int i = {(size is null ? "n - 1" : size - 1)}; i > 0; i--)", () =>
        {
            body();
            code.Line($"columns += {Tile};");
            code.Line($"row += {(size is null ? "stride" : (size + 15) & ~15)};");
        });
    }

    /// <summary>Sets <c>entry</c> k to <c>row[</c><paramref name="index"/> k<c>]</c>, and then writes <paramref name="use"/> for k.</summary>
    private static void LookUp(CodeWriter code, Target target, int? size, int vectors, string index, Action<int> use)
    {
        string load = $"Lanes.Table{target.Bits}";
        if (size is not int n)
        {
            code.Each(vectors, k =>
                $"{target.Vector}<byte> low{k} = {index}{k} & within, high{k} = {index}{k} ^ low{k}, entry{k} = default;"
            );
            code.Block($"for (int first = 0; first < n; first += {target.TableBytes})", () =>
            {
                code.Line(
                    $"{target.Vector}<byte> part = {load}(row + first), start = {target.Vector}.Create((byte)first);"
                );
                code.Each(vectors, k =>
                    $"entry{k} |= Lanes.Shuffle(part, low{k}) & {target.Vector}.Equals(high{k}, start);"
                );
            });
            for (int k = 0; k < vectors; k++)
            {
                use(k);
            }

            return;
        }

        // A negative index shuffles in zero, so chunks 0 to j answer an index in chunk j.
        // Each chunk is stored as its difference from the one before, and the answers telescope.
        int chunks = (n + target.TableBytes - 1) / target.TableBytes;
        code.Each(chunks, j => $"var part{j} = {load}({At("row", j * target.TableBytes)});");
        code.Each(chunks - 1, j => $"part{chunks - 1 - j} ^= part{chunks - 2 - j};");
        for (int k = 0; k < vectors; k++)
        {
            code.Line($"var entry{k} = Lanes.Shuffle(part0, {index}{k});");
            for (int j = 1; j < chunks; j++)
            {
                code.Line(j == 1 ? $"var rest{k} = {index}{k} - chunk;" : $"rest{k} -= chunk;");
                code.Line($"entry{k} ^= Lanes.Shuffle(part{j}, rest{k});");
            }

            use(k);
        }
    }
}
