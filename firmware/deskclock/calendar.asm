; Counts the time and the Gregorian date, and redraws only what has changed. Each field is two BCD digits.

RingSeconds = 30

        .area variables
; The month that month_length is asked about.
asked_month:    .ds 1
asked_year:     .ds 1
asked_century:  .ds 1

        .area program
; Adds one to a field. Jumps if only its units have changed.
.macro step field, units_only
        inc     field
        lda     field
        anda    #0Fh
        cmpa    #10
        jc      units_only
        lda     field
        adda    #6
        sta     field
.endm

; Falls through with the field at 0 when it has reached the limit, and jumps otherwise.
.macro wrap field, limit, otherwise
        lda     field
        cmpa    #limit
        jc      otherwise
        clr     field
.endm

.macro count field, limit, otherwise
        step    field, .stepped
.stepped:
        wrap    field, limit, otherwise
.endm

next_second:
        step    second, draw_second_units
        wrap    second, 60h, draw_seconds
        call    next_minute
        call    check_alarm
        jmp     draw_seconds

next_minute:
        step    minute, draw_minute_units
        wrap    minute, 60h, draw_minutes
        call    draw_minutes
        count   hour, 24h, draw_hours
        call    draw_hours
        step    day, 1$
1$:     lda     #28h
        cmpa    day
        jnc     draw_day
        lda     month
        sta     asked_month
        lda     year
        sta     asked_year
        lda     century
        sta     asked_century
        call    month_length
        cmpa    day
        jnc     draw_day
        lda     #1
        sta     day
        count   month, 13h, draw_month
        inc     month
        count   year, 0A0h, draw_date
        count   century, 0A0h, draw_date
        jmp     draw_date

; Gives the days of the asked month in A.
month_length:
        lda     asked_month
        cmpa    #2
        jz      2$
        cmpa    #8                      ; odd months are long up to July, and even ones from August
        jc      1$
        inc
1$:     anda    #1
        adda    #30h
        ret
2$:     lda     asked_year
        jnz     3$
        lda     asked_century
3$:     bita    #10h                    ; an odd ten leaves 2 when divided by 4
        jz      4$
        xora    #2
4$:     anda    #3
        jz      5$
        lda     #28h
        ret
5$:     lda     #29h
        ret

check_alarm:
        lda     alarm_on
        jz      1$
        lda     minute
        cmpa    alarm_minute
        jnz     1$
        lda     hour
        cmpa    alarm_hour
        jnz     1$
        lda     #RingSeconds
        sta     rings_left
1$:     ret
