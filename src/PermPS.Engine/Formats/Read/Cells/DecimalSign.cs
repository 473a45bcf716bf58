using System.Text.RegularExpressions;
using static PermPS.MatrixInputException;

namespace PermPS.Formats;

/// <summary>What a table has shown so far of the point, or of the comma, within its numbers.</summary>
internal sealed partial class DecimalSign(char sign)
{
    private Sighting? first;

    /// <summary>True once it stood where no thousands separator can.</summary>
    public bool IsCertain { get; private set; }

    public static MatrixInputException? Mixed(DecimalSign point, DecimalSign comma)
    {
        if (point.first is not { } withPoint || comma.first is not { } withComma)
        {
            return null;
        }

        return withComma.Fault(
            $"has a decimal comma, but {Quote(withPoint.Text)} on line {withPoint.Line} has a point. "
                + "Write all numbers one way, without thousands separators."
        );
    }

    public void See(ReadOnlySpan<char> number, long line, int column)
    {
        if (!IsCertain)
        {
            first ??= new Sighting(number.ToString(), line, column);
            IsCertain = !Thousands().IsMatch(number);
        }
    }

    /// <summary>Null unless every such number, as 1,234 or 1.234, could as well be over a thousand.</summary>
    public MatrixInputException? MayBeThousands()
    {
        string question =
            $"could have decimals or a thousands separator. For decimals add -DecimalSeparator '{sign}'. "
            + "Otherwise remove the separators.";
        return IsCertain ? null : first?.Fault(question);
    }

    [GeneratedRegex(@"^-?[1-9]\d{0,2}[.,]\d{3}\s?%?$")]
    private static partial Regex Thousands();

    private sealed record Sighting(string Text, long Line, int Column)
    {
        public MatrixInputException Fault(string cause) => new($"{Quote(Text)} {cause}", Line, Column, Text);
    }
}
