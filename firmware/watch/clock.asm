; The time of day. Part of the tick: it ends at tick_jobs. Only the fields that changed are drawn.

next_second:
        MVI  TICKS, TICKS_PER_SECOND
        MVI  BM, CLOCK
        AI   SECOND, 1
        jump_on SECOND, 60, next_minute
        SI/  FACE, CLOCK
        JNZ  tick_jobs
show_second:
        MVI  BH, TIME_ROW
        draw_pair SECOND, SECOND_TENS, SECOND_UNITS
        SI/  FIELD, 0
        JZ   tick_jobs
        JSR  draw_field_name            ; drawing a field puts out its name
        JMP  tick_jobs

next_minute:
        MVI  SECOND, 0
        count MINUTE, 60
        JNZ  minute_counted
        call_if SWITCHES, CHIME, start_chime
        count HOUR, 24
        JNZ  minute_counted
        JSR  next_day
minute_counted:
        JSR  check_alarms
        SI/  FACE, CLOCK
        JNZ  tick_jobs

        MVI  BH, TIME_ROW
        draw_pair MINUTE, MINUTE_TENS, MINUTE_UNITS
        SI/  MINUTE, 0
        JNZ  show_second
        draw_pair HOUR, HOUR_TENS, HOUR_UNITS
        SI/  HOUR, 0
        JNZ  show_second
        JSR  draw_date
        JMP  show_second
