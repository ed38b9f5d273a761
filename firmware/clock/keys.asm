; SET and UP. A key acts as it goes down.

keys_changed:
        CLR  held
        COMA inputs
        AND  A, @KEY_PINS
        AND  changed, A
        JBS  ZERO
        CALL key_down

; Contacts bounce for a few milliseconds: look again after ten.
        MOV  A, @26
        MOV  count, A
        CLR  shifter
settle: DJZ  shifter
        JMP  settle
        DJZ  count
        JMP  settle
        RET

key_down:
        JBC  marks, RING_BIT
        JMP  stop_ringing
        JBS  changed, SET_PIN
        JMP  step
        INC  mode
        MOV  A, @MODES
        XOR  A, mode
        JBC  ZERO
        CLR  mode
        JMP  draw_all

; Called every half second while UP is down.
repeat_key:
        MOV  mode, mode
        JBC  ZERO
        RET
        MOV  A, @REPEAT_DELAY
        XOR  A, held
        JBC  ZERO
        JMP  repeat_step
        INC  held
        RET
repeat_step:
        MOV  A, @SET_SECOND     ; the seconds only go to zero
        XOR  A, mode
        JBC  ZERO
        RET
step:   CALL step_in_mode
        JMP  draw_all

switch_alarm:
        MOV  A, @ALARM_MARK
        XOR  marks, A
        RET
