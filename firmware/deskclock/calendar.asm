; Counts the time and the Gregorian date, and redraws only what has changed.

RingSeconds = 30

        .area variables
; The month that month_length is asked about.
asked_month:    .ds 1
asked_year:     .ds 1
asked_century:  .ds 1

        .area program
; Adds one to a field. Falls through with the field at 0 when it reaches the limit, and jumps otherwise.
.macro count field, limit, otherwise
        inc     field
        lda     field
        cmpa    #limit
        jc      otherwise
        clr     field
.endm

next_second:
        count   second, 60, draw_seconds
        call    next_minute
        call    check_alarm
        jmp     draw_seconds

next_minute:
        count   minute, 60, draw_minutes
        call    draw_minutes
        count   hour, 24, draw_hours
        call    draw_hours
        inc     day
        lda     #28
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
        count   month, 13, draw_month
        inc     month
        count   year, 100, draw_date
        count   century, 100, draw_date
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
        adda    #30
        ret
2$:     lda     asked_year
        jnz     3$
        lda     asked_century
3$:     anda    #3
        jz      4$
        lda     #28
        ret
4$:     lda     #29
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
