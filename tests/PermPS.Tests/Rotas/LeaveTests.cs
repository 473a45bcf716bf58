using System.Text;
using PermPS.Formats;
using PermPS.Matrices;

namespace PermPS.Tests;

public class LeaveTests
{
    private const string Usual = "Ann 01-05..01-07, Bob Lee 01-20..01-20";

    private static readonly string[] People = ["Ann", "Bob Lee", "Zoé", "1", "2"];

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("Person,From,To\nAnn,2027-01-05,2027-01-07\nBob Lee,2027-01-20,2027-01-20")]
    [InlineData("Ann,2027-01-05,2027-01-07\nBob Lee,2027-01-20")]
    [InlineData("Leave in 2027\nExported,2027-01-02\n\nWho,Start,End\nann,5/1/2027,7/1/2027\nBOB  LEE,20/1/2027,-")]
    [InlineData("Kuka;Alkaa;Loppuu\nAnn;05.01.2027;07.01.2027\nBob Lee;20.01.2027;\n;;")]
    [InlineData("Ann;Jan 5, 2027;Jan 7, 2027\nLee, Bob;Jan 20, 2027;Jan 20, 2027")]
    [InlineData("Ann|Jan 5, 2027|Jan 7, 2027\nBob Lee|Jan 20, 2027|Jan 20, 2027")]
    [InlineData(
        "To\tReason\tDays\tFrom\tName\n2027-01-07\tflu\t3\t2027-01-05\tAnn\n2027-01-20\t\t1\t2027-01-20\tBob Lee"
    )]
    [InlineData(
        "Id,Manager,Name,Requested on,From,To\n"
            + "1,Zoé,Ann,2026-12-01,2027-01-05,2027-01-07\n2,Zoé,Bob Lee,2026-12-01,2027-01-20,"
    )]
    [InlineData("Ann,2027-01-05,2027-01-07,Zoé\nBob Lee,2027-01-20,2027-01-20,Ann")]
    [InlineData("Ann,2027-01-05T09:00:00Z,2027-01-07 5:30 PM\nBob Lee,1/20/2027 12:00:00 AM,2027-01-20 (half day)")]
    [InlineData(
        "Name,Start date,Start time,End date,End time\nAnn,2027-01-05,9:00,2027-01-07,17:00\nBob Lee,2027-01-20,AM,,"
    )]
    [InlineData("Name,First day,Back on\nAnn,2027-01-05,2027-01-08\nBob Lee,2027-01-20,2027-01-21")]
    [InlineData("Name,Date,Days\nAnn,2027-01-05,3\nBob Lee,2027-01-20,0.5")]
    [InlineData("Name,From,To\nAnn,46392,46394\nBob Lee,46407,46407")]
    [InlineData("Name,From,To\nAnn,2027-01-05,2027-01-07\nZoé,,\nName,From,To\nBob Lee,2027-01-20,\nThat is all")]
    [InlineData("| Who | When |\n|---|---|\n| Ann | 5–7 Jan 2027 |\n| Bob Lee | 20 Jan 2027 |")]
    [InlineData("Name     From        To\nAnn      5 Jan 2027  7 Jan 2027 skiing trip\nBob Lee  20 Jan 2027")]
    [InlineData("Ann: 2027-01-05 to 2027-01-07\nBob Lee: 2027-01-20")]
    [InlineData("Ann,2027-01-05,2027-01-07\nZed,2026-05-01,2026-05-09\nAnn,2028-01-01,\nBob Lee,2027-01-20,")]
    public void Leave_is_read_as_people_save_it(string text)
    {
        Assert.Equal(Usual, Read(text));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("2027-01-05..2027-01-17", "01-05..01-17")]
    [InlineData("2027-01-05/2027-01-17", "01-05..01-17")]
    [InlineData("2027-01-05-2027-01-17", "01-05..01-17")]
    [InlineData("2027-01-05 09:00 - 2027-01-17 17:00", "01-05..01-17")]
    [InlineData("2027-01-05 09:00-17:00", "01-05..01-05")]
    [InlineData("05/01/2027 - 17/01/2027", "01-05..01-17")]
    [InlineData("5-17 Jan 2027", "01-05..01-17")]
    [InlineData("5 Jan-17 Feb 2027", "01-05..02-17")]
    [InlineData("Jan 5-17, 2027", "01-05..01-17")]
    [InlineData("Jan 5 through Feb 17, 2027", "01-05..02-17")]
    [InlineData("05.01.-07.01.2027", "01-05..01-07")]
    [InlineData("5. bis 7. Januar 2027", "01-05..01-07")]
    [InlineData("28 Dec - 3 Jan 2027", "12-28..01-03")]
    [InlineData(
        "Jan 5, 2027, Jan 9, 2027 and 2027-02-01 to 2027-02-03",
        "01-05..01-05, Ann 01-09..01-09, Ann 02-01..02-03"
    )]
    public void A_cell_may_hold_a_range_or_a_list(string cell, string expected) =>
        Assert.Equal($"Ann {expected}", Read($"Who,When\nAnn,\"{cell}\""));

    [Theory]
    [InlineData("No,Person,Date,Days\n2,1,2027-01-05,1", "1 01-05..01-05")]
    [InlineData("First name,Last name,Date\nBob,Lee,2027-01-05", "Bob Lee 01-05..01-05")]
    [InlineData("Ann & Zoe\u0301,2027-01-05", "Ann 01-05..01-05, Zoé 01-05..01-05")]
    [InlineData("Who,Day 1,Day 2\nAnn,2027-01-05,2027-01-09", "Ann 01-05..01-05, Ann 01-09..01-09")]
    [InlineData("Date,Who,From,To\n2027-01-01,Ann,2027-01-05,2027-01-06", "Ann 01-05..01-06")]
    [InlineData("Person,From,To", "")]
    [InlineData("Who,Date,Last modified\nAnn,2027-01-05,2027-01-09", "Ann 01-05..01-05")]
    [InlineData("Who,Date\nＡｎｎ.,46392", "Ann 01-05..01-05")]
    public void Columns_are_told_apart(string text, string expected)
    {
        Assert.Equal(expected, Read(text));
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_switch_settles_the_order_of_day_and_month()
    {
        Assert.Equal("Ann 04-03..04-03", Read("Ann,03/04/2027", DateOrder.DayFirst));
        Assert.Equal("Ann 03-04..03-04", Read("Ann,03/04/2027", DateOrder.MonthFirst));
        var error = Assert.Throws<MatrixInputException>(() => Read("Ann,25/04/2027", DateOrder.MonthFirst));
        Assert.Contains("with -MonthFirst", error.Message);
    }

    [Theory]
    [InlineData("Who,When\nAnn,03/04/2027", 2, "could be 3 April or March 4. Add -DayFirst or -MonthFirst")]
    [InlineData("Ann,25/04/2027\nAnn,04/25/2027\nAnn,03/04/2027", 3, "-DayFirst")]
    [InlineData("Who,From,To\n\nAnn,2027-01-07,2027-01-05", 3, "before it starts")]
    [InlineData("Ann,7-5 Jan 2027", 1, "ends before it starts")]
    [InlineData("Ann,2027-01-05,2027-01-07\nAnn,2027-02-01,soon", 2, "'soon' is not a date")]
    [InlineData("Who,From,To\nAnn,2027-01-05,tbd", 2, "'tbd' is not a date")]
    [InlineData("Ann,2027-02-25,2027-02-30", 1, "no day of the calendar")]
    [InlineData("Ann,2027-01-05,7 Jan", 1, "has no year")]
    [InlineData("Ann,2027-01-05\nAnn,2027-03-01 onwards", 2, "neither a date nor a range")]
    [InlineData("Who,When\nAnn,5 Jan", 2, "'5 Jan' has no year")]
    [InlineData("Ann,2027-01-05\n,2027-01-09", 2, "no person")]
    [InlineData("Who,From,To\nAnn,2027-01-05,2027-01-07\nAnn,,2027-02-01", 3, "no first day")]
    [InlineData("Ann,2027-01-05,2027-01-07,2027-01-09", 0, "all hold dates")]
    [InlineData("Date,Reason\n2027-01-05,flu", 0, "Nothing here says who")]
    [InlineData("1,2,2027-01-05", 0, "could each say who is on leave")]
    [InlineData("[{\"Who\":\"Ann\"}]", 0, "ConvertFrom-Json")]
    public void Bad_leave_names_its_line(string text, int line, string cause)
    {
        var error = Assert.Throws<MatrixInputException>(() => Read(text));
        Assert.Contains(cause, error.Message);
        Assert.Contains("leave.csv", error.Message);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void Strangers_give_one_warning_with_the_likeliest_slip_first()
    {
        string others = string.Concat(Enumerable.Range(10, 20).Select(number => $"Staff {number},2027-01-05\n"));
        Assert.Equal("Ann 01-09..01-09", Read($"{others}Anne,2027-01-05\nanne,2027-01-06\nAnn,2027-01-09"));
        Assert.Contains("21 people who are not in -Person: 'Anne' (Did you mean 'Ann'?)", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("Ann,2027-01-05,Approved\nAnn,2027-01-09,Rejected", "01-05..01-05", "refused or cancelled: line 2")]
    [InlineData("Ann,2027-01-05,flu\nAnn,,skiing", "01-05..01-05", "no date of leave: line 2")]
    [InlineData("Who,Start,Days\nAnn,2027-01-08,3", "01-08..01-10", "Counted weekends")]
    public void What_may_be_meant_otherwise_gives_a_warning(string text, string expected, string warning)
    {
        Assert.Equal($"Ann {expected}", Read(text));
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Fact]
    public void An_empty_file_gives_a_warning()
    {
        Assert.Equal("", Read(""));
        Assert.Contains("empty", Assert.Single(warnings));
    }

    [Fact]
    public void A_workbook_has_real_dates_and_merged_names()
    {
        byte[] book = FormatTests.Workbook(sheet =>
        {
            sheet.Cell("B1").Value = "Leave";
            sheet.Cell("B3").InsertData(new[] { new[] { "Name", "From", "To" } });
            sheet.Range("B4:B5").Merge().Value = "Ann";
            sheet.Cell("C4").Value = new DateTime(2027, 3, 4, 9, 30, 0);
            sheet.Cell("D4").Value = new DateTime(2027, 3, 5);
            sheet.Cell("C5").Value = "2027-04-01";
        });
        Assert.Equal("Ann 03-04..03-05, Ann 04-01..04-01", Read(book));
    }

    [Fact]
    public void A_last_day_that_was_never_calculated_is_no_blank()
    {
        byte[] book = FormatTests.Workbook(sheet =>
        {
            sheet.Cell("A1").Value = "Ann";
            sheet.Cell("B1").Value = new DateTime(2027, 3, 4);
            sheet.Cell("C1").FormulaA1 = "B1+4";
        });
        Assert.Contains("'C1'", Assert.Throws<MatrixInputException>(() => Read(book)).Message);
    }

    private string Read(string text, DateOrder? order = null) => Read(Encoding.UTF8.GetBytes(text), order);

    private string Read(byte[] bytes, DateOrder? order = null)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf("leave.csv"), bytes);
        var list = new LeaveList(new Team(People), new Period(new(2027, 1, 1), new(2027, 12, 31)));
        LeaveReader.Read(TextTable.Read(scratch.PathOf("leave.csv"), new ReadOptions()), list, order, warnings.Add);
        warnings.AddRange(list.WarningAboutStrangers() is { } warning ? [warning] : []);
        return string.Join(
            ", ",
            list.Absences.Select(away => $"{People[away.Person]} {away.Period.First:MM-dd}..{away.Period.Last:MM-dd}")
        );
    }
}
