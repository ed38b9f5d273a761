; The faces.

; Draws the whole glass.
        .align 4
draw_face:
        JSR  draw_switches
        MV   BM, FACE
        jump_on FACE, CLOCK, clock_face
        jump_on FACE, STOPWATCH, stopwatch_face
        jump_on FACE, TIMER, timer_face

        JSR  clear_date_row             ; an alarm: "AL 01" over "07:30 on"
        MVI  MONTH_TENS, GLYPH_A
        MVI  MONTH_UNITS, GLYPH_L
        MV   R0, FACE
        AI   R0, 256 + 1 - FIRST_ALARM
        draw_pair R0, DAY_TENS, DAY_UNITS
        JSR  draw_hour_and_minute
        MVI  WEEKDAY_WORDS, 0
        JSR  test_alarm
        JZ   alarm_is_off
        MVI  SECOND_TENS, GLYPH_O
        MVI  SECOND_UNITS, GLYPH_N
        JMP  alarm_marks
alarm_is_off:
        MVI  SECOND_TENS, GLYPH_DASH
        MVI  SECOND_UNITS, GLYPH_DASH
alarm_marks:
        MVI  R0, LEFT_COLON
        JMP  draw_marks

clock_face:
        JSR  draw_date
        JSR  draw_time
        MVI  R0, DASHES | LEFT_COLON | RIGHT_COLON
        JMP  draw_marks

timer_face:
        JSR  clear_date_row
        JSR  draw_time
        MVI  R0, LEFT_COLON | RIGHT_COLON | WORD_TIMER
        ANI/ JOBS, JOB_TIMER
        JMP  draw_run_and_marks

stopwatch_face:
        MVI  R0, LEFT_COLON | WORD_STOPWATCH | WORD_LAP
        ANI/ STOPWATCH_STATE, LAP
        JNZ  stopwatch_marks
        JSR  clear_date_row
        JSR  draw_stopwatch
        MVI  R0, LEFT_COLON | WORD_STOPWATCH
stopwatch_marks:
        ANI/ STOPWATCH_STATE, RUNNING

; R0 = the marks. RUN is lit unless Z is set.
draw_run_and_marks:
        JZ   not_running
        MVI  BH, TIME_ROW
        MVI  WEEKDAY_WORDS, WORD_RUN
        JMP  draw_marks
not_running:
        MVI  BH, TIME_ROW
        MVI  WEEKDAY_WORDS, 0
draw_marks:
        MVI  BH, SPECIAL
        MV   MARKS, R0
        jump_on FIELD, 0, face_drawn
        ORI  MARKS, WORD_SET
        JMP  draw_field_name
face_drawn:
        RTN

        .macro name_field number, units
        SI/  FIELD, number
        JNZ  $ + 2
        ORI  units, FIELD_NAME
        .endm

        .align 4
draw_field_name:
        MVI  BH, DATE_ROW
        name_field FIELD_CENTURY, CENTURY_UNITS
        name_field FIELD_YEAR, YEAR_UNITS
        name_field FIELD_MONTH, MONTH_UNITS
        name_field FIELD_DAY, DAY_UNITS
        MVI  BH, TIME_ROW
        name_field FIELD_HOUR, HOUR_UNITS
        name_field FIELD_MINUTE, MINUTE_UNITS
        name_field FIELD_SECOND, SECOND_UNITS
        RTN

; Changes only BH.
        .align 4
draw_switches:
        MVI  BH, TIME_ROW
        MV   SWITCH_WORDS, SWITCHES
        RTN

; These two draw from the bank in BM, and leave BH = TIME_ROW.
        .align 4
draw_time:
        JSR  draw_hour_and_minute
        draw_pair SECOND, SECOND_TENS, SECOND_UNITS
        RTN

        .align 4
draw_hour_and_minute:
        MVI  BH, TIME_ROW
        draw_pair HOUR, HOUR_TENS, HOUR_UNITS
        draw_pair MINUTE, MINUTE_TENS, MINUTE_UNITS
        RTN

; Needs BM = CLOCK.
        .align 4
draw_date:
        MVI  BH, DATE_ROW
        draw_pair CENTURY, CENTURY_TENS, CENTURY_UNITS
        draw_pair YEAR, YEAR_TENS, YEAR_UNITS
        draw_pair MONTH, MONTH_TENS, MONTH_UNITS
        draw_pair DAY, DAY_TENS, DAY_UNITS
        MVI  BH, TIME_ROW
        MV   WEEKDAY_WORDS, WEEKDAY
        RTN

; Minutes, seconds and hundredths take the time row; hours, once there are any, the day's place. Needs BM = STOPWATCH.
        .align 4
draw_stopwatch:
        ANI/ STOPWATCH_STATE, LAP
        JNZ  stopwatch_drawn
        MVI  BH, TIME_ROW
        JSR  stopwatch_hundredths
        draw_pair R0, SECOND_TENS, SECOND_UNITS
        draw_pair SECOND, MINUTE_TENS, MINUTE_UNITS
        draw_pair MINUTE, HOUR_TENS, HOUR_UNITS
        MVI  BH, DATE_ROW
        jump_on HOUR, 0, no_hours
        draw_pair HOUR, DAY_TENS, DAY_UNITS
        RTN
no_hours:
        MVI  DAY_TENS, BLANK
        MVI  DAY_UNITS, BLANK
stopwatch_drawn:
        RTN

; Leaves BH = DATE_ROW.
        .align 4
clear_date_row:
        MVI  BH, DATE_ROW
        MVI  CENTURY_TENS, BLANK
        MVI  CENTURY_UNITS, BLANK
        MVI  YEAR_TENS, BLANK
        MVI  YEAR_UNITS, BLANK
        MVI  MONTH_TENS, BLANK
        MVI  MONTH_UNITS, BLANK
        MVI  DAY_TENS, BLANK
        MVI  DAY_UNITS, BLANK
        RTN
