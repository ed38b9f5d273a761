; A wrist watch for the IZ7013: time, calendar, five alarms, stopwatch, countdown timer, hourly chime and backlight.
; docs/watch.md is the owner's manual.
;
; The processor sleeps in WT and all work is done in three interrupt handlers, which never nest:
;
;   tick       FR2, 8 Hz, always      keeps the time; runs the countdown, the buzzer and the light
;   fast_tick  FR3, 32 Hz, on demand  watches held keys; runs the stopwatch
;   key_down   input port             acts on a press
;
; Requests are latched and no handler lasts more than a few hundred of the 4,096 clocks between ticks, so no tick is lost.
; R0-R3, BM and BH are scratch: a routine may change any of them unless its comment says otherwise.

        .include "chip.inc"
        .include "memory.inc"
        .include "glass.inc"
        .include "macros.inc"

; The tick comes 512 clocks (1/64 s) before each eighth of a second since power-on. That is longer than the slowest
; roll-over takes, so the new second is already on the glass when the whole second arrives.
TICK_PHASE = 0xE0
TICKS_PER_SECOND = 8

        JMP  power_on

; FR1 stays masked, so its four vectors are never taken. Of two requests, the one left pending interrupts again.
        .org VECTOR_FR2_FR3
        JMP  tick

        .org VECTOR_FR3
        JMP  fast_tick

        .org VECTOR_FR2
tick:   ANI  R7, 0xFF ^ FR2
        AI   TICKS, MINUS_ONE
        JZ   next_second
tick_jobs:
        SI/  JOBS, 0
        JNZ  run_jobs
        RTI

        .org VECTOR_PORT
        JMP  key_down

power_on:
        MVI  BM, LAST_BANK              ; RAM starts random
clear_bank:
        MVI  M0, 0
        MVI  M1, 0
        MVI  M2, 0
        MVI  M3, 0
        MVI  M4, 0
        MVI  M5, 0
        MVI  M6, 0
        MVI  M7, 0
        AI   BM, MINUS_ONE
        JNZ  clear_bank

        MVI  TICKS, TICKS_PER_SECOND
        MVI  FACE, CLOCK
        JSR  reset_stopwatch
        MVI  BM, CLOCK
        MVI  CENTURY, 20
        MVI  YEAR, 26
        MVI  MONTH, 1
        MVI  DAY, 1
        JSR  settle_date
        JSR  draw_face

        MVI  BH, SPECIAL
        MVI  FR2_COMPARE, TICK_PHASE
        MVI  R7, MASK_FR1 | MASK_FR3
        MVI  PORT_ENABLE, ALL_KEYS      ; last, as a key that is held interrupts at once and unmasks FR3
idle:   WT
        JMP  idle

; The rest of a tick, when anything but the time is counting.
run_jobs:
        call_if JOBS, JOB_TIMER, timer_tick
        call_if JOBS, JOB_SOUND, sound_tick
        call_if JOBS, JOB_LIGHT, light_tick
        RTI

; A press unmasks FR3. It is masked again here, once no key is held and the stopwatch stands still.
fast_tick:
        ANI  R7, 0xFF ^ FR3
        call_if HELD, ALL_KEYS, poll_keys
        MVI  BM, STOPWATCH
        ANI/ STOPWATCH_STATE, RUNNING
        JZ   fast_tick_keys_only
        JSR  update_stopwatch
        SI/  FACE, STOPWATCH
        JNZ  fast_tick_done
        JSR  draw_stopwatch
        RTI
fast_tick_keys_only:
        SI/  HELD, 0
        JNZ  fast_tick_done
        ORI  R7, MASK_FR3
fast_tick_done:
        RTI

        .include "clock.asm"
        .include "calendar.asm"
        .include "alarms.asm"
        .include "stopwatch.asm"
        .include "timer.asm"
        .include "signals.asm"
        .include "keys.asm"
        .include "setting.asm"
        .include "display.asm"
        .include "tables.asm"
