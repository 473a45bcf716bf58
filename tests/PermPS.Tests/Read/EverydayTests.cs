using PermPS.Formats;
using static PermPS.Tests.DelimitedTests;

namespace PermPS.Tests;

/// <summary>Tables as people and their programs lay them out, and those that only look alike.</summary>
public class EverydayTests
{
    [Theory]
    [InlineData("Name,Mon,Tue\nAnn,oui,non\nBob,OUI,oui")]
    [InlineData("Name,Mon,Tue\nAnn,☒,☐\nBob,☒,☒")]
    [InlineData("Name,Mon,Tue\nAnn,☑,☒\nBob,☑,☑")]
    [InlineData("Name,Mon,Tue\nAnn,ИСТИНА,ЛОЖЬ\nBob,ИСТИНА,ИСТИНА")]
    [InlineData("Name,Phone,Mon,Tue\nAnn,+44 20 1234,x,\nBob,07700900123,x,x")]
    [InlineData("Team,Mon,Tue,Name\nA,x,,Ann\nA,x,x,Bob")]
    [InlineData("Name,Mon,Tue,Was sonst\nAnn,x,,lieber früh\nBob,x,x,")]
    [InlineData("Name,Mon,Tue,Notes\nAnn,x,,ok\nBob,x,x,")]
    [InlineData("Name,Mon,Tue,Notes\nAnn,x,,\nBob,x,x,")]
    [InlineData("Name,Mon,Tue\nTotal,2,1\nAnn,x,\nBob,x,x")]
    [InlineData("Name,Days\nAnn,Mon\nBob,Mon;Tue")]
    [InlineData("Days,Name\nMon,Ann\n\"Mon, Tue\",Bob")]
    [InlineData("Ann,Mon\nBob,Mon|Tue")]
    [InlineData("Rota,\nPerson,Day\nAnn,Mon\nBob,Mon\nBob,Tue")]
    [InlineData("Name,Day,Notes\nAnn,Mon,\nBob,Mon,late\nBob,Tue,")]
    [InlineData("Name,Days\nAnn,['Mon']\nBob,\"['Mon', 'Tue']\"")]
    [InlineData("Text\n\nName | Mon | Tue\n--- | :-: | ---\n**Ann** | x |\nBob | x | x\n\nMore")]
    [InlineData("| | Mon | Tue |\n|-|-|-|\n|Ann|1|0|\n|Bob|1|1|")]
    [InlineData("{\"Ann\": \"Mon\", \"Bob\": \"Mon, Tue\"}")]
    [InlineData("{\"Ann\": {\"Mon\": 1}, \"Bob\": {\"Mon\": 1, \"Tue\": 1}}")]
    [InlineData("{\"Name\": [\"Ann\", \"Bob\"], \"Mon\": [1, 1], \"Tue\": [0, 1]}")]
    [InlineData("{\"n\": \"Ann\", \"Mon\": 1, \"Tue\": 0}\n{\"n\": \"Bob\", \"Mon\": 1, \"Tue\": 1}")]
    [InlineData("Name,Mon,Tue,Total\nAnn,☒,☐,1\nBob,☒,☒,2")]
    [InlineData(",Mon,Tue\nAnn,OK,\nBob,OK,OK\nCount,2:0:0,1:0:1")]
    [InlineData("[{\"n\": \"Ann\", \"d\": [\"Mon\"]}, {\"n\": \"Bob\", \"d\": [\"Mon\", \"Tue\"], \"note\": \"new\"}]")]
    public void Each_layout_gives_the_same_rota(string text) => Assert.Equal("Mon Tue/Ann Bob/1 0;1 1", Read(text));

