; Each routine here turns the index in A into an entry. TBL cannot carry out of 256 words, so they all share one such block.

THREE   MACRO   @First,@Second,@Third
        RETL    @First
        RETL    @Second
        RETL    @Third
        ENDM

        ORG     0x300

; Three columns for each character, with the top dot in bit 0.
font:   TBL
        THREE   @0x7F,@0x41,@0x7F       ; 0
        THREE   @0x42,@0x7F,@0x40       ; 1
        THREE   @0x79,@0x49,@0x4F       ; 2
        THREE   @0x49,@0x49,@0x7F       ; 3
        THREE   @0x0F,@0x08,@0x7F       ; 4
        THREE   @0x4F,@0x49,@0x79       ; 5
        THREE   @0x7F,@0x49,@0x79       ; 6
        THREE   @0x01,@0x01,@0x7F       ; 7
        THREE   @0x7F,@0x49,@0x7F       ; 8
        THREE   @0x4F,@0x49,@0x7F       ; 9
        THREE   @0x08,@0x08,@0x08       ; -
        THREE   @0x00,@0x40,@0x00       ; .
        THREE   @0x00,@0x14,@0x00       ; :
        THREE   @0x00,@0x00,@0x00       ; blank
        THREE   @0x7E,@0x09,@0x7E       ; A
        THREE   @0x7F,@0x49,@0x36       ; B
        THREE   @0x3E,@0x41,@0x41       ; C
        THREE   @0x7F,@0x41,@0x3E       ; D
        THREE   @0x7F,@0x49,@0x41       ; E
        THREE   @0x7F,@0x09,@0x01       ; F
        THREE   @0x3E,@0x41,@0x79       ; G
        THREE   @0x7F,@0x08,@0x7F       ; H
        THREE   @0x41,@0x7F,@0x41       ; I
        THREE   @0x20,@0x40,@0x3F       ; J
        THREE   @0x7F,@0x14,@0x63       ; K
        THREE   @0x7F,@0x40,@0x40       ; L
        THREE   @0x7F,@0x06,@0x7F       ; M
        THREE   @0x7F,@0x01,@0x7E       ; N
        THREE   @0x3E,@0x41,@0x3E       ; O
        THREE   @0x7F,@0x09,@0x06       ; P
        THREE   @0x3E,@0x61,@0x5E       ; Q
        THREE   @0x7F,@0x09,@0x76       ; R
        THREE   @0x46,@0x49,@0x31       ; S
        THREE   @0x01,@0x7F,@0x01       ; T
        THREE   @0x7F,@0x40,@0x7F       ; U
        THREE   @0x1F,@0x60,@0x1F       ; V
        THREE   @0x7F,@0x30,@0x7F       ; W
        THREE   @0x77,@0x08,@0x77       ; X
        THREE   @0x07,@0x78,@0x07       ; Y
        THREE   @0x71,@0x49,@0x47       ; Z

weekday_letters:
        TBL
        THREE   @LETTER_A+18,@LETTER_A+20,@LETTER_A+13   ; SUN
        THREE   @LETTER_A+12,@LETTER_A+14,@LETTER_A+13   ; MON
        THREE   @LETTER_A+19,@LETTER_A+20,@LETTER_A+4    ; TUE
        THREE   @LETTER_A+22,@LETTER_A+4,@LETTER_A+3     ; WED
        THREE   @LETTER_A+19,@LETTER_A+7,@LETTER_A+20    ; THU
        THREE   @LETTER_A+5,@LETTER_A+17,@LETTER_A+8     ; FRI
        THREE   @LETTER_A+18,@LETTER_A+0,@LETTER_A+19    ; SAT

; By month, from 0.
month_lengths:
        TBL
        THREE   @0x31,@0x28,@0x31
        THREE   @0x30,@0x31,@0x30
        THREE   @0x31,@0x31,@0x30
        THREE   @0x31,@0x30,@0x31

; The days before each month of a common year, modulo 7.
month_offsets:
        TBL
        THREE   @0,@3,@3
        THREE   @6,@1,@4
        THREE   @6,@2,@5
        THREE   @0,@3,@5

; The next three go by field: hour, minute, second; year, month, day. A second can only be set to 0.
lowest_values:
        TBL
        THREE   @0x00,@0x00,@0x00
        THREE   @0x00,@0x01,@0x01

; The day's depends on the month.
highest_values:
        TBL
        THREE   @0x23,@0x59,@0x00
        RETL    @0x99
        RETL    @0x12

field_cells:
        TBL
        THREE   @HOUR_CELL,@HOUR_CELL+3,@HOUR_CELL+6
        THREE   @2,@5,@8

        IF      $ > 0x400
        ERROR   "the tables leave their block"
        ENDIF
