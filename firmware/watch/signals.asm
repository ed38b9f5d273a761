; The buzzer and the backlight. Every routine here keeps BM.

RING_TICKS  = 20 * TICKS_PER_SECOND
CHIME_TICKS = TICKS_PER_SECOND
LIGHT_TICKS = 3 * TICKS_PER_SECOND
BEEP_BITS   = 5                 ; the buzzer sounds while both are set in SOUND_LEFT: at 7 and 5, two beeps a second

        .align 4
start_ringing:
        MVI  BH, SIGNALS
        MVI  SOUND_LEFT, RING_TICKS
        ORI  JOBS, JOB_SOUND
        ORI  SWITCHES, RINGING
        JMP  draw_switches

        .align 4
start_chime:
        ANI/ SWITCHES, RINGING          ; it must not cut a ring short
        JNZ  chime_done
        MVI  BH, SIGNALS
        MVI  SOUND_LEFT, CHIME_TICKS
        ORI  JOBS, JOB_SOUND
chime_done:
        RTN

        .align 4
sound_tick:
        MVI  BH, SIGNALS
        AI   SOUND_LEFT, MINUS_ONE
        JZ   silence
        MVI  R0, BEEP_BITS
        AN   R0, SOUND_LEFT
        jump_on R0, BEEP_BITS, beep
        ANI  R4, 0xFF ^ ALEN
        RTN
beep:   ORI  R4, ALEN
        RTN

; Keeps R0-R3 too.
        .align 4
silence:
        ANI  R4, 0xFF ^ ALEN
        ANI  JOBS, 0xFF ^ JOB_SOUND
        ANI  SWITCHES, 0xFF ^ RINGING
        JMP  draw_switches

light_on:
        MVI  BH, SIGNALS
        MVI  LIGHT_LEFT, LIGHT_TICKS
        ORI  JOBS, JOB_LIGHT
        ORI  R4, ELEN
        RTN

        .align 4
light_tick:
        MVI  BH, SIGNALS
        AI   LIGHT_LEFT, MINUS_ONE
        JNZ  light_ticked
        ANI  R4, 0xFF ^ ELEN
        ANI  JOBS, 0xFF ^ JOB_LIGHT
light_ticked:
        RTN
