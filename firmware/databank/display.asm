; The three faces. Whatever is put goes to LCD_ADDRESS and moves it on.

SYMBOL  MACRO   @Character
        MOV     A,@Character
        CALL    put
        ENDM

DIGITS  MACRO   Register
        MOV     A,Register
        CALL    put_pair
        ENDM

ADVANCE MACRO   @Columns
        IOR     LCD_ADDRESS
        ADD     A,@Columns
        IOW     LCD_ADDRESS
        ENDM

draw_face:
        IOW     LCD_ADDRESS,@0
        JEQ     Face,@DATE_FACE,draw_date
        JEQ     Face,@NOTE_FACE,draw_note
        CALL    put_month_day
        SYMBOL  @BLANK
        DIGITS  Hour
        SYMBOL  @COLON
        DIGITS  Minute
        SYMBOL  @COLON
        MOV     A,Second
        JMP     put_pair

draw_date:
        DIGITS  Century
        DIGITS  Year
        SYMBOL  @DASH
        CALL    put_month_day
        SYMBOL  @BLANK
        CALL    find_weekday
        MOV     A,Sum
        ADD     Sum,A
        ADD     Sum,A
        MOV     Count,@3
next_letter:
        MOV     A,Sum
        CALL    weekday_letters
        CALL    put
        INC     Sum
        DJZ     Count
        JMP     next_letter
        RET

draw_note:
        DIGITS  Note
        SYMBOL  @BLANK
        CALL    select_note
        MOV     Count,@NOTE_LENGTH
next_character:
        MOV     A,DATA
        CALL    put
        INC     DATA_ADDRESS
        DJZ     Count
        JMP     next_character
        RET

put_month_day:
        DIGITS  Month
        SYMBOL  @DASH
        DIGITS  Day
        MOV     A,@BLANK
        JMP     put

put_time_field:
        MOV     Face,Face
        JBS     ZERO
        RET

; Puts the two digits of A.
put_pair:
        MOV     Pair,A
        SWAPA   Pair
        AND     A,@0x0F
        CALL    put
        MOV     A,Pair
        AND     A,@0x0F

; Puts the character in A.
put:    MOV     Glyph,A
        ADD     A,Glyph
        ADD     Glyph,A
        MOV     A,Glyph
        CALL    font
        IOW     LCD_DATA
        ADVANCE @1
        INCA    Glyph
        CALL    font
        IOW     LCD_DATA
        ADVANCE @1
        MOV     A,@2
        ADD     A,Glyph
        CALL    font
        IOW     LCD_DATA
        ADVANCE @2
        RET

; Underlines what is being set, in the bottom row.
draw_cursor:
        CALL    clear_cursor
        MOV     A,Cursor
        JBC     ZERO
        RET
        MOV     Count,@CELL_WIDTH-1
        MOV     A,@NOTE_CELL-1
        ADD     A,Cursor
        JBC     Face,1
        JMP     underline
        MOV     Count,@2*CELL_WIDTH-1
        CALL    find_field
        CALL    field_cells
underline:
        MOV     Glyph,A
        ADD     Glyph,A
        MOV     A,Glyph
        ADD     A,Glyph
        OR      A,@COMMON8
        IOW     LCD_ADDRESS
        MOV     Glyph,@1
        JMP     fill

clear_display:
        IOW     LCD_ADDRESS,@0
        CALL    clear_row
clear_cursor:
        IOW     LCD_ADDRESS,@COMMON8
clear_row:
        MOV     Count,@COLUMNS
        CLR     Glyph

; Writes Glyph to Count columns.
fill:   MOV     A,Glyph
        IOW     LCD_DATA
        ADVANCE @1
        DJZ     Count
        JMP     fill
        RET
