using System.Globalization;
using System.Numerics;
using System.Text;

namespace PermPS.Tests;

public class DelimitedTests
{
    /// <summary>The matrix as "column labels / row labels / rows".</summary>
    internal static string Show(Matrix matrix) =>
        $"{string.Join(' ', matrix.ColumnLabels ?? [])}/{string.Join(' ', matrix.RowLabels ?? [])}/"
        + string.Join(
            ';',
            Enumerable
                .Range(0, matrix.RowCount)
                .Select(i => string.Join(' ', Enumerable.Range(0, matrix.ColumnCount).Select(j => matrix.At(i, j))))
        );

    [Theory]
    [InlineData("1,0\n2.5,1\n")]
    [InlineData("1;0\r\n2,5;1")]
    [InlineData("1\t0\r2.5\t1\r")]
    [InlineData("  1    0\n2.5 \t 1  \n")]
    [InlineData("1 0\n2,5 1")]
    [InlineData("1, 0\n2.5, 1")]
    [InlineData("sep=|\n1|0\n2.5|1")]
    [InlineData("#TYPE Selected\n\"1\",\"0\"\n\"2,5\",\"1\"")]
    [InlineData("# it's a \"note\n1,0\n\n% more, more\n2.5,1")]
    [InlineData("1,0,\n,,\n2.5,1,,\n,,\n")]
    [InlineData("Weights\n1,0\n2.5,1")]
    [InlineData(",,\n,1,0\n,2.5,1")]
    [InlineData("+1.0e0,-0\n25e-1,1.")]
    public void Each_dialect_gives_the_same_matrix(string text) =>
        Assert.Equal("//1 0;2.5 1", Show(Scratch.Read("m.csv", text)));

    [Theory]
    [InlineData(",Mon,Tue\nAnn,x,\nBob,YES,✓", "Mon Tue/Ann Bob/1 0;1 1")]
    [InlineData("Name;Mon;Tue;\nAnn;true;-;\nBob;No;FALSE;", "Mon Tue/Ann Bob/1 0;0 0")]
    [InlineData("Rota, week 12\n\nWho,Mon,Tue,Wed\nAnn,x,,\nBob,,,", "Mon Tue Wed/Ann Bob/1 0 0;0 0 0")]
    [InlineData("Rota,,\n,,\nWho,Mon,Tue\nAnn,1,0\nBob,1,1", "Mon Tue/Ann Bob/1 0;1 1")]
    [InlineData("Mon,Tue\n1,0\n1,1", "Mon Tue//1 0;1 1")]
    [InlineData("Ann,1,0\nBob,1,1", "/Ann Bob/1 0;1 1")]
    [InlineData("x,z\n1,0\n1,1", "x z//1 0;1 1")]
    [InlineData("Name,Mon,Tue\nAnn,Y,y\nBob,N,Y", "Mon Tue/Ann Bob/1 1;0 1")]
    [InlineData("No,Mon,Tue\n1,x,x\n2,,x\n3,x,", "Mon Tue/1 2 3/1 1;0 1;1 0")]
    [InlineData(",Name,Mon,Tue\n0,Ann,1,1\n1,Bob,0,1", "Mon Tue/Ann Bob/1 1;0 1")]
    [InlineData("ID,Name,Mon,Tue\n7,Ann,x,x\n3,Bob,,x", "Mon Tue/Ann Bob/1 1;0 1")]
    [InlineData(",0,1\n0,1,0\n1,1,1", "0 1/0 1/1 0;1 1")]
    [InlineData(",0,1,2\n0,0.5,0.0,1.0\n1,1.0,1.0,2.0", "0 1 2/0 1/0.5 0 1;1 1 2")]
    [InlineData(",a,b\n10,1,0\n7,1,1", "a b/10 7/1 0;1 1")]
    [InlineData("0,1,2\n1,0,1\n1,1,0\n0,1,1", "0 1 2//1 0 1;1 1 0;0 1 1")]
    [InlineData("id,a,b\n101,1,0\n102,1,1", "a b/101 102/1 0;1 1")]
    [InlineData("Name,2025,2026\nAnn,1,0\nBob,1,1", "2025 2026/Ann Bob/1 0;1 1")]
    [InlineData("\"V1\" \"V2\"\n\"1\" 1 0\n\"2\" 1 1", "V1 V2/1 2/1 0;1 1")]
    [InlineData(",\"a,b\",\"c \"\"d\"\"\"\n\"e\nf\",1,0", "a,b c \"d\"/e\nf/1 0")]
    [InlineData("1,2,3\n4,5,6", "//1 2 3;4 5 6")]
    [InlineData("1,2,3\n0,1,0\n0,0,1", "//1 2 3;0 1 0;0 0 1")]
    [InlineData(",1,1\n1,,1\n1,1,", "//0 1 1;1 0 1;1 1 0")]
    [InlineData("x,x,\n,,\n,x,x", "//1 1 0;0 0 0;0 1 1")]
    [InlineData("x,,\nx,x,\n,x,", "//1 0 0;1 1 0;0 1 0")]
    [InlineData("7", "//7")]
    [InlineData("1+2i,(1-2j)\n-1e-1j,3 + i", "//1+2i 1-2i;0-0.1i 3+1i")]
    [InlineData("Ann,Mon\nAnn,Tue\nbob,Mon\nBob,Mon", "Mon Tue/Ann bob/1 1;1 0")]
    [InlineData("Who,Shift,Skill\nAnn,Mon,2\nBob,Tue,no", "Mon Tue/Ann Bob/2 0;0 0")]
    public void Labels_and_cells_are_told_apart(string text, string expected) =>
        Assert.Equal(expected, Show(Scratch.Read("m.csv", text)));