    [Theory]
    [InlineData("Name,OK,NE\nSi,1,0\nTak,1,1", "OK NE/Si Tak/1 0;1 1")]
    [InlineData("Wer,1/3,2/3\nAnn,x,\nBob,x,x", "1/3 2/3/Ann Bob/1 0;1 1")]
    [InlineData("Name,Phone,Email\nAnn,x,\nBob,x,", "Phone Email/Ann Bob/1 0;1 0")]
    [InlineData("Ann,\"Wu, J\"\nAnn,\"Li, J\"\nBob,\"Wu, J\"", "Wu, J Li, J/Ann Bob/1 1;1 0")]
    [InlineData("Staff ID,Mon,Tue\n1040,1,0\n1003,0,1", "Mon Tue/1040 1003/1 0;0 1")]
    [InlineData(",Mon,,Tue\nName,am,pm,am\nAnn,x,,x", "Mon am Mon pm Tue am/Ann/1 0 1")]
    [InlineData(",Mon,Tue\n,1,2\nAnn,x,\nBob,x,x", "Mon 1 Tue 2/Ann Bob/1 0;1 1")]
    [InlineData("Person,Shift\nAnn,1\nAnn,2\nBob,1", "1 2/Ann Bob/1 1;1 0")]
    [InlineData("Ann;Mon;0,5\nAnn;Tue;1,5", "Mon Tue/Ann/0.5 1.5")]
    [InlineData("1/2,1/2\n1,1", "//0.5 0.5;1 1")]
    [InlineData("12,5%;1\n1;7 %", "//0.125 1;1 0.07")]
    [InlineData("2 3\n1 0 1\n1 1 0", "//1 0 1;1 1 0")]
    [InlineData("Ann 110\nBob 011", "/Ann Bob/1 1 0;0 1 1")]
    [InlineData("12\n40\n7", "//12;40;7")]
    [InlineData("A = [1 -2 % note\n 3 + 2i 4];", "//1 -2;3+2i 4")]
    [InlineData("array([[1. +2.j, 0]], dtype=complex)", "//1+2i 0")]
    [InlineData("{{1/2, 1.5*^-3}}", "//0.5 0.0015")]
    [InlineData(">> A\n\nA =\n\n  2×3 logical array\n\n   1   0   1\n   1   1   0\n", "//1 0 1;1 1 0")]
    [InlineData(
        "A =\n  1.0e+03 *\n  Columns 1 through 2\n 1.5 0\n 0.002 1\n  Column 3\n 2\n 3",
        "//1500 0 2000;2 1000 3000"
    )]
    [InlineData("2×2 Matrix{Int64}:\n 1  2\n 3  4", "//1 2;3 4")]
    [InlineData("1 011\n2 101", "/1 2/0 1 1;1 0 1")]
    [InlineData("Name;Slots\nAnn;1,2\nBob;2", "1 2/Ann Bob/1 1;0 1")]
    [InlineData(",a,b,c\nAnn,1,0,1\nMax,2,1,1\nEli,1,1,0", "a b c/Ann Max Eli/1 0 1;2 1 1;1 1 0")]
    public void Each_cell_gets_its_role(string text, string expected) => Assert.Equal(expected, Read(text));

    [Theory]
    [InlineData("Name,Mon,Tue,Wed\nAnn,x,,maybe\nBob,x,x,", "-YesText")]
    [InlineData("Day,Ann,Bob,Cy\nMon,x,,v\nTue,x,x,", "'v' is not a number")]
    [InlineData("Name,Mon,Tue\nAnn,OK,OK\nBob,ill,OK", "'ill' is not a number")]
    [InlineData("Name,Mon,Tue\nNurse,ill,ill\nBob,x,x\nCy,x,", "'ill' is not a number")]
    [InlineData("1,2,3\n4,ne,6\n7,8,9", "'ne' is not a number")]
    [InlineData("Name,Mon,Tue\nAnn,✓,x\nBob,✓,✓", "-NoText x")]
    [InlineData("Name,Mon,Tue\nAnn,✗,\nBob,,✗", "could mean yes or no")]
    [InlineData("Name,Mon,Tue\nAnn,Unavailable,\nBob,,", "-YesText ''")]
    [InlineData("Name,Foo,Mon,Tue\nAnn,1040,1,0\nBob,1047,1,1", "-ExcludeColumn 'Foo'")]
    [InlineData("Name,Mon,Tue,Total\nAnn,1,0,1\nBob,1,1,3", "-IncludeColumn 'Total'")]
    [InlineData("Name,Mon,Tue\nAnn,x,\nBob,x,x\n,2,1", "-ExcludeRow 4")]
    [InlineData("Name,Mon,Tue,Status\nAnn,x,x,OK\nBob,x,,OK", "-ExcludeColumn 'Status'")]
    [InlineData("Name,Mon,Tue,Share\nAnn,1,0,50%\nBob,1,1,100%", "-ExcludeColumn 'Share'")]
    [InlineData("Who,Team,a,b\nAnn,Red,1,2\nAnn,Blue,2,3", "-Row, -Column")]
    [InlineData("Name,Days\nAnn,Mon Tue\nBob,Tue", "-ListSeparator ' '")]
    [InlineData("Name,Days\nAnn,\"Mon, Tue and Wed\"\nBob,Tue\nCy,Wed", "' and '")]
    [InlineData("Name,Days\nAnn,\"Mon, May 3, Tue, May 4\"\nBob,\"Tue, May 4\"", "-ListSeparator")]
    [InlineData("Name,Days\nAnn,Mon;Tue\nBob,None", "-NoText 'None'")]
    [InlineData("Person,Day\nAnn,Mon\n,Tue\nBob,Tue", "no name")]
    [InlineData("Worker 1,Task 1\nWorker 2,Task 2", "-Header or -NoHeader")]
    [InlineData("1/2,1/3\n1,1", "-Header or -NoHeader")]
    [InlineData("2 2\n1 0\n1 1", "-Skip 1")]
    [InlineData("120\n311\n121", "-Format Digits")]
    [InlineData("110\n01\n101", "has 2 cells")]
    [InlineData("[1 - 2; 3]", "'1-2' is not")]
    [InlineData("{{1, x}}", "'x' is not")]
    [InlineData("[[1 2 ... 3]]", "not printed")]
    [InlineData("{\"Ann\": [1, 2], \"Bob\": [2, 3]}", "-Format Pairs")]
    [InlineData("Name,Share,Mon,Tue,Wed\nAnn,0.5,1,0,1\nBob,1,1,1,0", "-ExcludeColumn 'Share'")]
    [InlineData("Name,am,pm\nAnn,1,0\nBob,1,1\nNeeded,2,1", "-ExcludeRow 'Needed'")]
    [InlineData("Name,am,pm\nAnn,x,\nKey: x = free,,", "could be a note")]
    [InlineData("Name,am,pm\n,-,-\nAnn,1,0\nBob,1,1", "-ExcludeRow 2")]
    [InlineData("1001,1,0,1\n1007,1,1,0\n1003,0,1,1", "-RowLabels")]
    [InlineData("3,2\n1,0\n1,1\n0,1", "-Skip 1")]
    [InlineData("A =\n 1.0e+05 *\n 1.0000 0.0000", "rounded")]
    [InlineData("{\"a\": [1, NaN], \"b\": [1, 1]}", "-NoText 'NaN'")]
    public void What_could_give_a_wrong_number_is_stopped(string text, string message) =>
        Assert.Contains(message, Fault(text));

