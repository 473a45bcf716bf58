using System.Text;
using ClosedXML.Excel;
using PermPS.Formats;
using PermPS.Matrices;

namespace PermPS.Tests;

public class MatchingFileTests
{
    private const string TwoDays = "Ann 01-04 Primary, Bob 01-04 Secondary, Chen 01-05 Primary, Ann 01-05 Secondary";

    private static readonly DateOnly Monday = new(2027, 1, 4);
    private static readonly DateTime Now = new(2026, 12, 1, 0, 0, 0, DateTimeKind.Utc);

    public static TheoryData<string> Labels { get; } =
        new(
            "=SUM(A1)",
            "'=x",
            "+1",
            "-",
            "@ann",
            "#ops",
            "Lee, Ann",
            "Ann, Bob",
            "Ann; Bob",
            "Tom & Jerry",
            "a/b",
            "x",
            "007",
            "1",
            "TBD",
            "Mon",
            "Total",
            "Notes",
            "Role",
            "Row",
            "Person",
            "2027-02-03",
            "Zoë 李",
            "say \"hi\"",
            @"CORP\nina",
            "a: b (c)",
            "two\nlines",
            "50%",
            new string('é', 200)
        );

    [Theory]
    [InlineData("Date,Primary,Secondary|2027-01-04,Ann,Bob|2027-01-05,Chen,Ann")]
    [InlineData(
        "On call;;|Week;Day;Date;Primary;Secondary;Notes|1;Mon;04.01.2027;Ann;Bob;swap|1;Tue;05.01.2027;Chen;Ann;"
    )]
    [InlineData("Primary,Secondary,Date|Ann,Bob,4 Jan 2027|Chen,Ann,\"Tue, Jan 5, 2027\"|Total,4,")]
    [InlineData("Date,Primary,Secondary|46391,Ann,Bob|46392,Chen,Ann|46393,TBD,-")]
    [InlineData("Date,Role,Name|2027-01-04,Primary,Ann|,Secondary,Bob|2027-01-05,Primary,Chen|,Secondary,Ann")]
    [InlineData(",2027-01-04,2027-01-05|Primary,Ann,Chen|Secondary,Bob,Ann")]
    [InlineData("Name,2027-01-04,2027-01-05|Ann,Primary,Secondary|Bob,Secondary,off|Chen,,Primary")]
    [InlineData("Date,Ann,Bob,Chen|2027-01-04,Primary,Secondary,|2027-01-05,Secondary,,Primary")]
    [InlineData(
        ",2027-01-04 Primary,2027-01-04 Secondary,2027-01-05 Primary,2027-01-05 Secondary|Ann,x,,,x|Bob,,x,,|Chen,,,x,"
    )]
    public void Layouts_of_one_rota_read_the_same(string table) =>
        Assert.Equal(TwoDays.Split(", ").Order(), Read(table).Select(Short).Order());

    [Theory]
    [InlineData("Date,Who|2027-01-04,\"Ann, Bob\"|2027-01-05,Bob", "Ann 01-04, Bob 01-04, Bob 01-05")]
    [InlineData("Date,Who|2027-01-04,\"Lee, Ann\"|2027-01-05,\"Lee, Bob\"", "Lee, Ann 01-04, Lee, Bob 01-05")]
    [InlineData("Date,Who|2027-01-04,Ann & Bob|2027-01-05,R&D/Dee", "Ann 01-04, Bob 01-04, R&D 01-05, Dee 01-05")]
    [InlineData("Date,Day,Who|2027-01-04,4,Ann\u00A0Lee", "Ann Lee 01-04")]
    [InlineData("Date,Person 1,Person 2|2027-01-04,Ann,Bob", "Ann 01-04, Bob 01-04")]
    [InlineData("2027-01-04,Ann|2027-01-05,Bob", "Ann 01-04, Bob 01-05")]
    [InlineData("Date,Ann,Bob|2027-01-04,x,|2027-01-05,no,✓", "Ann 01-04, Bob 01-05")]
    [InlineData("Rota,,,|,Mon,Tue,|,2027-01-04,2027-01-05,Total|Ann,1,0,1|Bob,0,1,1", "Ann 01-04, Bob 01-05")]
    [InlineData("Date,Who|01/04/2027,Ann|01/13/2027,Bob", "Ann 01-04, Bob 01-13")]
    [InlineData("Day,Early,Late|Mon,Ann,Bob", "Ann Mon Early, Bob Mon Late")]
    [InlineData("Name,Mon,Tue|Ann,x,|Bob,,x", "Ann Mon, Bob Tue")]
    [InlineData("Service,Host|web,h1; h2|db,h2", "web h1, web h2, db h2")]
    [InlineData("web,h1|db,h2", "web h1, db h2")]
    public void A_table_gives_its_pairs(string table, string expected) =>
        Assert.Equal(expected, string.Join(", ", Read(table).Select(Short)));

