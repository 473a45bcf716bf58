using static PermPS.Generators.Emitters.Address;

namespace PermPS.Generators.Emitters;

/// <summary>
/// Walks the tree of the middle rows, breadth first. A node is a subset of the rows decided so far, and has a bit for
/// each subset of the low rows. A column is applied as soon as its last row is decided, so its work serves the whole
/// subtree, and a node without a bit left has no children.
/// </summary>
internal sealed class SieveWriter(CodeWriter code, Target target)
{
    // These repeat the layout that the engine's ZeroTermsKernel documents.
    private const int MiddleRows = 6;
    private const int SetBytes = 128;
    private const int SetWords = SetBytes / sizeof(ulong);
    private const int MostColumns = ProductWriter.MostColumns;

    /// <summary>The words whose places one entry of <c>places</c> lists.</summary>
    private const int WordsPerMask = 8;

    private string Vector => target.Vector;

    private string VectorType => $"{Vector}<ulong>";

    private int VectorsPerSet => SetBytes / target.Bytes;

    private int WordsPerVector => target.Bytes / sizeof(ulong);

    public void Write()
    {
        code.Line("// The live nodes of each level follow those of the level before.");
        code.Line($"byte* next = stackalloc byte[{2 << MiddleRows}];");
        code.Line("byte* end = next;");
        code.Line("*visits = 0;");
        WriteRoot();
        code.BlankLine();
        using (code.Block($"for (int row = {1 << (MiddleRows - 1)}; row > 0; row >>= 1, levelEnds++)"))
        {
            code.Line("nint firstColumn = levelEnds[0];");
            code.Line("nint endColumn = levelEnds[1];");
            code.Line("*visits += (int)(end - next) * (int)(endColumn - firstColumn + 1);");
            using (code.Block("for (byte* levelEnd = end; next < levelEnd; next++)"))
            {
                WriteChildren();
            }
        }

        WriteWords();
    }

    private void WriteRoot()
    {
        code.Comment("The root has the columns that meet no middle row.");
        code.Each(VectorsPerSet, v => $"{VectorType} root{v} = {VectorType}.AllBitsSet;");
        using (code.Block("for (nint column = 0; column < levelEnds[0]; column++)"))
        {
            code.Line("ulong* set = (ulong*)(sets + starts[column]);");
            code.Each(VectorsPerSet, v => $"root{v} &= {Load("set", v)};");
        }

        code.BlankLine();
        code.Line("ulong* bits = alive;");
        Keep("root", node: "0");
    }

    private void WriteChildren()
    {
        code.Line("nint node = *next;");
        code.Line($"ushort* steps = middleSteps + node * {MostColumns};");
        code.Line($"bits = alive + node * {SetWords};");
        code.Each(VectorsPerSet, v => $"{VectorType} without{v} = {Load("bits", v)};");
        code.Each(VectorsPerSet, v => $"{VectorType} with{v} = without{v};");
        code.Comment("Each column of this level meets its row, so the child with the row takes the next set.");
        using (code.Block("for (nint column = firstColumn; column < endColumn; column++)"))
        {
            code.Line("ulong* set = (ulong*)(sets + (uint)(starts[column] + steps[column]));");
            code.Each(VectorsPerSet, v => $"without{v} &= {Load("set", v)};");
            code.Each(VectorsPerSet, v => $"with{v} &= {Load("set", VectorsPerSet + v)};");
        }

        code.BlankLine();
        Keep("without", node: "node");
        code.BlankLine();
        code.Line($"bits += row * {SetWords};");
        Keep("with", node: "(node + row)");
    }

    /// <summary>Stores a node, and queues it if it lives. A branch here would often be mispredicted.</summary>
    private void Keep(string stem, string node)
    {
        code.Each(VectorsPerSet, v => $"{stem}{v}.Store({At("bits", v * WordsPerVector)});");
        code.Each(VectorsPerSet - 1, v => $"{stem}0 |= {stem}{v + 1};");
        code.Line($"*end = (byte){node};");
        code.Line($"end += {stem}0 == {VectorType}.Zero ? 0 : 1;");
    }

    private void WriteWords()
    {
        code.Comment("What is left in the queue are the live leaves.");
        code.Line("ushort* listed = words;");
        using (code.Block("for (; next < end; next++)"))
        {
            code.Line($"int first = *next * {SetWords};");
            code.Line("bits = alive + first;");
            code.Line("uint empty;");
            for (int word = 0; word < SetWords; word += WordsPerMask)
            {
                int firstVector = word / WordsPerVector;
                code.BlankLine();
                code.Line($"empty = {EmptyWords(firstVector)};");
                for (int v = 1; v < WordsPerMask / WordsPerVector; v++)
                {
                    code.Line($"empty |= {EmptyWords(firstVector + v)} << {v * WordsPerVector};");
                }

                code.Line($"listed = BitPlaces.Append(listed, places, (byte)~empty, {At("first", word)});");
            }
        }

        code.BlankLine();
        code.Line("return (int)(listed - words);");
    }

    private string EmptyWords(int vector) =>
        $"(uint){Vector}.Equals({Load("bits", vector)}, default).ExtractMostSignificantBits()";

    private string Load(string pointer, int vector) => $"{Vector}.Load({At(pointer, vector * WordsPerVector)})";
}
