using System.Globalization;
using PermPS.Formats;

namespace PermPS.Tests;

/// <summary>Reading under -As Log and -As Cost, where 0 is an allowed pair.</summary>
public class LogarithmTests
{
    private static readonly ReadOptions Costs = new() { Meaning = EntryMeaning.Cost };

    [Theory]
    [InlineData("m.csv", "0,inf\n3,-2")]
    [InlineData("m.csv", "0,\n3,-2")]
    [InlineData("m.csv", "0;NaN\n3,0;−2")]
    [InlineData("m.csv", "Name,a,b,Notes\nAnn,0,-,late\nBob,3,-2,")]
    [InlineData("m.csv", "Name,a,b,Total\nAnn,0,∞,0\nBob,3,-2,1")]
    [InlineData("m.csv", "Who,Job,Cost\nAnn,a,0\nBob,a,3\nBob,b,-2")]
    [InlineData("m.csv", "Ann,a,0\nAnn,b,inf\nBob,a,3\nBob,b,-2")]
    [InlineData("m.csv", "i,j,cost\n0,0,0\n0,1,\n1,0,3\n1,1,-2")]
    [InlineData("m.md", "| | a | b |\n|--|--|--|\n| Ann | 0 | ✗ |\n| Bob | 3 | -2 |")]
    [InlineData("m.txt", "[0 Inf; 3 -2]")]
    [InlineData("m.txt", "array([[ 0., inf],\n [ 3., -2.]])")]
    [InlineData("m.txt", "{{0, Infinity}, {3, -2}}")]
    [InlineData("m.json", "[[0, null], [3, -2]]")]
    [InlineData("m.json", "[[0, Infinity], [3, -2]]")]
    [InlineData("m.json", "{\"Ann\": [0, \"inf\"], \"Bob\": [3, -2]}")]
    [InlineData("m.json", "{\"Ann\": {\"a\": 0}, \"Bob\": {\"a\": 3, \"b\": -2}}")]
    [InlineData("m.json", "{\"a\": {\"Ann\": 0, \"Bob\": 3}, \"b\": {\"Ann\": null, \"Bob\": -2}}")]
    [InlineData("m.mtx", "2 2 3\n1 1 0\n2 1 3\n2 2 -2")]
    [InlineData("m.mtx", "%%MatrixMarket matrix array real general\n2 2\n0\n3\ninf\n-2")]
    public void Zero_is_a_pair_and_the_gap_is_none(string name, string text)
    {
        Matrix matrix = Scratch.Read(name, text, Costs);
        Assert.Equal(("0 .;3 -2", EntryMeaning.Cost), (Given(matrix), matrix.Meaning));
        Assert.Equal([0, -3, 2], matrix.Logs);
        Assert.Equal(3, matrix.ToPattern().NonZeroCount);
    }

    [Theory]
    [InlineData("m.csv", "110\n101\n100", "110;101;100")]
    [InlineData("m.csv", "Name,a,b,c\nAnn,0,1,40\nBob,1,0,70\nCy,-,1,20", "0 1 40;1 0 70;. 1 20")]
    [InlineData("m.csv", "2,0,1,-\n5,1,0,1\n9,-,1,0", "2 0 1 .;5 1 0 1;9 . 1 0")]
    [InlineData("m.csv", "0,0,inf\n0,0,inf\ninf,inf,inf", "0 0 .;0 0 .;. . .")]
    [InlineData("m.csv", "1,1,1,1,1,1,0,0\n0,0,0,0,0,0,0,1", "1 1 1 1 1 1 0 0;0 0 0 0 0 0 0 1")]
    [InlineData("m.csv", ",1,2\n1,0,7\n2,5,0", "0 7;5 0")]
    [InlineData("m.json", "{\"Ann\": [1, 2], \"Bob\": [2, 3]}", "1 2;2 3")]
    [InlineData("m.json", "[[null, 0], [null, null]]", ". 0;. .")]
    [InlineData("m.mtx", "%%MatrixMarket matrix array real skew-symmetric\n2 2\n3", "0 -3;3 0")]
    [InlineData("m.edges", "1 2 0\n2 3 4\n1 3 inf", ". 0 .;0 . 4;. 4 .")]
    public void No_rule_for_yes_and_no_takes_a_cost_away(string name, string text, string expected)
    {
        var warnings = new List<string>();
        Assert.Equal(expected, Given(Scratch.Read(name, text, Costs with { Warning = warnings.Add })));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("m.csv", "1,2\n3,-inf", "line 2, column 2: '-inf' is no cost")]
    [InlineData("m.csv", "1,2\n2e12,4", "line 2, column 1: '2e12' is no cost")]
    [InlineData("m.csv", "1,2\n3,1e999", "is no cost")]
    [InlineData("m.csv", "1,2\n3,1+2i", "is no cost")]
    [InlineData("m.csv", "1,2\n3,x", "-NoText 'x'")]
    [InlineData("m.csv", "1,2\n3,NA", "-NoText 'NA'")]
    [InlineData("m.csv", ",9,4\n7,1,3\n2,6,5", "-NoHeader")]
    [InlineData("m.csv", "Ann,,\nBob,0,3", "-Skip 0")]
    [InlineData("m.csv", "2,\n1,4\n0,3", "-Skip 0")]
    [InlineData("m.csv", "Name,Day\nAnn,Mon\nAnn,Tue", "needs a number")]
    [InlineData("m.csv", "Ann,a,0\nAnn,b,1\nAnn,a,inf", "another value")]
    [InlineData("m.mtx", "2 2 1\n1 1", "needs a number")]
    [InlineData("m.mtx", "2 2 1\n1 1 -inf", "line 2, column 3")]
    [InlineData("m.mtx", "2 2 2\n1 1 0\n1 1 3", "already stands on line 2")]
    [InlineData("m.edges", "1 2", "needs a number")]
    [InlineData("m.edges", "1 2 1e13", "line 1, column 3")]
    public void What_is_no_cost_or_could_be_one_is_stopped(string name, string text, string message) =>
        Assert.Contains(message, Assert.Throws<MatrixInputException>(() => Scratch.Read(name, text, Costs)).Message);

