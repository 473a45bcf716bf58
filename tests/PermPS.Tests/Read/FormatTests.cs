using System.Numerics;
using System.Text;
using ClosedXML.Excel;
using PermPS.Formats;
using static PermPS.Tests.DelimitedTests;

namespace PermPS.Tests;

public class FormatTests
{
    internal static byte[] Npy(string type, string shape, bool byColumns, params byte[] data)
    {
        byte[] header = Encoding.ASCII.GetBytes(
            $"{{'descr': '{type}', 'fortran_order': {byColumns}, 'shape': ({shape}), }}\n"
        );
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. data];
    }

    [Theory]
    [InlineData("|b1", "01", "1")]
    [InlineData("|i1", "FF", "-1")]
    [InlineData(">u2", "0102", "258")]
    [InlineData("<i4", "FEFFFFFF", "-2")]
    [InlineData("<u8", "FFFFFFFFFFFFFFFF", "18446744073709551615")]
    [InlineData("<f2", "003E", "1.5")]
    [InlineData(">f4", "3FC00000", "1.5")]
    [InlineData("<c8", "0000803F000000C0", "1-2i")]
    [InlineData(">c16", "3FF00000000000004000000000000000", "1+2i")]
    public void Npy_reads_each_type(string type, string bytes, string value) =>
        Assert.Equal($"//{value}", Show(Scratch.Read("m.npy", Npy(type, "1, 1", false, Convert.FromHexString(bytes)))));

    [Fact]
    public void Npy_reads_both_orders()
    {
        Assert.Equal("//1 2 3;4 5 6", Show(Scratch.Read("m.npy", Npy("|u1", "2, 3", false, 1, 2, 3, 4, 5, 6))));
        Assert.Equal("//1 3 5;2 4 6", Show(Scratch.Read("m.npy", Npy("|u1", "2, 3", true, 1, 2, 3, 4, 5, 6))));
    }

    [Theory]
    [InlineData("|O", "1, 1", "type")]
    [InlineData("|u1", "1,", "two dimensions")]
    [InlineData("|u1", "2, 2", "has 4 bytes of data, but the file has 1")]
    [InlineData("|u1", "2000000000, 2", "limit of 10,000,000")]
    [InlineData("|u1", "1000000, 1000000", "limit of 200,000,000")]
    public void Npy_says_what_is_wrong(string type, string shape, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<MatrixInputException>(() => Scratch.Read("m.npy", Npy(type, shape, false, 1))).Message
        );

    [Theory]
    [InlineData("m.json", "[[0, 1, 2], [true, false, \"1+2i\"]]", "//0 1 2;1 0 1+2i")]
    [InlineData(
        "m.json",
        "[{\"Name\": \"Ann\", \"a\": 1, \"b\": 0}, {\"b\": 2, \"a\": 3, \"Name\": \"Bob\"}]",
        "a b/Ann Bob/1 0;3 2"
    )]
    [InlineData("m.json", "[]", "//")]
    [InlineData("g.edges", "% graph\n1 2\n2 1\n2 3\n3 3", "//0 1 0;1 0 1;0 1 1")]
    [InlineData("g.edges", "0,1,0.5", "//0 0.5;0.5 0")]
    [InlineData("g.edges", "a b {}", "a b/a b/0 1;1 0")]
    public void Json_and_edges_are_read(string name, string text, string expected) =>
        Assert.Equal(expected, Show(Scratch.Read(name, text)));

    [Theory]
    [InlineData("m.json", "[[1, 0],\n[1, null]]", "line 2, column 2")]
    [InlineData("m.json", "[[1, 0],\n[1]]", "line 2")]
    [InlineData("m.json", "[[[[[[1]]]]]]", "limit of 2 levels")]
    [InlineData("m.json", "[1, 2]", "Each row")]
    [InlineData("m.json", "[[1]] [[2]]", "not valid JSON")]
    [InlineData("g.edges", "1 2 5\n2 1 6", "-Directed")]
    [InlineData("g.edges", "one other\n1 2", "-Header")]
    [InlineData("g.edges", "1 2000000000", "limit")]
    public void Json_and_edges_say_what_is_wrong(string name, string text, string message) =>
        Assert.Contains(message, Assert.Throws<MatrixInputException>(() => Scratch.Read(name, text)).Message);

    [Fact]
    public void A_workbook_is_read_as_people_lay_it_out()
    {
        byte[] book = Workbook(sheet =>
        {
            sheet.Range("B1:E1").Merge().Value = "On call";
            sheet
                .Cell("B3")
                .InsertData(
                    new object[][]
                    {
                        ["Who", new DateTime(2026, 1, 5), "Tue", "Wed"],
                        ["Ann", "x", null, true],
                        ["Bob", 2.5, "X"],
                    }
                );
            sheet.Range("D5:E5").Merge();
        });
        var warnings = new List<string>();

        Assert.Equal(
            "2026-01-05 Tue Wed/Ann Bob/1 0 1;2.5 1 1",
            Show(Scratch.Read("b.xlsx", book, new() { Warning = warnings.Add }))
        );
        Assert.Contains("-Sheet", warnings[0]);
        Assert.All(new[] { "other", "2" }, sheet =>
            Assert.Equal("//7", Show(Scratch.Read("b.xlsx", book, new() { Sheet = sheet })))
        );
        Assert.Contains(
            "'Rota', 'Other'",
            Assert.Throws<MatrixInputException>(() => Scratch.Read("b.xlsx", book, new() { Sheet = "May" })).Message
        );
    }

    [Fact]
    public void A_broken_or_uncalculated_cell_is_not_a_blank()
    {
        string Fault(Action<IXLCell> fill) =>
            Assert
                .Throws<MatrixInputException>(() =>
                    Scratch.Read(
                        "b.xlsx",
                        Workbook(sheet =>
                        {
                            sheet.Range("A1:B2").Value = 1;
                            fill(sheet.Cell("B2"));
                        })
                    )
                )
                .Message;

        Assert.Contains("line 2, column 2", Fault(cell => cell.Value = XLError.DivisionByZero));
        Assert.Contains(
            "'B2' of sheet 'Rota' has a formula but no saved value",
            Fault(cell => cell.FormulaA1 = "A1+1")
        );
    }

    [Fact]
    public void Sizes_are_refused_before_they_are_unpacked_or_loaded()
    {
        using var scratch = new Scratch();
        using (FileStream file = File.Create(scratch.PathOf("huge.csv")))
        {
            file.SetLength(1_000_000_001);
        }

        byte[] bomb = Workbook(_ => { });
        BitConverter.GetBytes(2_000_000_000).CopyTo(bomb, bomb.AsSpan().IndexOf("PK\x01\x02"u8) + 24);
        Assert.Contains(
            "bytes in a file",
            Assert.Throws<MatrixInputException>(() => MatrixFile.Read(scratch.PathOf("huge.csv"))).Message
        );
        Assert.Contains(
            "unpacked workbook",
            Assert.Throws<MatrixInputException>(() => Scratch.Read("b.xlsx", bomb)).Message
        );
    }

    [Fact]
    public void Every_reference_file_is_read()
    {
        string folder = Shared.PathOf("matrices");
        Dictionary<string, Matrix> read = Directory
            .GetFiles(folder)
            .Where(file => Path.GetExtension(file) is ".mtx" or ".npy" or ".edges")
            .ToDictionary(Path.GetFileName, file => MatrixFile.Read(file));
        Assert.True(
            read["data_float64_2x3_corder.npy"] is { RowCount: 2, ColumnCount: 3 }
                && read["GD99_cc.mtx"].IsComplex
                && read["662_bus.mtx"].NonZeroCount == 2474
        );
        Assert.Equal("//1 0 0;0 1 0;0 0 1", Show(read["eye3_array.mtx"]));
        Assert.Equal(Complex.Conjugate((Complex)read["array_hermitian.mtx"][1, 0]), read["array_hermitian.mtx"][0, 1]);
    }

    internal static byte[] Workbook(Action<IXLWorksheet> fill)
    {
        using var book = new XLWorkbook();
        using var bytes = new MemoryStream();
        fill(book.AddWorksheet("Rota"));
        book.AddWorksheet("Other").Cell("A1").Value = 7;
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