    [Theory]
    [InlineData("From,To,Who|2027-01-04,2027-01-10,Ann|2027-01-11,2027-01-17,Bob")]
    [InlineData("Start,End,Who|2027-01-04 09:00,2027-01-11 09:00,Ann|2027-01-11 09:00,2027-01-18 09:00,Bob")]
    [InlineData("who,lastday,date|Ann,2027-01-10,2027-01-04|Bob,2027-01-17,2027-01-11")]
    [InlineData(
        "BEGIN:VCALENDAR |BEGIN:VEVENT |DTSTART:20270104T090000|DURATION:P7D|  |"
            + "SUMMARY:A| nn|RRULE:FREQ=WEEKLY;COUNT=2|END:VEVENT |END:VCALENDAR "
    )]
    [InlineData("Week,Who|4-10 Jan 2027,Ann|11-17 Jan 2027,Bob")]
    public void A_turn_may_last_a_week(string table) =>
        Assert.Equal([Days(0, 7), Days(7, 7)], Read(table).Select(pair => pair.Turn));

    [Theory]
    [InlineData("Date,Who|03/04/2027,Ann", "line 2, column 1: '03/04/2027' could be 3 April")]
    [InlineData("Date,Who|2027-01-04,Ann|2027-02-30,Bob", "line 3, column 1: '2027-02-30' is no day")]
    [InlineData("Date,Who|2027-02-30,Ann|2027-03-01,Bob", "line 2, column 1: '2027-02-30' is no day")]
    [InlineData("Date,Who|27-01-04,Ann|27-01-05,Bob", "could have the year first")]
    [InlineData("Date,Who|2027-01-04,Ann|,Bob", "line 3, column 1: 'Bob' has no date")]
    [InlineData("Date,Ann,Bob|2027-01-04,x,x|2027-01-05,maybe,", "line 3, column 2: 'maybe' is neither")]
    [InlineData("2027-01-04,Ann,Bob|2027-01-05,Bob,Ann", "has no heading")]
    [InlineData("Date,Role|2027-01-04,Primary", "roles but no people")]
    [InlineData("Date,Primary,Secondary", "no pairs")]
    [InlineData("", "no pairs")]
    public void A_doubtful_table_is_refused(string table, string message) =>
        Assert.Contains(message, Assert.Throws<MatrixInputException>(() => Read(table)).Message);

