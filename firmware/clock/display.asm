; The serial link to the IZ602, and what goes over it.

; Sends the lowest A digits of the time, unless the alarm is on the glass.
draw_time:
        JBC  shows_alarm
        RET
        CALL send_digits
        BS   LCD_CS
        RET

draw_all:
        MOV  A, @6
        CALL send_digits
        CALL marks_of_mode
        OR   A, marks
        CALL send_cells
        BS   LCD_CS
        RET

; Opens a write at address 0 and sends A digits.
send_digits:
        MOV  digits, A
        MOV  A, @time
        JBC  shows_alarm
        MOV  A, @alarm
        MOV  POINTER, A
        BC   LCD_CS
        MOV  A, @WRITE_ID       ; and five bits of the address
        CALL send_nine
next_digit:
        MOV  A, INDIRECT
        CALL segments_of
        CALL send_cells
        INC  POINTER
        DJZ  digits
        JMP  next_digit
        RET

send_command:
        MOV  digits, A
        BC   LCD_CS
        MOV  A, @COMMAND_ID
        MOV  shifter, A
        MOV  A, @3
        CALL send_top_bits
        MOV  A, digits
        CALL send_nine
        BS   LCD_CS
        RET

; Clocks out CARRY. At 2 cycles a microsecond, /WR stays low for 3.5 us, and high for at least 4.5 us around either loop.
SEND_BIT MACRO
        BC   LCD_WR
        BC   LCD_DATA
        JBC  CARRY
        BS   LCD_DATA
        NOP
        NOP
        NOP
        BS   LCD_WR
        NOP
        NOP
        ENDM

; Sends A from its top bit, and then a 0.
send_nine:
        MOV  shifter, A
        MOV  A, @9
send_top_bits:
        MOV  count, A
next_top_bit:
        BC   CARRY
        RLC  shifter
        SEND_BIT
        DJZ  count
        JMP  next_top_bit
        RET

; Sends A from its lowest bit, which fills two cells.
send_cells:
        MOV  shifter, A
        MOV  A, @8
        MOV  count, A
next_low_bit:
        BC   CARRY
        RRC  shifter
        SEND_BIT
        DJZ  count
        JMP  next_low_bit
        RET
