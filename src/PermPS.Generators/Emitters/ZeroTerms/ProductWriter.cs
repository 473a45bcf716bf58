using static PermPS.Generators.Emitters.Address;

namespace PermPS.Generators.Emitters;

/// <summary>
/// Multiplies out a vector of terms at a time, in lanes that widen as the products grow: a factor in 8 bits, a pair
/// in 16, a quad in 32, a part of two or three quads in a double, and the term in a limb for each part.
/// The engine's <c>ZeroTermsKernel</c> proves the widths. The general kernel takes all the columns that there can be.
/// </summary>
internal sealed class ProductWriter(CodeWriter code, Target target, int? size)
{
    // These repeat the layout that the engine's ZeroTermsKernel documents.
    public const int MostColumns = 64;
    private const int BatchRows = 16;
    private const int LimbBits = 51;

    private const int QuadColumns = 4;

    private int Columns => size ?? MostColumns;

    private int Quads => (Columns + QuadColumns - 1) / QuadColumns;

    private string Vector => target.Vector;

    /// <summary>One byte a term.</summary>
    private int Lanes => target.Bytes;

    /// <summary>The bits of a term's number that one shuffle looks up.</summary>
    private int DigitBits => (int)Math.Round(Math.Log(target.TableBytes, 2));

    private int Digits => (BatchRows + DigitBits - 1) / DigitBits;

    public void Write()
    {
        int mostLimbs = PartsOf(quadsPerPart: 2);
        code.Line($"int* quads = stackalloc int[{(Quads + 1) * Lanes}];");
        code.Line($"quads += (-(nint)quads & {Lanes - 1}) / sizeof(int);");
        code.Comment("Adding 1.5 * 2^52 rounds to a whole number, which then stands in the low bits.");
        code.Line($"{Vector}<double> rounder = {Vector}.Create(1.5 * (1L << 52));");
        code.Line($"{Vector}<double> radix = {Vector}.Create((double)(1L << {LimbBits}));");
        code.Line($"{Vector}<double> inverseRadix = {Vector}.Create(1.0 / (1L << {LimbBits}));");
        code.Each(mostLimbs, limb => $"{Vector}<long> sum{limb} = default;");
        code.BlankLine();
        using (code.Block($"for (int left = count; left > 0; left -= {Lanes}, terms += {Lanes})"))
        {
            WriteDigits();
            WriteQuads();
            code.BlankLine();
            using (code.Block("if (inDozens)"))
            {
                WriteLimbs(quadsPerPart: 3);
            }

            using (code.Block("else"))
            {
                WriteLimbs(quadsPerPart: 2);
            }
        }

        code.Comment("Each term has added the rounder's bits to each limb that it has. The sums wrap, and wrap back.");
        code.Line("long rounders = count * rounder.AsInt64().ToScalar();");
        for (int limb = 0; limb < mostLimbs; limb++)
        {
            string unused = limb < PartsOf(quadsPerPart: 3) ? "" : "inDozens ? 0 : ";
            code.Line($"sums[{limb}] = {unused}{Vector}.Sum(sum{limb}) - rounders;");
        }
    }

    private int PartsOf(int quadsPerPart) => (Quads + quadsPerPart - 1) / quadsPerPart;

    private void WriteDigits()
    {
        code.Line("// A term's number is its subset of the batch's rows. Each digit of it looks up a partial sum.");
        code.Line($"{Vector}<ushort> lower = {Vector}.Load(terms);");
        code.Line($"{Vector}<ushort> upper = {Vector}.Load(terms + {Lanes / 2});");
        code.Line($"{Vector}<ushort> digitMask = {Vector}.Create((ushort){target.TableBytes - 1});");
        for (int digit = 0; digit < Digits; digit++)
        {
            string Of(string half) =>
                digit == 0 ? $"{half} & digitMask" : $"{half} >>> {digit * DigitBits} & digitMask";
            code.Line($"{Vector}<byte> digit{digit} = ({Of("lower")} | ({Of("upper")}) << 8).AsByte();");
        }
    }

    private void WriteQuads()
    {
        code.BlankLine();
        code.Line("byte* table = tables;");
        code.Line("int* offset = offsets;");
        code.Line("int* quad = quads;");
        code.Line($"{Vector}<byte> factor, isOdd;");
        code.Line($"{Vector}<short> evenFirst, oddFirst, evenSecond, oddSecond;");
        using (code.Block($"for (int quadsLeft = {Quads - 1}; quadsLeft > 0; quadsLeft--)"))
        {
            WriteQuad(QuadColumns, isSigned: false);
            code.Line($"table += {QuadColumns * Digits * target.TableBytes};");
            code.Line($"offset += {QuadColumns};");
            code.Line($"quad += {Lanes};");
        }

        code.Comment("The last quad takes the sign. The tables after the last column's hold the digits' parities.");
        int rest = Columns - (Quads - 1) * QuadColumns;
        code.Each(Digits, digit => $"isOdd {(digit == 0 ? "=" : "^=")} {LookUp(rest, digit)};");
        WriteQuad(rest, isSigned: true);
    }

