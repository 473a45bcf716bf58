using System.Numerics;
using PermPS.Diagrams;

namespace PermPS.Methods.Shared.Lattice;

/// <summary>Gives each counter its bits of a key, and takes them back when its class closes.</summary>
internal sealed class KeySpace
{
    private readonly BitFields fields = new();

    /// <summary>The most bits that a key has needed so far.</summary>
    public int Bits { get; private set; }

    public Counter Open(int number, int full)
    {
        BitField field = fields.Open(full);
        int position = Keys.WordBits * field.Word + field.Shift;
        Bits = Math.Max(Bits, position + BitOperations.PopCount(field.Mask));
        return new Counter(number, position, full);
    }

    public void Close(Counter counter)
    {
        (int word, int shift) = Math.DivRem(counter.Position, Keys.WordBits);
        fields.Close(new BitField(word, shift, (ulong)counter.Mask));
    }
}