    [Theory]
    [InlineData("0,1,2\n1,0,1\n1,1,0\n0,1,1\n1,1,1", "-Header or -NoHeader")]
    [InlineData("0,1\n1,0\n1,1", "-Header or -NoHeader")]
    [InlineData("k,a,b\n1,1,0\n2,1,1\n3,0,1\n4,1,1", "-RowLabels or -NoRowLabels")]
    [InlineData("0,1,2,3\n1,1,0,1\n2,0,1,1\n3,1,1,0", "-Header or -NoHeader, and -RowLabels or -NoRowLabels")]
    [InlineData("Owl,Lark\nAnn,Mon\nBob,Tue", "-Header or -NoHeader")]
    [InlineData("1,234\t2\n3\t4", "-DecimalSeparator ','")]
    [InlineData("1.234;2\n3;4", "-DecimalSeparator '.'")]
    [InlineData("1,5;2\n3.5;4", "decimal comma")]
    [InlineData(",a,b\n#ops,1,0\ndev,1,1", "-Comment")]
    [InlineData("Ann,,\nBob,x,\nCy,x,x", "-Skip")]
    [InlineData("x,,\n,x,\n,,", "-KeepEmpty")]
    [InlineData("x,y\n1,0\n1,1", "-Header or -NoHeader")]
    [InlineData("Name,8.30,12.30\nAnn,1,0\nBob,1,1", "-Header or -NoHeader")]
    [InlineData("ID,Name,Mon,Tue\n7,Ann,x,x\n3,Bob,maybe,x", "'maybe' is not a number")]
    [InlineData("web,System.Object[]\nweb,b", "Export-Csv")]
    [InlineData("oops,1\n1,1", "'oops' is not a number")]
    [InlineData("1,NaN\n1,1", "'NaN' is not a number")]
    [InlineData("NaN,NaN\n1,1", "'NaN' is not a number")]
    [InlineData("1,1\noops,1", "'oops' is not a number")]
    [InlineData("1,1e-400\n1,1", "too small")]
    [InlineData("1,0\n1,1,1\n0,1", "line 2, column 3")]
    [InlineData("1,0\n1,1,1\n0,1,1", "line 1")]
    [InlineData(",a,b\n5\" disk,1,0\n3\" disk,0,1", "quote")]
    [InlineData("a,b\n", "no numbers")]
    [InlineData("\n\n", "empty")]
    public void What_could_be_misread_is_stopped(string text, string message) =>
        Assert.Contains(message, Assert.Throws<MatrixInputException>(() => Scratch.Read("m.csv", text)).Message);

