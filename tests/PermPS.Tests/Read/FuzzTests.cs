using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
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
        "inf",
        "1e999",
        "null",
        "99999999999999999999",
        "9223372036854775807",
        "-1",
        ",,\n",
        "a,b\n",
        "|",
        "/",
        "Total",
        "Average",
        "Name",
        "OK",
        "✗",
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
    [InlineData(
        ".mtx",
        "%PermPS as Cost\n%PermPS limits {\"perRow\":[[0,\\\n%PermPS more 2]],\"require\":[[1,2]]}\n"
            + "1 2 2\n1 1 0\n1 2 inf"
    )]
    [InlineData(".json", "[[1, 0], [2e3, \"x\"]]")]
    [InlineData(".edges", "1 2 1\n2 3 0.5\n")]
    [InlineData(".csv", "Poll\n,May,,,,\nName,ID,Mon,Tue,Sum,Notes\nA,17,OK,,1,\nB,23,ja,OK,2,so so\nCount,,2,1,3,\n")]
    [InlineData(".csv", "Timestamp,Name,Days\n1/2/26 9:10,A,\"Mon, Tue\"\n1/2/26 9:11,B,Tue\n")]
    [InlineData(".csv", "a,b,Name\n1/2,50%,A\n☒,☐,B\n")]
    [InlineData(".txt", "2 3\n110\n011\n")]
    [InlineData(".txt", "A = [1 2 ...\n; 3 4]; % note")]
    [InlineData(".txt", "array([[1, 0.],\n [1+2j, True]], dtype=int)")]
    [InlineData(".txt", "A =\n 1.0e+03 *\n Column 1\n 1.5\n 0\n Column 2\n 2\n 3\n")]
    [InlineData(".md", "```\n| n | a |\n|---|:-:|\n| **r** | x |\n```")]
    [InlineData(".json", "{\"A\": [\"a\", \"b\"], \"B\": []}")]
    [InlineData(".json", "{\"a\": {\"A\": 1, \"B\": 0}, \"b\": {\"B\": 1, \"A\": 2}}")]
    [InlineData(".json", "{\"columns\": [\"a\"], \"index\": [0, 1], \"data\": [[1], [2]]}")]
    [InlineData(".json", "[{\"name\": \"A\", \"days\": [\"a\"], \"id\": 1}]")]
    [InlineData(".csv", "Name,Choice 1,Choice 2,Port\nA,1,2,80\nB,2,3,443\n")]
    [InlineData(".csv", "Name,Day,Week\nA,Mon,1\nA,Tue,1\nB,Mon,2\n")]
    [InlineData(".txt", "     [,1] [,2]\n[1,]    1    2\n[2,]    3    4\n")]
    [InlineData(".txt", "A: Mon, Tue\nB: [Tue]\nC:\n")]
    [InlineData(".npy", "")]
    [InlineData(".npz", "")]
    [InlineData(".gz", "")]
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
        byte[] original = extension switch
        {
            ".npy" => FormatTests.Npy("<f2", "2, 1", false, 0, 60, 0, 62),
            ".npz" => PackedTests.Sparse("csr", ("indptr", [0, 1, 2]), ("indices", [2, 0]), ("data", [5, 7])),
            ".gz" => PackedTests.Gzip("1,0\n1,1\n"),
            _ => Encoding.UTF8.GetBytes(sample),
        };
        int read = 0;
        for (int run = 0; run < Cases; run++)
        {
            List<byte> bytes = [.. original];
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
                Meaning = Maybe() == true ? EntryMeaning.Cost : EntryMeaning.Weight,
                Header = Maybe(),
                RowLabels = Maybe(),
                KeepEmpty = Maybe(),
                Format = Maybe() == true ? MatrixFormat.Pairs : MatrixFormat.Auto,
                Bipartite = extension == ".edges" && Maybe() == true,
                YesText = Maybe() == true ? ["", "2"] : [],
                ExcludeColumn = Maybe() == true ? ["2"] : [],
                ExcludeRow = Maybe() == true && Maybe() is null ? ["1"] : [],
                Row = Maybe() == true && Maybe() is null ? "2" : null,
                Warning = _ => { },
            };
            Exception error = Record.Exception(() =>
            {
                Matrix matrix = MatrixFile.Read(bytes.ToArray(), extension, options);
                Assert.Equal(
                    (matrix.RowCount, matrix.ColumnCount),
                    (matrix.RowLabels?.Count ?? matrix.RowCount, matrix.ColumnLabels?.Count ?? matrix.ColumnCount)
                );
                Assert.All(matrix.Pattern.Column, column => Assert.InRange(column, 0, matrix.ColumnCount - 1));
                Assert.Equal(matrix.NonZeroCount, matrix.Logs?.Length ?? matrix.NonZeroCount);
                read++;
            });
            Assert.True(
                error is null or MatrixInputException,
                $"{JsonSerializer.Serialize(Encoding.UTF8.GetString([.. bytes]))} with {options} gave {error}"
            );
        }

        Assert.InRange(read, 1, Cases - 1);
    }

    [Fact]
    public void A_rota_is_the_same_however_it_is_laid_out()
    {
        var random = new Random(2);
        T Pick<T>(params T[] items) => items[random.Next(items.Length)];
        for (int run = 0; run < Cases / 3; run++)
        {
            string[] days = Pick("Mon Tue Wed Thu Fri", "früh spät Nacht Büro Dienst").Split(' ')[..random.Next(2, 6)];
            string[] names = Pick("Ann Bob Chen Dara Eli", "Zoë Tak Łukasz Si Éva").Split(' ')[..random.Next(3, 6)];
            string[] marks = Pick("0|1", "|x", "|OK", "Nein|Ja", "FAUX|VRAI", "❌|✅", "☐|☒", "0%|100%").Split('|');
            int[][] rota = [.. names.Select((_, i) => days.Select((_, j) => i < 2 ? 1 : random.Next(2)).ToArray())];
            // Crossed boxes only mean yes beside an empty one.
            rota[^1][0] = 0;
            List<string[]> columns =
            [
                .. days.Select(
                    (day, j) => (string[])[day, .. rota.Select(row => marks[row[j]]), $"{rota.Sum(row => row[j])}"]
                ),
            ];
            string[][] extras =
            [
                [Pick("Staff ID", "Personalnummer", "Matricule"), .. names.Select((_, i) => $"{1040 + 7 * i}"), ""],
                [Pick("E-Mail", "Contact"), .. names.Select((_, i) => $"p{i}@example.org"), ""],
                [Pick("Notes", "Bemerkung"), .. names.Select((_, i) => i == 1 ? "only early" : ""), ""],
                [
                    Pick("Total", "Summe"),
                    .. rota.Select(row => $"{row.Sum()}"),
                    Pick("", $"{rota.Sum(row => row.Sum())}"),
                ],
            ];
            string[] labels = [Pick("Name", "Nom"), .. names, Pick("Count", "Gesamt")];
            foreach (string[] column in extras.Where(_ => Pick(true, false)).Append(labels))
            {
                columns.Insert(Pick(0, columns.Count), column);
            }

            char delimiter = Pick(',', ';', '\t');
            IEnumerable<string> lines = Enumerable
                .Range(0, names.Length + Pick(1, 2))
                .Select(i => string.Join(delimiter, columns.Select(column => column[i])));
            string text = Pick("", "Week 9\n\n") + string.Join('\n', lines);
            string rows = string.Join(';', rota.Select(row => string.Join(' ', row)));
            string read = null;
            Exception error = Record.Exception(() =>
                read = DelimitedTests.Show(MatrixFile.Read(Encoding.UTF8.GetBytes(text), ".csv", new()))
            );
            Assert.True(
                read == $"{string.Join(' ', days)}/{string.Join(' ', names)}/{rows}",
                $"{text}\ngave {read}{error?.Message}"
            );
        }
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
                string text in new[] { MatrixMarketText.Of(matrix), MatrixWriter.Delimited(matrix, ",;\t"[run % 3]) }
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
