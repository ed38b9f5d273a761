; The buttons. A press interrupts and acts at once. Requests are level-sensitive, so the key's interrupt then stays off
; until two polls in a row find it open. That rides out contact bounce and takes at most 1/16 s.

REPEAT_DELAY  = 16              ; fast ticks: half a second
REPEAT_PERIOD = 4               ; eight steps a second

; Takes the lowest request. Any other stays pending and interrupts again.
key_down:
        MVI  BH, SPECIAL
        MV   R0, PORT_REQUEST
        MVI  R1, 0
        S    R1, R0
        AN   R1, R0
        XR   HELD, R1
        XR   PORT_ENABLE, R1
        ANI  R7, 0xFF ^ MASK_FR3
        MVI  REPEAT, 0
        JSR  act_on_key
        JSR  draw_face
        RTI

; R1 = the key. One that stops a ring does nothing else, except LIGHT.
        .align 4
act_on_key:
        ANI/ SWITCHES, RINGING
        JZ   choose_action
        JSR  silence
        jump_on R1, KEY_LIGHT, light_on
        RTN
choose_action:
        MV   BM, FACE
        jump_on R1, KEY_MODE, mode_key
        jump_on R1, KEY_SET, set_key
        jump_on R1, KEY_UP, up_key
        JMP  light_on

mode_key:
        jump_on FIELD, 0, next_face
        JMP  stop_setting
next_face:
        MVI  BM, STOPWATCH
        ANI  STOPWATCH_STATE, 0xFF ^ LAP
        AI   FACE, 1
        SI/  FACE, LAST_BANK + 1
        JNZ  face_chosen
        MVI  FACE, CLOCK
face_chosen:
        RTN

set_key:
        SI/  FIELD, 0
        JNZ  next_field
        jump_on FACE, CLOCK, set_clock
        jump_on FACE, STOPWATCH, lap_or_reset_stopwatch
        jump_on FACE, TIMER, set_timer
        JMP  set_alarm

up_key:
        jump_on FIELD, 0, up_on_face
        MVI  REPEAT, REPEAT_DELAY
        JMP  step_field
up_on_face:
        jump_on FACE, CLOCK, toggle_chime
        jump_on FACE, STOPWATCH, start_or_stop_stopwatch
        jump_on FACE, TIMER, start_or_pause_timer
        JMP  toggle_alarm

toggle_chime:
        XRI  SWITCHES, CHIME
        RTN

; On each fast tick while a key is held. A pin can be read only by letting it raise a request.
        .align 4
poll_keys:
        MVI  BH, SPECIAL
        MVI  PORT_ENABLE, ALL_KEYS
        MV   R0, PORT_REQUEST
        XRI  R0, ALL_KEYS
        AN   R0, HELD                   ; held keys that are open now
        AN   OPENED, R0                 ; and were last time: released
        XR   HELD, OPENED
        XR   OPENED, R0
        XR   PORT_ENABLE, HELD

        ANI/ R0, KEY_UP
        JZ   repeat_up
        ANI/ HELD, KEY_UP
        JNZ  keys_polled
        MVI  REPEAT, 0
keys_polled:
        RTN

repeat_up:
        jump_on REPEAT, 0, keys_polled
        AI   REPEAT, MINUS_ONE
        JNZ  keys_polled
        MVI  REPEAT, REPEAT_PERIOD
        JSR  step_field
        JMP  draw_face
