; Keeping the time, and the alarm.

half_second:
        JBS  inputs, UP_PIN
        CALL repeat_key
        JBC  marks, RING_BIT
        CALL ring
        JBS  inputs, IRQ_PIN
        RET

; /IRQ has risen: a new second. Only the digits that may have changed are sent.
        MOV  A, @time + SECONDS
        CALL step_sixty
        MOV  A, @2
        JBS  CARRY
        JMP  draw_time
        CALL step_minute
        MOV  A, @4
        JBS  CARRY
        JMP  new_minute
        CALL step_hour
        MOV  A, @6
new_minute:
        CALL draw_time
        JBS  marks, ALARM_BIT
        RET

DIFFERS MACRO digit
        MOV  A, time + digit
        XOR  A, alarm + digit
        JBS  ZERO
        RET
        ENDM

        DIFFERS MINUTES
        DIFFERS MINUTES + 1
        DIFFERS HOURS
        DIFFERS HOURS + 1
        BS   marks, RING_BIT
        MOV  A, @RING_SECONDS
        MOV  ring_left, A
        CALL draw_all
beep:   MOV  A, @TONE_ON
        JMP  send_command

; The buzzer sounds for the first half of each second.
ring:   JBS  inputs, IRQ_PIN
        JMP  silence
        DJZ  ring_left
        JMP  beep
stop_ringing:
        BC   marks, RING_BIT
        CALL draw_all
silence:
        MOV  A, @TONE_OFF
        JMP  send_command

step_alarm_minute:
        MOV  A, @alarm + MINUTES
        JMP  step_sixty
step_minute:
        MOV  A, @time + MINUTES

; Adds one to the two digits at A. Sets CARRY when they wrap.
step_sixty:
        CALL step_ones
        JBS  CARRY
        RET
        MOV  A, @6
        SUB  A, INDIRECT
        JBC  CARRY
        CLR  INDIRECT
        RET

step_alarm_hour:
        MOV  A, @alarm + HOURS
        JMP  step_hours
step_hour:
        MOV  A, @time + HOURS
step_hours:
        CALL step_ones
        JBC  CARRY
        RET
        SWAPA INDIRECT
        INC  POINTER
        OR   A, INDIRECT
        XOR  A, @0x42           ; 24, with the ones on top
        JBS  ZERO
        RET
        CLR  INDIRECT
        DEC  POINTER
        CLR  INDIRECT
        RET

; Adds one to the digit at A. On a carry into the tens, sets CARRY and leaves POINTER there.
step_ones:
        MOV  POINTER, A
        INC  INDIRECT
        MOV  A, @10
        SUB  A, INDIRECT
        JBS  CARRY
        RET
        CLR  INDIRECT
        INC  POINTER
        INC  INDIRECT
        RET

restart_minute:
        CLR  time + SECONDS
        CLR  time + SECONDS + 1
        BS   inputs, IRQ_PIN    ; clearing the time base raises /IRQ, and that is no new second
        MOV  A, @CLR_TIMER
        JMP  send_command