    [Fact]
    public void A_workbook_has_real_dates()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet()
            .Cell(2, 2)
            .InsertData(
                new object[][]
                {
                    ["Date", "Primary", "Secondary"],
                    [new DateTime(2027, 1, 4), "Ann", "Bob"],
                    [new DateTime(2027, 1, 5), "Chen", "Ann"],
                }
            );
        using var file = new MemoryStream();
        book.SaveAs(file);
        Assert.Equal(TwoDays, string.Join(", ", MatchingFile.Read(file.ToArray(), ".xlsx", new()).Select(Short)));
    }

    [Theory]
    [MemberData(nameof(Labels))]
    public void Any_label_reads_back_as_a_person_and_as_a_role(string label)
    {
        NamedPair[][] assignments =
        [
            [NamedPair.InTurn(label, Days(0, 1), null), NamedPair.InTurn("Ann", Days(1, 1), null)],
            [NamedPair.InTurn(label, Days(0, 7), "A"), NamedPair.InTurn("Bob", Days(0, 7), "A")],
            [NamedPair.InTurn("Ann", Days(0, 1), label), NamedPair.InTurn("Bob", Days(0, 1), "B")],
        ];
        foreach (NamedPair[] pairs in assignments)
        {
            string[] files = [SheetWriter.Write([.. pairs], ','), CalendarWriter.Write([.. pairs], null, Now)];
            Assert.All(files, text =>
                Assert.Equal(
                    pairs.Select(pair => (pair.Row, pair.Column, pair.Turn)),
                    ReadText(text).Select(pair => (pair.Row, pair.Column, pair.Turn))
                )
            );
        }
    }

    [Fact]
    public void An_event_spans_its_turn_and_keeps_its_uid_for_another_person()
    {
        static string[] Lines(string person, string role, string? name, DateTime now) =>
            CalendarWriter.Write([NamedPair.InTurn(person, Days(0, 7), role)], name, now).Split("\r\n");
        static string Value(string[] lines, string name) =>
            lines.Single(line => line.StartsWith(name, StringComparison.Ordinal))[(name.Length + 1)..];

        string[] first = Lines("Ann", "Primary", null, Now);
        string[] second = Lines("Bob", "Primary", null, Now.AddSeconds(1));
        Assert.Equal("VALUE=DATE:20270104", Value(first, "DTSTART"));
        Assert.Equal("VALUE=DATE:20270111", Value(first, "DTEND"));
        Assert.Equal("Primary: Ann", Value(first, "SUMMARY"));
        Assert.Equal("D576FDDAFDA69C02AAE3FC1170CEB249@permps", Value(first, "UID"));
        Assert.Equal(Value(first, "UID"), Value(second, "UID"));
        Assert.Equal(["60393600", "60393601"], [Value(first, "SEQUENCE"), Value(second, "SEQUENCE")]);
        Assert.NotEqual(Value(first, "UID"), Value(Lines("Ann", "Secondary", null, Now), "UID"));
        Assert.NotEqual(Value(first, "UID"), Value(Lines("Ann", "Primary", "Ops", Now), "UID"));
    }

    [Fact]
    public void An_edit_in_the_calendar_wins_over_the_stored_labels()
    {
        string text = CalendarWriter.Write([NamedPair.InTurn("Ann", Days(0, 7), "Primary")], null, Now);
        Assert.Equal("Bob 01-04 Primary", Short(ReadText(text.Replace("Primary: Ann", "Primary: Bob")).Single()));
        Assert.Equal("Ann 01-05 Primary", Short(ReadText(text.Replace(":20270104", ":20270105")).Single()));
    }

    [Theory]
    [InlineData("Primary: Ann", "Ann 01-04 Primary")]
    [InlineData("Ann (Primary)", "Ann 01-04 Primary")]
    [InlineData("[Primary] Ann", "Ann 01-04 Primary")]
    [InlineData("On Call - Ann Day - Primary", "Ann Day 01-04 Primary")]
    [InlineData("Primary on-call: Ann & Bob", "Ann 01-04 Primary, Bob 01-04 Primary")]
    [InlineData("Ann on call", "Ann 01-04")]
    [InlineData("Support: Ann", "Ann 01-04")]
    [InlineData("On call|ATTENDEE;CN=Ann:mailto:ann@example.org", "Ann 01-04")]
    public void A_title_gives_people_and_role(string title, string expected) =>
        Assert.Equal(expected, Events(new(), $"UID:1|DTSTART;VALUE=DATE:20270104|SUMMARY:{title}"));

    [Theory]
    [InlineData("DTSTART;TZID=America/Los_Angeles:20270104T220000|DURATION:PT8H", null, 0, 1)]
    [InlineData("DTSTART;TZID=America/Los_Angeles:20270104T220000|DURATION:PT8H", "Europe/Berlin", 1, 1)]
    [InlineData("DTSTART;TZID=W. Europe Standard Time:20270104T090000|DURATION:P7D", null, 0, 7)]
    [InlineData("DTSTART;TZID=\"Customized: Zone\":20270104T230000|DURATION:P2D", null, 0, 2)]
    [InlineData("DTSTART:20270103T230000Z|DTEND:20270104T230000Z", "Europe/Berlin", 0, 1)]
    [InlineData("DTSTART:20270104T090000|DTEND:20270108T170000", "Asia/Tokyo", 0, 5)]
    [InlineData("DTSTART:20271025T070000Z|DTEND:20271101T080000Z", "Europe/Berlin", 294, 7)]
    public void Times_become_days(string times, string? zone, int first, int days) =>
        Assert.Equal(
            Days(first, days),
            Read(Calendar($"UID:1|SUMMARY:Ann|{times}"), new() { TimeZone = zone }).Single().Turn
        );

    [Fact]
    public void Repeats_follow_their_exceptions()
    {
        string[] events =
        [
            "UID:1|SUMMARY:Ann|DTSTART;VALUE=DATE:20270104|RRULE:FREQ=WEEKLY|EXDATE;VALUE=DATE:20270111",
            "UID:1|SUMMARY:Bob|RECURRENCE-ID;VALUE=DATE:20270118|DTSTART;VALUE=DATE:20270119",
            "UID:1|SUMMARY:Ann|RECURRENCE-ID;VALUE=DATE:20270125|DTSTART;VALUE=DATE:20270125|STATUS:CANCELLED",
        ];
        Assert.Equal("Ann 01-04, Bob 01-19, Ann 02-01", Events(new() { To = new DateOnly(2027, 2, 7) }, events));
        Assert.Contains("for ever", Assert.Throws<MatrixInputException>(() => Events(new(), events)).Message);
    }

    [Theory]
    [InlineData("BEGIN:VCALENDAR|BEGIN:VEVENT|SUMMARY:Ann", "cut short")]
    [InlineData("BEGIN:VCALENDAR|BEGIN:VEVENT|SUMMARY:Ann|END:VEVENT|END:VCALENDAR", "has no start")]
    [InlineData("BEGIN:VCALENDAR|BEGIN:VEVENT|nonsense|END:VEVENT|END:VCALENDAR", "cannot be read")]
    public void A_broken_calendar_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<MatrixInputException>(() => Read(text)).Message);

    [Fact]
    public void Leave_that_would_count_with_its_year_first_is_refused()
    {
        var table = TextTable.Read("Ann,27-01-05\n"u8.ToArray(), ".csv", new ReadOptions());
        var leave = new LeaveList(new Team(["Ann"]), Days(0, 7));
        var error = Assert.Throws<MatrixInputException>(() => LeaveReader.Read(table, leave, null, _ => { }));
        Assert.Contains("as in 2027-01-05", error.Message);
    }

    private static Period Days(int first, int count) => new(Monday.AddDays(first), Monday.AddDays(first + count - 1));

    private static string Short(NamedPair pair) => $"{pair.Row} {pair.Column.Replace("2027-", "")}";

    private static string Calendar(params string[] events) =>
        $"BEGIN:VCALENDAR|VERSION:2.0|{string.Concat(events.Select(e => $"BEGIN:VEVENT|{e}|END:VEVENT|"))}END:VCALENDAR";

    private static string Events(MatchingOptions options, params string[] events) =>
        string.Join(", ", Read(Calendar(events), options).Select(Short));

    private static List<NamedPair> Read(string lines, MatchingOptions? options = null) =>
        ReadText(lines.Replace('|', '\n'), options);

    private static List<NamedPair> ReadText(string text, MatchingOptions? options = null) =>
        MatchingFile.Read(Encoding.UTF8.GetBytes(text), ".csv", options ?? new());
}
