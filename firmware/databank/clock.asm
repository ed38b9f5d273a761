; The time and the Gregorian calendar.

BCD_INC MACRO   Register
        MOV     A,@1
        ADD     A,Register
        DAA
        MOV     Register,A
        ENDM

; Redraws one field, if the time is on show.
SHOW    MACRO   Register,@Cell
        IOW     LCD_ADDRESS,@Cell*CELL_WIDTH
        MOV     A,Register
        CALL    put_time_field
        ENDM

count_second:
        DEC     Ticks
        BCD_INC Second
        JNE     Second,@0x60,show_second
        CLR     Second
        BCD_INC Minute
        JNE     Minute,@0x60,show_minute
        CLR     Minute
        BCD_INC Hour
        JNE     Hour,@0x24,show_hour
        CLR     Hour
        CALL    count_day
        JEQ     Face,@DATE_FACE,draw_face
        SHOW    Month,@0
        SHOW    Day,@3
show_hour:
        SHOW    Hour,@HOUR_CELL
show_minute:
        SHOW    Minute,@HOUR_CELL+3
show_second:
        SHOW    Second,@HOUR_CELL+6
        RET

count_day:
        BCD_INC Day
        MOV     A,@0x29
        SUB     A,Day
        JBS     CARRY
        RET                             ; every month has 28 days
        CALL    last_day
        SUB     A,Day
        JBS     ZERO
        JBS     CARRY
        RET
        MOV     Day,@1
        BCD_INC Month
        JEQ     Month,@0x13,count_year
        RET

count_year:
        MOV     Month,@1
        BCD_INC Year
        JBS     CARRY
        RET
        BCD_INC Century
        RET

; A = the month's last day.
last_day:
        JNE     Month,@2,usual_length
        CALL    test_leap
        JBC     ZERO
        RETL    @0x29
usual_length:
        CALL    month_index
        JMP     month_lengths

; A = the month, counted from 0 in binary.
month_index:
        DECA    Month
        JBC     Month,4
        ADD     A,@-6
        RET

; Sets ZERO in a leap year.
test_leap:
        MOV     A,Year
        JBC     ZERO
        MOV     A,Century

; A = the BCD number in A modulo 4. Ten is two modulo 4.
modulo_4:
        MOV     Tens,A
        JBC     Tens,4
        ADD     A,@2
        AND     A,@3
        RET

; A = the BCD number in A, in binary: each ten was counted as 16.
to_binary:
        MOV     Pair,A
        SWAPA   Pair
        AND     A,@0x0F
        MOV     Tens,A
        ADD     A,Tens
        ADD     A,Tens
        SUB     Pair,A
        SUB     A,Pair
        RET

; Sum = the day of the week, with Sunday 0. It is worked out when it is shown, so it is never out of step with the date.
find_weekday:
        MOV     A,Year
        CALL    to_binary
        MOV     Sum,A
        MOV     Count,A
        RRC     Count
        RRCA    Count
        AND     A,@0x3F                 ; one day for each year and each leap year of this century
        ADD     Sum,A
        MOV     A,Century
        CALL    modulo_4
        XOR     A,@3
        ADD     Sum,A                   ; and 6, 4, 2 or 0 for the century
        ADD     Sum,A
        MOV     A,Day
        CALL    to_binary
        ADD     Sum,A
        CALL    month_index
        CALL    month_offsets
        ADD     Sum,A
        MOV     A,@3
        SUB     A,Month
        JBC     CARRY
        JMP     whole_weeks
        CALL    test_leap
        JBC     ZERO
        DEC     Sum                     ; this year's leap day is still to come
whole_weeks:
        MOV     A,@7
take_week:
        SUB     Sum,A
        JBC     CARRY
        JMP     take_week
        ADD     Sum,A
        RET
