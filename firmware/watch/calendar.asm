; The Gregorian calendar, for the years 0000 to 9999. Every routine here needs BM = CLOCK and keeps it.

FEBRUARY = 2
MARCH = 3
SHORTEST_MONTH = 28

        .align 4
next_day:
        A    WEEKDAY, WEEKDAY
        SI/  WEEKDAY, 1 << 7
        JNZ  weekday_counted
        MVI  WEEKDAY, 1
weekday_counted:
        AI   DAY, 1
        SI/  DAY, SHORTEST_MONTH + 1
        JNC  day_counted
        JSR  month_length
        S/   R2, DAY
        JC   day_counted
        MVI  DAY, 1
        AI   MONTH, 1
        SI/  MONTH, 13
        JNZ  day_counted
        MVI  MONTH, 1
        count YEAR, 100
        JNZ  day_counted
        count CENTURY, 100
day_counted:
        RTN

; R2 = the days in this month, R3 = its weekday offset in a common year.
        .align 4
month_length:
        MV   R0, MONTH
        look_up MONTHS - 1
        SI/  MONTH, FEBRUARY
        JNZ  month_measured
        JSR  test_leap_year
        JNZ  month_measured
        AI   R2, 1
month_measured:
        RTN

; Sets Z in a leap year: one whose last two digits divide by four, or its first two if those are 00. Changes only R0.
        .align 4
test_leap_year:
        MV   R0, YEAR
        JNZ  test_by_four
        MV   R0, CENTURY
test_by_four:
        ANI/ R0, 3
        RTN

; After a part of the date has been set: keeps the day within the month, and works out the weekday as
;   (month's offset + day + year + year / 4 + 6 - 2 * (century mod 4)) mod 7, less one before a leap day.
        .align 4
settle_date:
        JSR  month_length
        S/   R2, DAY
        JC   day_in_month
        MV   DAY, R2
day_in_month:
        A    R3, DAY
        A    R3, YEAR
        MV   R2, YEAR
        MVI  R0, 0
        MVB  R0.0, R2.2
        MVB  R0.1, R2.3
        MVB  R0.2, R2.4
        MVB  R0.3, R2.5
        MVB  R0.4, R2.6
        A    R3, R0
        AI   R3, 6
        MVI  R0, 3
        AN   R0, CENTURY
        S    R3, R0
        S    R3, R0
        SI/  MONTH, MARCH
        JC   drop_weeks
        JSR  test_leap_year
        JNZ  drop_weeks
        AI   R3, MINUS_ONE
drop_weeks:
        AI   R3, 256 - 7
        JC   drop_weeks
        MVI  R0, 7
        A    R0, R3
        look_up BITS
        MV   WEEKDAY, R2
        RTN
