; The countdown timer. Its second begins at the last tick before it is started, so it ends up to 1/8 s early, never late.
; Routines other than timer_tick need BM = TIMER and keep it.

        .align 4
timer_tick:
        MVI  BM, TIMER
        AI   TIMER_TICKS, MINUS_ONE
        JNZ  timer_ticked
        MVI  TIMER_TICKS, TICKS_PER_SECOND
        AI   SECOND, MINUS_ONE
        JC   timer_counted
        MVI  SECOND, 59
        AI   MINUTE, MINUS_ONE
        JC   timer_counted
        MVI  MINUTE, 59
        AI   HOUR, MINUS_ONE
timer_counted:
        JSR  test_time_left
        JNZ  show_timer
        ANI  JOBS, 0xFF ^ JOB_TIMER
        JSR  start_ringing
show_timer:
        jump_on FACE, TIMER, draw_face
timer_ticked:
        RTN

; Sets Z if no time is left.
        .align 4
test_time_left:
        MV   R0, SECOND
        A    R0, MINUTE
        A    R0, HOUR
        RTN

; UP on the timer's face. A timer that has run out starts again from its preset, if it has one.
start_or_pause_timer:
        JSR  test_time_left
        JNZ  toggle_timer
        JSR  load_preset
        JSR  test_time_left
        JZ   timer_toggled
toggle_timer:
        XRI  JOBS, JOB_TIMER
timer_toggled:
        RTN

; SET on the timer's face.
set_timer:
        ANI  JOBS, 0xFF ^ JOB_TIMER
        MVI  FIELD, FIELD_HOUR
        JMP  load_preset

        .align 4
load_preset:
        MV   SECOND, PRESET_SECOND
        MV   MINUTE, PRESET_MINUTE
        MV   HOUR, PRESET_HOUR
        MVI  TIMER_TICKS, TICKS_PER_SECOND
        RTN

save_preset:
        MV   PRESET_SECOND, SECOND
        MV   PRESET_MINUTE, MINUTE
        MV   PRESET_HOUR, HOUR
        RTN
