; The fonts and texts in the data ROM. A glyph is written as it looks; on the glass, bit 0 is the leftmost dot.

GlyphRows = 7
BigColon = ':' - '0'

font = 48000h                           ; 8 bytes for each character from the space up
big_font = font + 200h                  ; 16 bytes for each of 0 to 9 and the colon
texts = big_font + 100h

; Five dots, one in from the left of the cell.
.macro small_row d
        .db     (d >> 4 & 1) << 1 | (d >> 3 & 1) << 2 | (d >> 2 & 1) << 3 | (d >> 1 & 1) << 4 | (d & 1) << 5
.endm

; One byte of the same dots doubled, three in from the left.
.macro big_row d, shift
        .db     ((d >> 4 & 1) << 3 | (d >> 3 & 1) << 5 | (d >> 2 & 1) << 7 | (d >> 1 & 1) << 9 | (d & 1) << 11) * 3 >> shift & 0FFh
.endm

.macro shape code, r0, r1, r2, r3, r4, r5, r6
        .org    font + (code - ' ') * 8
        small_row r0
        small_row r1
        small_row r2
        small_row r3
        small_row r4
        small_row r5
        small_row r6
  .if code >= '0' && code <= ':'
        .org    big_font + (code - '0') * 16
    .repeat 2, half
        big_row r0, half * 8
        big_row r1, half * 8
        big_row r2, half * 8
        big_row r3, half * 8
        big_row r4, half * 8
        big_row r5, half * 8
        big_row r6, half * 8
    .endr
  .endif
.endm

        .area glyphs(drom,abs)
        shape   ' ', 0, 0, 0, 0, 0, 0, 0
        shape   '0', 01110b, 10001b, 10011b, 10101b, 11001b, 10001b, 01110b
        shape   '1', 00100b, 01100b, 10100b, 00100b, 00100b, 00100b, 11111b
        shape   '2', 01110b, 10001b, 00001b, 00110b, 01000b, 10000b, 11111b
        shape   '3', 11110b, 00001b, 00001b, 01110b, 00001b, 00001b, 11110b
        shape   '4', 10010b, 10010b, 10010b, 11111b, 00010b, 00010b, 00010b
        shape   '5', 11111b, 10000b, 11110b, 00001b, 00001b, 10001b, 01110b
        shape   '6', 01110b, 10000b, 10000b, 11110b, 10001b, 10001b, 01110b
        shape   '7', 11111b, 00001b, 00010b, 00100b, 00100b, 00100b, 00100b
        shape   '8', 01110b, 10001b, 10001b, 01110b, 10001b, 10001b, 01110b
        shape   '9', 01110b, 10001b, 10001b, 01111b, 00001b, 00001b, 01110b
        shape   ':', 00000b, 00100b, 00100b, 00000b, 00100b, 00100b, 00000b
        shape   '-', 00000b, 00000b, 00000b, 01110b, 00000b, 00000b, 00000b
        shape   'A', 01110b, 10001b, 10001b, 11111b, 10001b, 10001b, 10001b
        shape   'D', 11110b, 10001b, 10001b, 10001b, 10001b, 10001b, 11110b
        shape   'E', 11111b, 10000b, 10000b, 11110b, 10000b, 10000b, 11111b
        shape   'I', 01110b, 00100b, 00100b, 00100b, 00100b, 00100b, 01110b
        shape   'L', 10000b, 10000b, 10000b, 10000b, 10000b, 10000b, 11111b
        shape   'M', 10001b, 11011b, 10101b, 10101b, 10001b, 10001b, 10001b
        shape   'O', 01110b, 10001b, 10001b, 10001b, 10001b, 10001b, 01110b
        shape   'R', 11110b, 10001b, 10001b, 11110b, 10100b, 10010b, 10001b
        shape   'T', 11111b, 00100b, 00100b, 00100b, 00100b, 00100b, 00100b

        .org    texts
time_text:      .asciz "TIME "
date_text:      .asciz "DATE "
alarm_text:     .asciz "ALARM "
error_text:     .asciz "ERROR"
blank_text:     .space StatusColumns, ' '
                .db 0
