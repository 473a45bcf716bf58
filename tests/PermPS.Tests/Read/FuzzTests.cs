using System.Globalization;
using System.Numerics;
using System.Text;
using PermPS.Formats;
using PermPS.Matrices;

namespace PermPS.Tests;

/// <summary>Set PERMPS_FUZZ to a number of cases for a longer run.</summary>
public class FuzzTests
{
    private static readonly int Cases = int.Parse(
        Environment.GetEnvironmentVariable("PERMPS_FUZZ") ?? "3000",
        CultureInfo.InvariantCulture
    );

    private static readonly string[] Pieces =
    [
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\r",
        "\"",
        "#",
        "%",
        "-",
        "0",
        "1",
        "x",
        "e",
        "i",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "'",
        ".",
        ":",
        "\0",
        "é",
        "\\ud800",
        "sep=",
        "NaN",
        "1e999",
        "null",
        "99999999999999999999",
        "9223372036854775807",
        "-1",
        ",,\n",
        "a,b\n",
    ];

    [Theory]
    [InlineData(".csv", "Title\n,a,b\nr,1,0.5\n\"s\",x,1+2i\n")]
    [InlineData(".csv", "sep=;\n0;1;2\n1;0;1,5\n;;\n")]
    [InlineData(".csv", "a,b\nc,d\nc,e\n")]
    [InlineData(".txt", "a b\nr 1 0\ns 0 1\n")]
    [InlineData(
        ".mtx",
        "%%MatrixMarket matrix coordinate complex hermitian\n%PermPS rows [\"a\",\"b\"]\n2 2 2\n1 1 1 0\n2 1 3 4\n"
    )]
    [InlineData(".mtx", "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n")]
    [InlineData(".json", "[{\"n\": \"a\", \"b\": 1}, {\"n\": \"c\", \"b\": true}]")]
    [InlineData(".json", "[[1, 0], [2e3, \"x\"]]")]
    [InlineData(".edges", "1 2 1\n2 3 0.5\n")]
    [InlineData(".npy", "")]
    public void Only_our_own_input_error_comes_out(string extension, string sample)
    {
        var random = new Random(sample.Length);
        bool? Maybe() =>
            random.Next(6) switch
            {
                0 => true,
                1 => false,
                _ => null,
            };
        int read = 0;
        for (int run = 0; run < Cases; run++)
        {
            List<byte> bytes =
            [
                .. extension == ".npy"
                    ? FormatTests.Npy("<f2", "2, 1", false, 0, 60, 0, 62)
                    : Encoding.UTF8.GetBytes(sample),
            ];
            for (int edits = 1 + random.Next(random.Next(1, 8)); edits > 0; edits--)
            {
                int at = random.Next(bytes.Count + 1);
                bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(random.Next(20) == 0 ? 40 : 3)));
                bytes.InsertRange(
                    at,
                    random.Next(5) switch
                    {
                        0 => [(byte)random.Next(256)],
                        1 => [],
                        _ => Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]),
                    }
                );
            }

            var options = new ReadOptions
            {
                Header = Maybe(),
                RowLabels = Maybe(),
                KeepEmpty = Maybe(),
                Format = Maybe() == true ? MatrixFormat.Pairs : MatrixFormat.Auto,
            };
            Exception error = Record.Exception(() =>
            {
                Matrix matrix = MatrixFile.Read(bytes.ToArray(), extension, options);
                Assert.Equal(
                    (matrix.RowCount, matrix.ColumnCount),
                    (matrix.RowLabels?.Count ?? matrix.RowCount, matrix.ColumnLabels?.Count ?? matrix.ColumnCount)
                );
                Assert.All(matrix.Pattern.Column, column => Assert.InRange(column, 0, matrix.ColumnCount - 1));
                read++;
            });
            Assert.True(
                error is null or MatrixInputException,
                $"{System.Text.Json.JsonSerializer.Serialize(Encoding.UTF8.GetString([.. bytes]))} with {options} gave {error}"
            );
        }

        Assert.InRange(read, 1, Cases - 1);
    }

    [Fact]
    public void Whatever_is_written_reads_back_the_same()
    {
        var random = new Random(1);
        string[] labels =
        [
            "Ann",
            "=1+1",
            "'=2",
            "-3",
            "0",
            "1",
            "2",
            "x",
            "#a",
            "a,b",
            "say \"hi\"",
            "two\nlines",
            "Zoë ✓",
            "NaN",
            "1.5",
            "1,5",
            "sep=;",
            "Total",
            "[[",
            "MatrixMarket",
        ];
        Entry[] entries =
        [
            default,
            default,
            new(1),
            new(1),
            new(2),
            new(3),
            new(-0.1),
            new(1.234),
            new(1e300),
            new(5e-324),
            new(1, -2),
            Entry.Of(BigInteger.Pow(7, 500)),
        ];
        for (int run = 0; run < Cases / 3; run++)
        {
            (int rows, int columns, int kinds) = (
                random.Next(1, 5),
                random.Next(1, 5),
                random.Next(3, entries.Length + 1)
            );
            string[] Labels(int count) =>
                random.Next(2) == 0
                    ? null
                    : [.. Enumerable.Range(0, count).Select(_ => labels[random.Next(labels.Length)])];
            Matrix matrix = MatrixBuilder
                .From(rows, columns, (_, _) => entries[random.Next(kinds)])
                .Label(Labels(rows), Labels(columns));
            foreach (
                string text in new[]
                {
                    MatrixMarketText.Of(matrix),
                    MatrixWriter.Delimited(matrix, ",;\t"[run % 3], CancellationToken.None),
                }
            )
            {
                Assert.Equal(
                    DelimitedTests.Show(matrix),
                    DelimitedTests.Show(MatrixFile.Read(Encoding.UTF8.GetBytes(text), ".txt", new()))
                );
            }
        }
    }
}
