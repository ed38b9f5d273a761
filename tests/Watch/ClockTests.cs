using static Recompiler.Tests.Watch.Wearer;

namespace Recompiler.Tests.Watch;

public sealed class ClockTests
{
    private readonly Wearer _watch = new();

    [Fact]
    public void Powers_on_at_the_start_of_2026()
    {
        _watch.Wait(0.01);
        Assert.Equal("2026-01-01 00:00:00 THU", _watch.Text);
    }

    [Fact]
    public void Shows_each_second_of_an_hour_by_the_time_it_is_due()
    {
        for (var second = 1; second <= 3601; second++)
        {
            _watch.Wait(0.98);
            Assert.Equal(TimeFace(PowerOn.AddSeconds(second - 1)), _watch.Text);
            _watch.Wait(0.02);
            Assert.Equal(TimeFace(PowerOn.AddSeconds(second)), _watch.Text);
        }
    }

    [Fact]
    public void Shows_each_midnight_from_2099_into_March_of_2100()
    {
        var start = new DateTime(2099, 12, 25);
        _watch.SetDate(start);
        for (var day = 1; day <= 70; day++)
        {
            _watch.WaitUntil(TimeSpan.FromDays(day));
            Assert.Equal(TimeFace(start.AddDays(day)), _watch.Text);
        }
    }

    [Fact]
    public void Shows_the_date_of_every_day_for_400_years()
    {
        for (var date = PowerOn.AddDays(1); date <= PowerOn.AddYears(400); date = date.AddDays(1))
        {
            _watch.WaitUntil(date - PowerOn);
            Assert.Equal(TimeFace(date), _watch.Text);
        }
    }

    public static TheoryData<int, int, int> LastDays()
    {
        var days = new TheoryData<int, int, int>();
        for (var month = 3; month <= 12; month++) days.Add(2027, month, DateTime.DaysInMonth(2027, month));
        foreach (var year in new[] { 1900, 2000, 2027, 2028, 2096, 2100, 2200, 2300, 2400 }) days.Add(year, 2, 28);
        foreach (var year in new[] { 2028, 2400 }) days.Add(year, 2, 29);
        foreach (var year in new[] { 1, 2029, 2099, 2399, 2999, 9998 }) days.Add(year, 12, 31);
        return days;
    }

    [Theory]
    [MemberData(nameof(LastDays))]
    public void Crosses_midnight_as_the_Gregorian_calendar_does(int year, int month, int day)
    {
        var date = new DateTime(year, month, day);
        _watch.SetDate(date);
        _watch.WaitUntil(TimeSpan.FromDays(1) - TimeSpan.FromSeconds(1));
        Assert.Equal(TimeFace(date.AddSeconds(86_399)), _watch.Text);
        _watch.Wait(1);
        Assert.Equal(TimeFace(date.AddDays(1)), _watch.Text);
    }

    [Fact]
    public void The_year_after_9999_is_0000_and_is_drawn_in_time_with_everything_else_going_on()
    {
        _watch.SetDate(new DateTime(9999, 12, 31));
        _watch.Press(Up);
        for (var alarm = 1; alarm <= 5; alarm++) _watch.Press(Mode, Up);
        _watch.Press(Mode, Up, Mode, Set, Up, Mode);
        _watch.WaitUntil(new TimeSpan(23, 0, 0) - TimeSpan.FromSeconds(0.1));
        _watch.Press(Up, Mode, Set);
        _watch.WaitUntil(TimeSpan.FromDays(1));
        Assert.Equal("0000-01-01 00:00:00 SAT SET CENTURY AL1 AL2 AL3 AL4 AL5 CHIME RING", _watch.Text);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 28)]
    [InlineData(3, 1)]
    public void Works_out_the_weekday_for_400_years(int month, int day)
    {
        _watch.SetDate(new DateTime(2000, month, day));
        _watch.Press(Set, Set);
        for (var year = 2000; year < 2400; year++)
        {
            Assert.Equal(TimeFace(new DateTime(year, month, day) + _watch.Elapsed) + " SET YEAR", _watch.Text);
            _watch.Press(Up);
            if (year % 100 == 99) _watch.Press(Mode, Set, Up, Set);
        }
    }

    [Fact]
    public void Mode_steps_through_every_face_and_back()
    {
        string[] faces =
        [
            "AL 01 00:00 --", "AL 02 00:00 --", "AL 03 00:00 --", "AL 04 00:00 --", "AL 05 00:00 --",
            "00:00 00 STOPWATCH", "00:00:00 TIMER", "2026-01-01 00:00:01 THU",
        ];
        foreach (var face in faces)
        {
            _watch.Press(Mode);
            Assert.Equal(face, _watch.Text);
        }
    }
}