    /// <summary>Even and odd lanes part at each widening. That shuffles the terms, but alike in every quad.</summary>
    private void WriteQuad(int columns, bool isSigned)
    {
        for (int column = 0; column < columns; column++)
        {
            code.BlankLine();
            code.Line($"factor = {Vector}.Create(offset[{column}]).AsByte();");
            code.Each(Digits, digit => $"factor += {LookUp(column, digit)};");
            if (isSigned && column == 0)
            {
                code.Line("factor = (factor ^ isOdd) - isOdd;");
            }

            string pair = column < 2 ? "First" : "Second";
            string assignment = column % 2 == 0 ? "=" : "*=";
            code.Line($"even{pair} {assignment} factor.AsInt16() << 8 >> 8;");
            code.Line($"odd{pair} {assignment} factor.AsInt16() >> 8;");
        }

        code.BlankLine();
        if (columns <= 2)
        {
            code.Line($"evenSecond = oddSecond = {Vector}<short>.One;");
        }

        int quarter = Lanes / 4;
        code.Line("WholeLanes.EvenProducts(evenFirst, evenSecond).Store(quad);");
        code.Line($"WholeLanes.OddProducts(evenFirst, evenSecond).Store(quad + {quarter});");
        code.Line($"WholeLanes.EvenProducts(oddFirst, oddSecond).Store(quad + {2 * quarter});");
        code.Line($"WholeLanes.OddProducts(oddFirst, oddSecond).Store(quad + {3 * quarter});");
    }

    private string LookUp(int column, int digit)
    {
        string address = At("table", (column * Digits + digit) * target.TableBytes);
        return $"Lanes.Shuffle(Lanes.Table{target.Bits}({address}), digit{digit})";
    }

    private void WriteLimbs(int quadsPerPart)
    {
        int parts = PartsOf(quadsPerPart);
        using (code.Block($"for (quad = quads; quad < quads + {Lanes}; quad += {target.Bytes / sizeof(double)})"))
        {
            code.Line($"{Vector}<double> limb0, part, rounded, fraction;");
            WritePart("limb0", part: 0, quadsPerPart);
            for (int part = 1; part < parts; part++)
            {
                code.Comment("A limb times the part, over the radix: the whole is carried, and the fraction stays.");
                WritePart("part", part, quadsPerPart);
                code.Line("part *= inverseRadix;");
                if (part < parts - 1)
                {
                    MultiplyLimbs(limbs: part);
                }
                else
                {
                    MultiplyIntoSums(limbs: part);
                }
            }
        }
    }

    private void WritePart(string name, int part, int quadsPerPart)
    {
        int first = part * quadsPerPart;
        for (int quad = first; quad < Math.Min(first + quadsPerPart, Quads); quad++)
        {
            string assignment = quad == first ? "=" : "*=";
            code.Line($"{name} {assignment} WholeLanes.Doubles{target.Bits}({At("quad", quad * Lanes)});");
        }
    }

    /// <summary>From the top down, so that each carry goes to a limb that is already multiplied.</summary>
    private void MultiplyLimbs(int limbs)
    {
        for (int limb = limbs - 1; limb >= 0; limb--)
        {
            code.Line($"rounded = Lanes.Fused(limb{limb}, part, rounder) - rounder;");
            code.Line(
                limb == limbs - 1
                    ? $"{Vector}<double> limb{limbs} = rounded;"
                    : $"limb{limb + 1} = Lanes.Fused(fraction, radix, rounded);"
            );
            code.Line($"fraction = Lanes.FusedLess(limb{limb}, part, rounded);");
        }

        code.Line("limb0 = fraction * radix;");
    }

    /// <summary>The carries keep the rounder, which leaves each limb ready to be added as an integer.</summary>
    private void MultiplyIntoSums(int limbs)
    {
        for (int limb = limbs - 1; limb >= 0; limb--)
        {
            string above = limb == limbs - 1 ? "rounded" : "Lanes.Fused(fraction, radix, rounded)";
            code.Line($"rounded = Lanes.Fused(limb{limb}, part, rounder);");
            code.Line($"sum{limb + 1} += {above}.AsInt64();");
            code.Line($"fraction = Lanes.FusedLess(limb{limb}, part, rounded - rounder);");
        }

        code.Line("sum0 += Lanes.Fused(fraction, radix, rounder).AsInt64();");
    }
}
