; An alarm clock: an EM78P153 at 4 MHz and an IZ602 with a watch crystal. docs/clock.md is the owner's manual.
;
; The EM78P153 has no clock while it sleeps, so the IZ602 keeps the time. Its time base turns /IRQ over every half second,
; and a change on port 6 wakes the processor. The main loop goes by levels, not by interrupts, so no edge can be lost.

        INCLUDE "board.inc"

; A time is six digits, from the ones of the seconds to the tens of the hours.
time        == 0x10
alarm       == 0x16
SECONDS     == 0
MINUTES     == 2
HOURS       == 4

mode        == 0x1C
marks       == 0x1D             ; as on the glass
ring_left   == 0x1E             ; seconds
held        == 0x1F             ; half seconds that UP has been down, up to REPEAT_DELAY
inputs      == 0x20             ; port 6 as last read
changed     == 0x21
digits      == 0x22
count       == 0x23
shifter     == 0x24

SHOW_TIME        == 0
SET_HOUR         == 1
SET_MINUTE       == 2
SET_SECOND       == 3
SET_ALARM_HOUR   == 4
SET_ALARM_MINUTE == 5
MODES            == 6
shows_alarm      == mode.2

RING_SECONDS == 60
REPEAT_DELAY == 2

        ORG  0
        JMP  power_on

        INCLUDE "tables.asm"

power_on:
        MOV  A, @0x0F
        MOV  PORT5, A
        CLRA
        IOW  PORT5
        IOW  WATCHDOG
        MOV  A, @~INPUT_PINS
        IOW  PULL_UPS
        MOV  A, @PORT_CHANGE
        IOW  FLAGS

        MOV  A, @time           ; RAM starts random
        MOV  POINTER, A
clear:  CLR  INDIRECT
        INC  POINTER
        JBS  POINTER, 5
        JMP  clear
        MOV  A, @BLANK
        MOV  alarm + SECONDS, A
        MOV  alarm + SECONDS + 1, A
        MOV  A, @7
        MOV  alarm + HOURS, A
        MOV  A, @INPUT_PINS
        MOV  inputs, A

; The time base runs at its power-on rate, 128 times too fast, until F1 arrives. That sets it about 10 ms ahead,
; so each new second is already on the glass when the whole second since power-on comes.
        COMMAND XTAL_32K
        COMMAND CLR_TIMER
        COMMAND TIMER_EN
        COMMAND SYS_EN
        COMMAND RATE_1_HZ
        COMMAND IRQ_EN
        COMMAND THIRD_BIAS_4_COMMONS
        CALL draw_all
        COMMAND LCD_ON

main:   CLR  FLAGS
        MOV  A, PORT6           ; a change from this reading ends the sleep, or prevents it
        AND  A, @INPUT_PINS
        XOR  A, inputs
        JBS  ZERO
        JMP  input_changed
        SLEP
        NOP
        JMP  main

input_changed:
        MOV  changed, A
        XOR  inputs, A
        JBC  changed, IRQ_PIN
        CALL half_second
        MOV  A, changed
        AND  A, @KEY_PINS
        JBS  ZERO
        CALL keys_changed
        JMP  main

        INCLUDE "time.asm"
        INCLUDE "keys.asm"
        INCLUDE "display.asm"