    [Fact]
    public void Any_text_can_be_named_as_forbidding() =>
        Assert.Equal("0 .;. 1", Given(Scratch.Read("m.csv", "0,9\nx,1", Costs with { NoText = ["9", "x"] })));

    [Fact]
    public void Two_sides_of_a_graph_keep_their_costs()
    {
        Matrix matrix = Scratch.Read("g.edges", "a u 0\nu b 3\nb v -2", Costs with { Bipartite = true });
        Assert.Equal(("0 .;3 -2", EntryMeaning.Cost), (Given(matrix), matrix.Meaning));
    }

    [Fact]
    public void A_workbook_tells_a_zero_from_a_blank()
    {
        byte[] book = FormatTests.Workbook(sheet =>
        {
            sheet.Cell("A1").Value = 0;
            sheet.Cell("A2").Value = 3;
            sheet.Cell("B2").Value = -2;
        });
        Assert.Equal("0 .;3 -2", Given(Scratch.Read("m.xlsx", book, Costs)));
    }

    [Fact]
    public void NumPy_arrays_keep_their_zeros()
    {
        byte[] Dense(params double[] items) =>
            FormatTests.Npy("<f8", "2, 2", false, [.. items.SelectMany(BitConverter.GetBytes)]);
        string Read(byte[] file) => Given(MatrixFile.Read(file, "", Costs));
        Assert.Equal("0 .;. 4", Read(Dense(0, double.NaN, double.PositiveInfinity, 4)));
        Assert.Contains(
            "row 2, column 1",
            Assert.Throws<MatrixInputException>(() => Read(Dense(0, 1, double.NegativeInfinity, 4))).Message
        );
        Assert.Equal(
            ". . 0;7 . .",
            Read(PackedTests.Sparse("csr", ("indptr", [0, 1, 2]), ("indices", [2, 0]), ("data", [0, 7])))
        );
    }

    [Theory]
    [InlineData(EntryMeaning.Log, "-inf")]
    [InlineData(EntryMeaning.Cost, "Infinity")]
    public void The_count_is_that_of_brute_force(EntryMeaning meaning, string infinity)
    {
        const double Offset = 9000;
        int sign = meaning == EntryMeaning.Cost ? -1 : 1;
        var random = new Random(3);
        for (int run = 0; run < 100; run++)
        {
            int n = random.Next(2, 6);
            int?[][] numbers =
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(i =>
                        Enumerable
                            .Range(0, n)
                            .Select(j => i == j || random.Next(4) > 0 ? random.Next(-1, 3) : (int?)null)
                            .ToArray()
                    ),
            ];

            // The last row lies far beyond a double's range, by a factor that every assignment shares.
            string Cell(int i, int j) =>
                (numbers[i][j] + (i == n - 1 ? Offset : 0))?.ToString(CultureInfo.InvariantCulture)
                ?? new[] { "", "nan", infinity }[random.Next(3)];
            IEnumerable<int> lines = Enumerable.Range(0, n);
            string[] texts =
            [
                string.Join('\n', lines.Select(i => $"r{i},{string.Join(',', lines.Select(j => Cell(i, j)))}")),
                string.Join('\n', lines.SelectMany(i => lines.Select(j => $"r{i},c{j},{Cell(i, j)}"))),
            ];
            double[,] weights = Make.Array(n, n, (i, j) => numbers[i][j] is { } x ? Math.Exp(sign * x) : 0);
            double expected = Math.Log(Truth.Permanent(weights)) + sign * Offset;
            foreach (string text in texts)
            {
                Matrix matrix = Scratch.Read("m.csv", text, new() { Meaning = meaning });
                Assert.Equal(expected, matrix.Solve(PermanentMethod.Exact).LogValue, tolerance: 1e-9);
            }
        }
    }

    /// <summary>The numbers as they were given, with a dot for a forbidden pair.</summary>
    internal static string Given(Matrix matrix)
    {
        string Cell(int i, int j) => matrix.Pattern.Find(i, j) is >= 0 and int k ? $"{matrix.AsGiven(k)}" : ".";
        string Row(int i) => string.Join(' ', Enumerable.Range(0, matrix.ColumnCount).Select(j => Cell(i, j)));
        return string.Join(';', Enumerable.Range(0, matrix.RowCount).Select(Row));
    }
}
