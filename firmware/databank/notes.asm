; The notes in the data RAM.

clear_notes:
        MOV     Count,@NOTES/16+1
clear_block:
        DECA    Count
        CALL    select_block
        CLR     DATA_ADDRESS
        MOV     A,@BLANK
clear_byte:
        MOV     DATA,A
        JZ      DATA_ADDRESS
        JMP     clear_byte
        DJZ     Count
        JMP     clear_block
        RET

; Makes DATA the first character of the note on show.
select_note:
        SWAPA   Note
        AND     A,@0xF0
        MOV     DATA_ADDRESS,A
        SWAPA   Note
        AND     A,@0x0F
select_block:
        MOV     Tens,A
        ADD     A,Tens
        OR      A,@PORT8_TO_LCD
        IOW     DATA_BLOCK
        RET

; UP or DOWN: another note, or while one is being written another character.
step_note:
        JNE     Cursor,@0,step_character
        MOV     Lowest,@1
        MOV     Highest,@NOTES
        MOV     A,@Note
        CALL    step_number
        JMP     draw_face

step_character:
        CALL    select_note
        DECA    Cursor
        ADD     DATA_ADDRESS,A
        MOV     A,@1
        JBC     Direction,7
        MOV     A,@CHARACTERS-1
        ADD     DATA,A
        MOV     A,@CHARACTERS
        SUB     A,DATA
        JBC     CARRY
        MOV     DATA,A
        JMP     draw_face
