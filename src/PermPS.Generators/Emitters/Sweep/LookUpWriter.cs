using static PermPS.Generators.Emitters.Address;

namespace PermPS.Generators.Emitters;

/// <summary>
/// Writes the look-up of the particles' columns in the table's <c>row</c>. One shuffle reaches only a chunk of it.
/// </summary>
/// <param name="vectors">How many vectors of particles there are. The variables of vector k end in k.</param>
internal sealed class LookUpWriter(CodeWriter code, Target target, int? size, int vectors)
{
    /// <summary>The columns whose numbers have the same top bit.</summary>
    private const int Half = 128;

    /// <summary>The shuffles of 16 entries give zero for a negative index. The wider one ignores the sign.</summary>
    private bool NegativeGivesZero => target.TableBytes == 16;

    private string Vector => target.Vector;

    private string Table => $"Lanes.Table{target.Bits}";

    public void DeclareConstants()
    {
        if (size is null || size > target.TableBytes)
        {
            code.Line($"var chunkLength = {Vector}.Create((byte){target.TableBytes});");
        }
    }

    /// <summary>For each k, sets <c>entry</c> k to the entry at <paramref name="index"/> k, and uses it.</summary>
    public void Write(string index, Action<int> use)
    {
        if (size is int n)
        {
            WriteForFixedChunks(chunks: (n + target.TableBytes - 1) / target.TableBytes, index, use);
            return;
        }

        if (NegativeGivesZero)
        {
            TelescopeAnyChunks(index);
        }
        else
        {
            SelectAmongAnyChunks(index);
        }

        for (int k = 0; k < vectors; k++)
        {
            use(k);
        }
    }

    private void WriteForFixedChunks(int chunks, string index, Action<int> use)
    {
        code.Each(chunks, j => $"var chunk{j} = {Table}({At("row", j * target.TableBytes)});");
        if (chunks > 1)
        {
            ExplainTelescoping();
        }

        for (int j = chunks - 1; j > 0; j--)
        {
            code.Line($"chunk{j} ^= chunk{j - 1};");
        }

        for (int k = 0; k < vectors; k++)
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

    private void ExplainTelescoping()
    {
        code.Comment("A negative index shuffles in zero, so chunks 0 to j all answer an index in chunk j.");
        code.Line("// Each chunk becomes its difference from the one before, and the answers telescope.");
    }

    private void TelescopeAnyChunks(string index)
    {
        ExplainTelescoping();
        code.Each(vectors, k => $"{Vector}<byte> entry{k} = default;");
        using (code.Block($"for (int first = 0; first < stride; first += {Half})"))
        {
            code.Comment("A column in the other half of the row starts at -1, and so stays negative throughout.");
            code.Line($"var topBit = {Vector}.Create((byte)first);");
            code.Line($"var outside = {Vector}.Create((sbyte)-1);");
            code.Each(vectors, k => $"var place{k} = {Vector}.Max(({index}{k} ^ topBit).AsSByte(), outside).AsByte();");
            code.Line($"{Vector}<byte> before = default;");
            code.Line($"byte* end = row + System.Math.Min(stride, first + {Half});");
            using (code.Block($"for (byte* at = row + first; at < end; at += {target.TableBytes})"))
            {
                code.Line($"var entries = {Table}(at);");
                code.Line("var chunk = entries ^ before;");
                code.Line("before = entries;");
                code.Each(vectors, k => $"entry{k} ^= Lanes.Shuffle(chunk, place{k});");
                code.Each(vectors, k => $"place{k} -= chunkLength;");
            }
        }
    }

    private void SelectAmongAnyChunks(string index)
    {
        code.Comment("Each chunk overrules those before it for the columns from its first on.");
        code.Each(vectors, k => $"var entry{k} = Lanes.Shuffle({Table}(row), {index}{k});");
        code.Line("var first = chunkLength;");
        using (code.Block($"for (byte* at = row + {target.TableBytes}; at < row + stride; at += {target.TableBytes})"))
        {
            code.Line($"var chunk = {Table}(at);");
            for (int k = 0; k < vectors; k++)
            {
                string answer = $"Lanes.Shuffle(chunk, {index}{k})";
                code.Line($"entry{k} = Lanes.Select(Lanes.AtMost(first, {index}{k}), {answer}, entry{k});");
            }

            code.Line("first += chunkLength;");
        }
    }
}
