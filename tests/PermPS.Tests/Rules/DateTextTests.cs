using PermPS.Matrices;

namespace PermPS.Tests;

public class DateTextTests
{
    [Theory]
    [InlineData("2027-01-24", "")]
    [InlineData("2027/1/24 Primary", "Primary")]
    [InlineData("2027-01-24T08:00:00", "T08:00:00")]
    [InlineData("20270124", "")]
    [InlineData("24/01/2027", "")]
    [InlineData("1/24/27 8:00 AM", "8:00 AM")]
    [InlineData("So, 24.01.2027", "")]
    [InlineData("24-Jan-27", "")]
    [InlineData("24th of January 2027 to 2 Feb 2027", "to 2 Feb 2027")]
    [InlineData("Sunday, January 24, 2027", "")]
    [InlineData("24. Januar 2027", "")]
    [InlineData("2027-Jan-24", "")]
    public void A_date_is_read_in_each_spelling(string text, string rest) =>
        Assert.Equal(new DateReading(new DateOnly(2027, 1, 24), DateFault.None, rest), DateText.Read(text));

    [Theory]
    [InlineData("Jun 3", "NoYear")]
    [InlineData("3 June 10:00", "NoYear")]
    [InlineData("3/6", "NoYear")]
    [InlineData("03/04/2027", "Ambiguous")]
    [InlineData("2027-02-29", "NoSuchDay")]
    [InlineData("31/31/2027", "NoSuchDay")]
    [InlineData("host 12", "NotADate")]
    [InlineData("Mon 2", "NotADate")]
    [InlineData("Jan 2027", "NotADate")]
    [InlineData("1.5", "NotADate")]
    [InlineData("10.1.20.4", "NotADate")]
    [InlineData("12", "NotADate")]
    public void Nothing_is_guessed(string text, string fault)
    {
        DateReading reading = DateText.Read(text);
        Assert.Equal((null, fault), (reading.Date, $"{reading.Fault}"));
    }

    [Theory]
    [InlineData("25/04/2027", "2027-04-03")]
    [InlineData("04/25/2027", "2027-03-04")]
    public void One_date_settles_the_order_for_all(string telling, string expected) =>
        Assert.Equal(expected, DateText.Of(DateText.Read(["03/04/2027", null, telling])[0].Date!.Value));

    [Fact]
    public void Dates_in_both_orders_settle_nothing() =>
        Assert.Equal(DateFault.Ambiguous, DateText.Read(["03/04/2027", "25/04/2027", "04/25/2027"])[0].Fault);

    [Fact]
    public void The_user_can_settle_the_order() =>
        Assert.Equal(new DateOnly(2027, 3, 4), DateText.Read("03/04/2027", DateOrder.MonthFirst).Date);
}
