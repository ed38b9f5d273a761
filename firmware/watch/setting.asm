; Setting the clock, an alarm or the timer. A field wraps round without carrying into the next.
; The clock runs on meanwhile, and the phase of its second never moves.

set_clock:
        MVI  FIELD, FIELD_CENTURY
        RTN

next_field:
        jump_on FIELD, FIELD_SECOND, stop_setting
        AI   FIELD, 1
        SI/  FIELD, FIELD_SECOND
        JNZ  field_chosen
        jump_on FACE, CLOCK, field_chosen
        jump_on FACE, TIMER, field_chosen
stop_setting:
        MVI  FIELD, 0
field_chosen:
        RTN

        .align 4
step_field:
        MV   BM, FACE
        jump_on FIELD, FIELD_CENTURY, step_century
        jump_on FIELD, FIELD_YEAR, step_year
        jump_on FIELD, FIELD_MONTH, step_month
        jump_on FIELD, FIELD_DAY, step_day
        jump_on FIELD, FIELD_HOUR, step_hour
        jump_on FIELD, FIELD_MINUTE, step_minute
        count SECOND, 60
time_stepped:
        jump_on FACE, TIMER, save_preset
        RTN

step_minute:
        count MINUTE, 60
        JMP  time_stepped

step_hour:
        count HOUR, 24
        JMP  time_stepped

step_day:
        JSR  month_length
        AI   DAY, 1
        S/   R2, DAY
        JC   settle_date
        MVI  DAY, 1
        JMP  settle_date

step_month:
        AI   MONTH, 1
        SI/  MONTH, 13
        JNZ  settle_date
        MVI  MONTH, 1
        JMP  settle_date

step_year:
        count YEAR, 100
        JMP  settle_date

step_century:
        count CENTURY, 100
        JMP  settle_date
