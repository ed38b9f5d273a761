; A desk clock for the HE84770, written for the project's stand-in instruction table: it is no program for the real chip.
; The CPU idles, and wakes 32 times a second to look at the keypad: often enough for a press of 40 ms.

        .module deskclock
        .include "chip.inc"

TicksPerSecond = 32
TimeBase = TBE | 9                      ; 32768 Hz / 2^10

        .area variables(data)
ticks:          .ds 1                   ; counted by the interrupt and not yet dealt with
phase:          .ds 1                   ; ticks left in this second
second:         .ds 1
minute:         .ds 1
hour:           .ds 1
day:            .ds 1
month:          .ds 1
year:           .ds 1
century:        .ds 1
alarm_hour:     .ds 1
alarm_minute:   .ds 1
alarm_on:       .ds 1
rings_left:     .ds 1

        .vector reset, start
        .vector timebase, on_tick
        .vector timer2, on_beat

        .area program(code,pag0)
start:  lda     #TimeBase
        sta     r_op2
        lda     #IER_TIMER2
        sta     r_ier
        lda     #high(LcdFirst)
        call    clear_page
        lda     #high(LcdFirst) + 1
        call    clear_page
        call    set_defaults
        call    draw_date
        call    draw_time
        call    draw_status
        lda     #LCDE | 3 << 2          ; a middling contrast
        sta     r_lcdc
        ei

rest:   lda     #IDLE | TimeBase
        sta     r_op2
work:   lda     ticks
        jz      rest
        dec     ticks
        call    poll_keypad
        dec     phase
        jnz     work
        lda     #TicksPerSecond
        sta     phase
        call    next_second
        lda     rings_left
        jz      work
        dec     rings_left
        call    play_bell
        jmp     work

on_tick:
        inc     ticks
        reti

set_defaults:
        clr     ticks
        clr     second
        clr     minute
        clr     hour
        clr     alarm_on
        clr     rings_left
        clr     keys_due
        lda     #TicksPerSecond
        sta     phase
        lda     #1
        sta     day
        sta     month
        lda     #26h
        sta     year
        lda     #20h
        sta     century
        lda     #NoKey
        sta     held_key
        ret

        .include "calendar.asm"
        .include "display.asm"
        .include "keypad.asm"
        .include "bell.asm"
        .include "font.asm"