    [Theory]
    [InlineData("shift,Mon,Tue\nAnn,1,1\nBob,0,1\nAll,1,2", "Passed over the row 'All' (totals)")]
    [InlineData("Name,Mon,Tue\nAnn,3,x\nBob,x,", "also 3 for row 'Ann' and column 'Mon'")]
    [InlineData("1,0,1\n1,,1\n0,1,1", "Line 2 has a blank cell")]
    [InlineData("1,2,\n0,1,\n3,0,", "-KeepEmpty")]
    public void What_may_not_belong_to_the_matrix_gets_a_warning(string text, string message)
    {
        var warnings = new List<string>();
        Scratch.Read("m.csv", text, new() { Warning = warnings.Add });
        Assert.Contains(message, Assert.Single(warnings));
    }

    [Fact]
    public void Each_switch_settles_its_question()
    {
        Assert.Equal("0 1//1 0;1 1", Show(Scratch.Read("m.csv", "0,1\n1,0\n1,1", new() { Header = true })));
        Assert.Equal("//0 1;1 0;1 1", Show(Scratch.Read("m.csv", "0,1\n1,0\n1,1", new() { Header = false })));
        Assert.Equal("/1 2/5;6", Show(Scratch.Read("m.csv", "1,5\n2,6", new() { RowLabels = true })));
        Assert.Equal("//1.5;2.6", Show(Scratch.Read("m.csv", "1,5\n2,6", new() { Delimiter = ';' })));
        Assert.Equal("//1.234 2", Show(Scratch.Read("m.csv", "1,234\t2", new() { DecimalSeparator = ',' })));
        Assert.Equal("/#ops dev/1 0;1 1", Show(Scratch.Read("m.csv", "#ops,1,0\ndev,1,1", new() { Comment = "" })));
        Assert.Equal("/Ann Bob/0 0;1 1", Show(Scratch.Read("m.csv", "Ann,,\nBob,x,x", new() { Skip = 0 })));
        Assert.Equal("//1 0;0 0", Show(Scratch.Read("m.csv", "x,\n,", new() { KeepEmpty = true })));
        Assert.Equal(
            "5 6/1/1 1",
            Show(Scratch.Read("m.csv", "n,a,b,c\n9,5,1,9\n9,6,1,9", new() { Row = "b", Column = "A" }))
        );
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Each_encoding_keeps_its_labels_in_any_culture(int page, bool mark)
    {
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." },
        };
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        Assert.Equal(
            "Früh €/Zoë/1.5 0",
            Show(
                Scratch.Read(
                    "m.csv",
                    [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(",Früh,€\r\nZoë,1.5,0\r\n")]
                )
            )
        );
    }

    [Fact]
    public void A_large_integer_keeps_every_digit() =>
        Assert.Equal(BigInteger.Pow(10, 400) + 1, Scratch.Read("m.csv", $",a\nb,{BigInteger.Pow(10, 400) + 1}")[0, 0]);

    [Theory]
    [InlineData(',', 1)]
    [InlineData(' ', 1)]
    [InlineData('\t', 7)]
    public void A_large_table_is_read_cell_for_cell(char delimiter, int divisor)
    {
        var random = new Random(divisor);
        double[,] a = Make.Array(60, 40, (i, _) => random.Next(i % 3 == 0 ? 12 : 3) / (double)divisor);
        string text = string.Join(
            '\n',
            Enumerable
                .Range(0, 60)
                .Select(i =>
                    string.Join(
                        delimiter,
                        Enumerable.Range(0, 40).Select(j => a[i, j].ToString(CultureInfo.InvariantCulture))
                    )
                )
        );
        Assert.Equal(a, Scratch.Read("m.csv", text).ToArray());
    }

    [Fact]
    public void A_long_table_reports_a_late_fault_in_its_place()
    {
        string text = string.Join(
            '\n',
            Enumerable.Range(1, 100).Select(line => line == 90 ? "1,0,1,0,1,?,1" : "1,0,1,0,1,1,1")
        );
        Assert.Contains(
            "line 90, column 6: '?'",
            Assert.Throws<MatrixInputException>(() => Scratch.Read("m.csv", text)).Message
        );
    }
}
