; The stopwatch. It adds up differences between readings of the hardware timer, so a press is timed to 1/2,048 s
; and not to the nearest tick. The readings wrap in 1/8 s; the fast tick takes one four times as often.
; Routines other than reset_stopwatch need BM = STOPWATCH and keep it.

HALF_A_HUNDREDTH = 10           ; in 1/2,048 s. Counting from here rounds the display to the nearest hundredth.

        .align 4
update_stopwatch:
        MVI  BH, SPECIAL
        MV   R0, TIMER_HIGH
        S    R0, STAMP
        A    STAMP, R0
        ANI/ STOPWATCH_STATE, RUNNING
        JZ   stopwatch_updated
        A    FRACTION_LOW, R0
        AIC  FRACTION_HIGH, 0
        SI/  FRACTION_HIGH, 2048 >> 8
        JNZ  stopwatch_updated
        MVI  FRACTION_HIGH, 0
        count SECOND, 60
        JNZ  stopwatch_updated
        count MINUTE, 60
        JNZ  stopwatch_updated
        count HOUR, 100
stopwatch_updated:
        RTN

; UP on the stopwatch's face.
start_or_stop_stopwatch:
        JSR  update_stopwatch
        XRI  STOPWATCH_STATE, RUNNING
        RTN

; SET on the stopwatch's face. A lap time is kept nowhere but on the glass.
lap_or_reset_stopwatch:
        jump_on STOPWATCH_STATE, 0, reset_stopwatch
        JSR  update_stopwatch
        JSR  draw_stopwatch
        XRI  STOPWATCH_STATE, LAP
        RTN

        .align 4
reset_stopwatch:
        MVI  BM, STOPWATCH
        MVI  HOUR, 0
        MVI  MINUTE, 0
        MVI  SECOND, 0
        MVI  FRACTION_HIGH, 0
        MVI  FRACTION_LOW, HALF_A_HUNDREDTH
        RTN

        .macro double_product
        A    R2, R2
        AC   R3, R3
        .endm

        .macro add_fraction
        A    R2, FRACTION_LOW
        AC   R3, FRACTION_HIGH
        .endm

; R0 = the fraction in hundredths: times 25 (binary 11001), divided by 512.
        .align 4
stopwatch_hundredths:
        MV   R2, FRACTION_LOW
        MV   R3, FRACTION_HIGH
        double_product
        add_fraction
        double_product
        double_product
        double_product
        add_fraction
        MVI  R0, 0
        MVB  R0.0, R3.1
        MVB  R0.1, R3.2
        MVB  R0.2, R3.3
        MVB  R0.3, R3.4
        MVB  R0.4, R3.5
        MVB  R0.5, R3.6
        MVB  R0.6, R3.7
        RTN
