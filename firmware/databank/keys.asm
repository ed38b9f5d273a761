; The four keys, and setting the time and date.

; In polls. A repeat also takes the 50 ms of a redraw.
FIRST_REPEAT    ==      25
NEXT_REPEAT     ==      4

; An edge counts only if the key is still down once it has stopped bouncing.
KEY     MACRO   Flag,Pin,Handler
        JBS     Keys,Flag
        JMP     $other
        JBS     PORT7,Pin
        JMP     Handler
$other:
        ENDM

poll_keys:
        MOV     Count,@109              ; 20 ms
settling:
        DJZ     Count
        JMP     settling
        MOV     A,Presses
        XOR     Presses,A
        MOV     Keys,A
        KEY     MODE_FLAG,MODE_PIN,mode_key
        KEY     SET_FLAG,SET_PIN,set_key
        KEY     UP_FLAG,UP_PIN,up_key
        KEY     DOWN_FLAG,DOWN_PIN,down_key

        MOV     A,@1<<UP_PIN
        JBC     Direction,7
        MOV     A,@1<<DOWN_PIN
        AND     A,PORT7
        JBS     ZERO
        CLR     Repeat                  ; released
        MOV     A,Repeat
        JBS     ZERO
        DJZ     Repeat
        RET
        MOV     Repeat,@NEXT_REPEAT
        JMP     step

mode_key:
        CLR     Repeat
        MOV     A,Cursor
        JBS     ZERO
        JMP     end_setting
        INC     Face
        JNE     Face,@NOTE_FACE+1,draw_face
        CLR     Face
        JMP     draw_face

set_key:
        CLR     Repeat
        INC     Cursor
        MOV     A,@3+1
        JBC     Face,1
        MOV     A,@NOTE_LENGTH+1
        XOR     A,Cursor
        JBC     ZERO
end_setting:
        CLR     Cursor
        JMP     draw_cursor

up_key: MOV     A,@UP
        JMP     first_step
down_key:
        MOV     A,@DOWN
first_step:
        MOV     Direction,A
        MOV     Repeat,@FIRST_REPEAT
step:   JEQ     Face,@NOTE_FACE,step_note
        JNE     Cursor,@0,step_field
        CLR     Repeat
        RET

step_field:
        CALL    find_field
        CALL    lowest_values
        MOV     Lowest,A
        CALL    last_day
        MOV     Highest,A
        JEQ     Field,@Day-Hour,have_range
        MOV     A,Field
        CALL    highest_values
        MOV     Highest,A
have_range:
        MOV     A,@Hour
        ADD     A,Field
        CALL    step_number
        JNE     Field,@Second-Hour,fit_day
        MOV     TCC,@TICK_LEAD          ; the new minute starts now
        CLR     Ticks
fit_day:
        CALL    last_day
        MOV     Highest,A
        SUB     A,Day
        MOV     A,Highest
        JBC     CARRY
        MOV     Day,A
        JMP     draw_face

; Field = A = the field under the cursor.
find_field:
        DECA    Cursor
        JBC     Face,0
        ADD     A,@Year-Hour
        MOV     Field,A
        RET

; Steps the BCD number at the address in A in Direction, and wraps it between Lowest and Highest.
step_number:
        MOV     POINTER,A
        MOV     A,Direction
        ADD     A,INDIRECT
        DAA
        MOV     INDIRECT,A
        SUB     A,Highest
        JBS     CARRY
        JMP     wrap_number
        MOV     A,Lowest
        SUB     A,INDIRECT
        JBC     CARRY
        RET
wrap_number:
        MOV     A,Lowest
        JBC     Direction,7
        MOV     A,Highest
        MOV     INDIRECT,A
        RET
