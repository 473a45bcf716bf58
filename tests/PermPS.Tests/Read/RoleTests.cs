using PermPS.Formats;
using static PermPS.Tests.DelimitedTests;

namespace PermPS.Tests;

/// <summary>Numbers that are no entries, and entries that only look like such. A ~ stands for a line break.</summary>
public class RoleTests
{
    private const string Weights = "Mon Tue Wed/Ann Bob Cy/2 1 0;1 3 2;0 1 2";

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("Service,Host,Port~web,h1,443~web,h2,443~db,h1,5432~db,h2,5432", "h1 h2/web db/1 1;1 1", "'Port'")]
    [InlineData("Name,Day,Room~Ann,Mon,4~Ann,Tue,7~Bob,Mon,4~Bob,Tue,7", "Mon Tue/Ann Bob/1 1;1 1", "'Room'")]
    [InlineData("Name,Day,Phone~Ann,Mon,5550101~Bob,Tue,5550102", "Mon Tue/Ann Bob/1 0;0 1", "'Phone'")]
    [InlineData("Name,Phone,Days~Ann,5550101,\"Mon, Tue\"~Bob,5550102,Tue", "Mon Tue/Ann Bob/1 1;0 1", "'Phone'")]
    [InlineData("Name,Mon,Tue,Wed,Average~Ann,2,1,0,1~Bob,1,3,2,2~Cy,0,1,2,1", Weights, "'Average' (means)")]
    [InlineData("Name,Mon,Tue,Wed~Ann,2,1,0~Bob,1,3,2~Cy,0,1,2~Mean,1,1.67,1.33", Weights, "'Mean' (means)")]
    [InlineData("Name,Matrikel,Mon,Tue,Wed~Ann,12,2,1,0~Bob,15,1,3,2~Cy,17,0,1,2", Weights, "'Matrikel' (ids)")]
    public void A_line_whose_label_and_numbers_agree_is_passed_over(string text, string expected, string warning)
    {
        Assert.Equal(expected, Read(text));
        Assert.Matches("^Passed over", Assert.Single(warnings));
        Assert.Contains(warning, warnings[0]);
    }

    [Theory]
    [InlineData("Name,Day,Week~Ann,Mon,1~Ann,Tue,2~Bob,Mon,3", "-ExcludeColumn 'Week'.*-Pattern.*-Value")]
    [InlineData("Name,Day,Shoe~Ann,Mon,38~Ann,Tue,38~Bob,Mon,44~Bob,Tue,44", "-ExcludeColumn 'Shoe'")]
    [InlineData("Name,Shoe,Days~Ann,38,\"Mon, Tue\"~Bob,44,Tue", "-ExcludeColumn 'Shoe'")]
    [InlineData("Name,Mon,Tue~Ann,x,~Bob,x,x~Needed,1,1", "-ExcludeRow 'Needed'.*Limit-Matching -PerColumn")]
    [InlineData("Name,Mon,Tue,Max shifts~Ann,1,0,1~Bob,1,1,1", "-ExcludeColumn 'Max shifts'.*Limit-Matching -PerRow")]
    [InlineData("Name,A,B,Capacity~Ann,4,1,2~Bob,2,1,1~Cy,3,2,2", "-ExcludeColumn 'Capacity'.*Limit-Matching")]
    [InlineData(",Rome,Oslo,Supply~Lyon,4,1,20~Bonn,2,5,30~Demand,10,40,", "(?s)'Supply'.*'Demand'")]
    [InlineData("Name,A,B,C,Max~Ann,4,1,3,2~Bob,2,1,5,1", "-ExcludeColumn 'Max'")]
    [InlineData("Name,A,B,Average~Ann,4,2,9~Bob,2,2,1", "-ExcludeColumn 'Average'")]
    [InlineData("Name,Choice 1,Choice 2~Ann,1,2~Bob,2,3~Cy,3,1", "-Format Pairs.*-IncludeColumn 'Choice 1'")]
    [InlineData("Name,1st choice,2nd choice~Ann,Art,none~Bob,Bio,Art", "-NoText 'none'")]
    [InlineData("Ann: 1, 2~Bob: 2, 3", "-Format Pairs.*-RowLabels")]
    [InlineData("     [,1] [,2]~[1,]    1    2~ [ reached getOption(\"max.print\") -- omitted 1 row ]", "left out")]
    [InlineData("     [,1]~[1,]    1~[2,]    3~     [,2]~[1,]    2", "missing from a block")]
    public void Where_only_one_of_them_speaks_the_switch_is_named(string text, string pattern) =>
        Assert.Matches(pattern, Assert.Throws<MatrixInputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("Name,Day,Fit~Ann,Mon,2~Ann,Tue,3~Bob,Mon,4", "Mon Tue/Ann Bob/2 3;4 0", "-Pattern.*-Value")]
    [InlineData("Name,Job,Hours per week~Ann,a,2~Ann,b,3~Bob,a,2~Bob,b,3", "a b/Ann Bob/2 3;2 3", "-Pattern")]
    [InlineData("Name,A,B,C,Foo~Ann,4,1,3,2~Bob,2,1,5,1", "A B C Foo/Ann Bob/4 1 3 2;2 1 5 1", "-ExcludeColumn 'Foo'")]
    [InlineData(
        ",Sales,Supply,Distribution~Ann,4,2,3~Bob,2,7,5",
        "Sales Supply Distribution/Ann Bob/4 2 3;2 7 5",
        "'Supply'"
    )]
    [InlineData(",am,pm~Ann,x,~Bob,x,x~Foo,1,1", "am pm/Ann Bob Foo/1 0;1 1;1 1", "-ExcludeRow 'Foo'")]
    [InlineData("Name,Choice 1,Choice 2~Ann,2,2~Bob,2,3", "Choice 1 Choice 2/Ann Bob/2 2;2 3", "-Format Pairs")]
    [InlineData("Pupil,First choice,Second choice~Ann,Art,Bio~Bob,Bio,", "Art Bio/Ann Bob/1 1;0 1", "order")]
    [InlineData("Name,Erstwunsch,Zweitwunsch~Ann,7,8~Bob,8,9", "7 8 9/Ann Bob/1 1 0;0 1 1", "order")]
    public void Weak_evidence_gives_a_warning(string text, string expected, string pattern)
    {
        Assert.Equal(expected, Read(text));
        Assert.Matches(pattern, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("Name,Day,Weight~Ann,Mon,2~Ann,Tue,2~Bob,Mon,3~Bob,Tue,3", "Mon Tue/Ann Bob/2 2;3 3")]
    [InlineData("Ann,Mon,2~Ann,Tue,3~Bob,Mon,4", "Mon Tue/Ann Bob/2 3;4 0")]
    [InlineData(",am,pm~Ann,4,2~Bob,2,3~Max,5,6", "am pm/Ann Bob Max/4 2;2 3;5 6")]
    [InlineData(",am,pm~Ann Li,4,2~Bo Wu,2,3~Max Roe,5,6", "am pm/Ann Li Bo Wu Max Roe/4 2;2 3;5 6")]
    [InlineData(",Option 1,Option 2~Ann,1,2~Bob,2,3", "Option 1 Option 2/Ann Bob/1 2;2 3")]
    [InlineData(",Choice 1,Choice 2~Ann,x,~Bob,x,x", "Choice 1 Choice 2/Ann Bob/1 0;1 1")]
    [InlineData(",Demand 1,Demand 2~Ann,4,2~Bob,2,3", "Demand 1 Demand 2/Ann Bob/4 2;2 3")]
    [InlineData("     [,1] [,2]~[1,]    1    2~[2,]    3    4", "//1 2;3 4")]
    [InlineData("> m~     [,1]~[1,]  0.5~>", "//0.5")]
    [InlineData("     [,1] [,2]~[1,]    1    2~[2,]    3    4~     [,3]~[1,]    5~[2,]    6", "//1 2 5;3 4 6")]
    [InlineData("     a b~[1,] 1 2~[2,] 3 4", "a b//1 2;3 4")]
    [InlineData("       [,1] [,2]~Ann Li    1    2~Bob       3    4", "/Ann Li Bob/1 2;3 4")]
    [InlineData("Ann: Mon, Tue~Bob: Tue~Cy:", "Mon Tue/Ann Bob Cy/1 1;0 1;0 0")]
    [InlineData("Ann: Mon, Tue~Bob:\u00A0Tue,\u00A0Mon", "Mon Tue/Ann Bob/1 1;1 1")]
    [InlineData("Ann: [Mon, Tue]~Bob: [Tue]", "Mon Tue/Ann Bob/1 1;0 1")]
    [InlineData("Ann: 1, 0~Bob: 1, 1", "/Ann Bob/1 0;1 1")]
    [InlineData("Mon: am,1,0~Mon: pm,1,1", "/Mon: am Mon: pm/1 0;1 1")]
    public void A_plain_table_is_read_without_a_word(string text, string expected)
    {
        Assert.Equal(expected, Read(text));
        Assert.Empty(warnings);
    }

    [Fact]
    public void Each_switch_settles_its_question()
    {
        const string Weeks = "Name,Day,Week~Ann,Mon,1~Ann,Tue,2~Bob,Mon,3";
        Assert.Equal("Mon Tue/Ann Bob/1 1;1 0", Read(Weeks, new() { ExcludeColumn = ["Week"] }));
        Assert.Equal("Mon Tue/Ann Bob/1 2;3 0", Read(Weeks, new() { IncludeColumn = ["Week"] }));
        Assert.Equal("Mon Tue/Ann Bob/1 2;3 0", Read(Weeks, new() { KeepsOnlyPattern = true }));
        Assert.Equal("a b Need/r/4 2 3", Read(",a,b,Need~r,4,2,3", new() { IncludeColumn = ["Need"] }));
        Assert.Equal("/Ann Bob/1 2;2 3", Read("Ann: 1, 2~Bob: 2, 3", new() { RowLabels = true }));
        Assert.Empty(warnings);

        const string Picks = "Name,Pick 1,Pick 2~Ann,1,2~Bob,2,3";
        var pairs = new ReadOptions { Format = MatrixFormat.Pairs };
        Assert.Equal("Pick 1 Pick 2/Ann Bob/1 2;2 3", Read(Picks, new() { IncludeColumn = ["Pick 1"] }));
        Assert.Equal("1 2 3/Ann Bob/1 1 0;0 1 1", Read(Picks, pairs));
        Assert.Equal("1 2 3/Ann Bob/1 1 0;0 1 1", Read("Ann: 1, 2~Bob: 2, 3", pairs));
    }

    [Theory]
    [InlineData("Name,Days off", true)]
    [InlineData("Name,Off", true)]
    [InlineData("Name,Away", true)]
    [InlineData("Name,Annual leave", true)]
    [InlineData("Name,Holidays", true)]
    [InlineData("Name,Blackout dates", true)]
    [InlineData("Name,Urlaub", true)]
    [InlineData("Name,Drop off", false)]
    [InlineData("Home,Away", false)]
    public void A_list_of_absences_carries_a_caution(string header, bool isCautioned)
    {
        Matrix matrix = Scratch.Read("m.csv", $"{header}\nAnn,Mon\nAnn,Tue\nBob,Mon", new() { Header = true });
        Assert.Equal(isCautioned, matrix.Caution is not null);
    }

    [Theory]
    [InlineData("Name,A,B~Ann,$12,$3~Bob,$4,$5")]
    [InlineData("Name;A;B~Ann;12 €;3 €~Bob;4,50 €;5 €")]
    [InlineData("Name,A,B~Ann,12 km,3~Bob,4,5")]
    [InlineData("Name,A,B~Ann,\"1,200.50\",3~Bob,4,5")]
    [InlineData("Name,Job,Cost~Ann,A,$12~Ann,B,$3~Bob,A,$4")]
    public void A_cost_with_a_unit_is_not_offered_as_a_forbidden_pair(string text)
    {
        var costs = new ReadOptions { Meaning = EntryMeaning.Cost };
        string message = Assert.Throws<MatrixInputException>(() => Read(text, costs)).Message;
        Assert.Contains("number alone", message);
        Assert.DoesNotContain("-NoText", message);
    }

    private string Read(string text, ReadOptions options = null) =>
        Show(Scratch.Read("m.txt", text.Replace('~', '\n'), (options ?? new()) with { Warning = warnings.Add }));
}