    [Fact]
    public void One_error_names_every_switch()
    {
        const string Text = "Name,Foo,Mon,Tue,Wed\n#ops,1001,1,1,1\nAnn,1040,1,NA,0\nBob,1047,1,1,1";
        Assert.Matches("(?s)-Comment.*-ExcludeColumn 'Foo'.*-NoText 'NA'", Fault(Text));
        var switches = new ReadOptions
        {
            Comment = "",
            ExcludeColumn = ["foo"],
            NoText = ["na"],
        };
        Assert.Equal("Mon Tue Wed/#ops Ann Bob/1 1 1;1 0 0;1 1 1", Read(Text, switches));
    }

    [Fact]
    public void Each_switch_settles_its_question()
    {
        Assert.Equal("a b/r s/0 1;1 0", Read(",a,b,\nr,x,,\ns,,x,", new() { NoText = ["x"], YesText = [""] }));
        Assert.Equal("a Total/r s/1 2;3 4", Read(",a,Total\nr,1,2\ns,3,4", new() { IncludeColumn = ["Total"] }));
        Assert.Equal("a b/r/1 2", Read(",a,b\nr,1,2\nSum,9,?", new() { ExcludeRow = ["Sum"] }));
        Assert.Equal("a b/007 5/1 2;3 4", Read("a,b,k\n1,2,007\n3,4,5", new() { Row = "k" }));
        Assert.Equal("a b/r s/1 1;0 1", Read("Name,Days\nr,a b\ns,b", new() { ListSeparator = [" "] }));
        Assert.Equal("//1 2;3 1", Read("12\n31", new() { Format = MatrixFormat.Digits }));
        Assert.Equal("//1 1 1 1 1 1 0 1", Read("1,1,1,1,1,1,9,1", new() { NoText = ["9"] }));
    }

    [Fact]
    public void Ids_and_totals_are_found_far_into_a_large_table()
    {
        double[,] cells = Make.Array(60, 40, (i, j) => (i * j + i) % 3 == 0 ? 1.0 : 0);
        IEnumerable<int> columns = Enumerable.Range(0, 40);
        string Line(int i) =>
            $"{string.Join(',', columns.Select(j => cells[i, j]))},{columns.Sum(j => cells[i, j])},{1000 + i},p{i}";
        string header = $"{string.Join(',', columns.Select(j => $"c{j}"))},Total,ID,Name";
        Matrix matrix = Scratch.Read("m.csv", string.Join('\n', Enumerable.Range(0, 60).Select(Line).Prepend(header)));
        Assert.Equal(cells, matrix.ToArray());
        Assert.Equal("p59", matrix.RowLabels[59]);
    }

    [Theory]
    [InlineData("i,j,w\n1,1,5\n1,2,3\n2,1,2\n2,2,7", 1)]
    [InlineData("1,1,5\n1,1,3\n2,1,2\n2,2,7", 0)]
    public void A_grid_that_could_list_numbered_pairs_gets_a_warning(string text, int count)
    {
        var warnings = new List<string>();
        Read(text, new() { Warning = warnings.Add });
        Assert.Equal(count, warnings.Count(warning => warning.Contains("-Format Pairs")));
    }

    [Fact]
    public void A_graph_with_uneven_sides_gets_a_warning()
    {
        var warnings = new List<string>();
        Matrix path = Scratch.Read("g.edges", "a b\nb c", new() { Bipartite = true, Warning = warnings.Add });
        Assert.Equal("b/a c/1;1", Show(path));
        Assert.Contains("no perfect matching", Assert.Single(warnings));
    }

    private static string Read(string text, ReadOptions options = null) => Show(Scratch.Read("m.txt", text, options));

    private static string Fault(string text) => Assert.Throws<MatrixInputException>(() => Read(text)).Message;
}
