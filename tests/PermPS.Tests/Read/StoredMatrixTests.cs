using System.Numerics;
using PermPS.Formats;
using PermPS.Matrices;

namespace PermPS.Tests;

/// <summary>The Matrix Market text in which a matrix is stored, and sent to jobs and hosts.</summary>
public class StoredMatrixTests
{
    [Fact]
    public void A_matrix_comes_back_whole()
    {
        var random = new Random(4);
        for (int run = 0; run < 300; run++)
        {
            Matrix matrix = RandomMatrix(random);
            string text = matrix.MatrixMarket;
            Matrix back = Scratch.Read("m.mtx", text);
            Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 1023));
            Assert.True(back.SameAs(matrix));
            Assert.Equal(matrix.Logs ?? [], back.Logs ?? []);
            Assert.Equal(
                (matrix.Meaning, matrix.WasLimited, matrix.Caution),
                (back.Meaning, back.WasLimited, back.Caution)
            );
            Assert.Equal(matrix.Limits.PerRow, back.Limits.PerRow);
            Assert.Equal(matrix.Limits.PerColumn, back.Limits.PerColumn);
            Assert.Equal(matrix.Limits.Required, back.Limits.Required);
            Assert.Equal(matrix.Limits.Largest, back.Limits.Largest);
        }
    }

    [Theory]
    [InlineData("9223372036854775807", "integer")]
    [InlineData("-9223372036854775808", "integer")]
    [InlineData("9223372036854775808", "real")]
    [InlineData("-123456789012345678901234567890123456789", "real")]
    public void Only_integers_of_64_bits_go_out_as_integers_and_all_keep_their_digits(string digits, string field)
    {
        string text = Scratch.Read("m.csv", $"{digits},1\n1,2").MatrixMarket;
        Assert.StartsWith($"%%MatrixMarket matrix coordinate {field} ", text);
        Assert.Equal(digits, $"{(BigInteger)Scratch.Read("m.mtx", text)[0, 0]}");
    }

    [Theory]
    [InlineData(1e17)]
    [InlineData(1e300)]
    public void A_large_double_goes_out_as_a_real(double value)
    {
        string text = MatrixBuilder.From(1, 1, (_, _) => new Entry(value)).MatrixMarket;
        Assert.StartsWith("%%MatrixMarket matrix coordinate real ", text);
        Assert.Equal(new BigInteger(value), Scratch.Read("m.mtx", text)[0, 0]);
    }

    [Fact]
    public void Labels_on_one_long_line_are_still_read()
    {
        string label = new('a', 5000);
        Assert.Equal([label], Scratch.Read("m.mtx", $"%PermPS rows [\"{label}\"]\n1 1 0").RowLabels);
    }

    [Theory]
    [InlineData("%PermPS limits {\"perWeek\":2}", "later release")]
    [InlineData("%PermPS limits {\"perRow\":[[1,1],[1,1]]}", "do not fit")]
    [InlineData("%PermPS limits {\"perRow\":\\", "rest of this comment")]
    [InlineData("%PermPS as Odds", "'Odds'")]
    [InlineData("%PermPS as Cost", "takes no -As Log")]
    public void A_note_that_cannot_be_followed_is_refused(string note, string message)
    {
        MatrixInputException error = Assert.Throws<MatrixInputException>(() =>
            Scratch.Read("m.mtx", $"{note}\n1 1 1\n1 1 2", new() { Meaning = EntryMeaning.Log })
        );
        Assert.Equal(1, error.Line);
        Assert.Contains(message, error.Message);
    }

    private static Matrix RandomMatrix(Random random)
    {
        bool Toss() => random.Next(2) == 0;
        int rows = random.Next(1, 300);
        int columns = random.Next(1, 4);
        var meaning = (EntryMeaning)random.Next(3);
        Entry Number() => new(Toss() ? random.Next(3) : 1e4 * (random.NextDouble() - 0.5));
        Entry Weight() => Toss() && meaning.TryWeigh(Number(), out Entry weight) ? weight : default;
        string Label() => new(random.GetItems<char>("a  \\\"é%\n", random.Next(20)));
        string[] Labels(int count) => Toss() ? null : [.. Enumerable.Range(0, count).Select(_ => Label())];
        Limit[] Totals(int count) =>
            Toss() ? null : [.. Enumerable.Range(0, count).Select(_ => new Limit(random.Next(2), random.Next(1, 9)))];

        Matrix matrix = MatrixBuilder.From(rows, columns, (_, _) => Weight()).Label(Labels(rows), Labels(columns));
        matrix.GivenAs(meaning).Caution = Toss() ? "Mind the 'heading'." : null;
        var limits = new Limits
        {
            PerRow = Totals(rows),
            PerColumn = Totals(columns),
            Required = Toss() ? [] : [(random.Next(rows), random.Next(columns))],
            Largest = Toss(),
        };
        return Toss() ? matrix : matrix.Limited(limits, _ => Toss());
    }
}
