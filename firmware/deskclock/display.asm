; Three lines: the date, the time in characters of twice the size, and the alarm or what is being typed.

DateRow = 0
TimeRow = 9
StatusRow = 25
StatusColumns = 16

        .area variables
cursor:         .ds 2                   ; the top row of the next character
dots:           .ds 2                   ; the byte being written
rows_left:      .ds 1
glyph:          .ds 1
units:          .ds 1
text_at:        .ds 1

        .area program
.macro move_to column, row
        lda     #<LcdTopLeft - LcdColumn * column + row
        sta     cursor
        lda     #>LcdTopLeft - LcdColumn * column + row
        sta     cursor + 1
.endm

.macro show_text text
        lda     #<text
        call    put_text
.endm

draw_date:
        move_to 3, DateRow
        lda     century
        call    put_pair
        lda     year
        call    put_pair
        lda     #'-'
        call    put_character
draw_month:
        move_to 8, DateRow
        lda     month
        call    put_pair
        lda     #'-'
        call    put_character
draw_day:
        move_to 11, DateRow
        lda     day
        jmp     put_pair

draw_hours:
        move_to 0, TimeRow
        lda     hour
        jmp     put_big_pair

draw_minutes:
        move_to 6, TimeRow
        lda     minute
        jmp     put_big_pair

draw_minute_units:
        move_to 8, TimeRow
        lda     minute
        anda    #0Fh
        jmp     put_big

draw_second_units:
        move_to 14, TimeRow
        lda     second
        anda    #0Fh
        jmp     put_big

draw_time:
        call    draw_hours
        lda     #BigColon
        call    put_big
        call    draw_minutes
        lda     #BigColon
        call    put_big
draw_seconds:
        move_to 12, TimeRow
        lda     second
put_big_pair:
        call    split
        call    put_big
        lda     units
; Draws the big glyph numbered A: two columns, in which each row of the font comes twice.
put_big:
        sta     glyph
        lda     #big_font >> 16
        sta     r_tpp
        lda     #>big_font
        sta     r_tph
        lda     glyph
        call    times_eight
        rolc
        settle_pointer
        call    put_big_column
put_big_column:
        call    begin_column
1$:     ldvi
        sta     [dots]
        inc     dots
        sta     [dots]
        inc     dots
        dec     rows_left
        jnz     1$
        jmp     next_column

draw_status:
        call    clear_status
        lda     alarm_on
        jnz     1$
        ret
1$:     show_text alarm_text
        lda     alarm_hour
        call    put_pair
        lda     #':'
        call    put_character
        lda     alarm_minute
put_pair:
        call    split
        call    put_digit
        lda     units
put_digit:
        ora     #'0'
; Draws the ASCII character in A.
put_character:
        sta     glyph
        lda     #font >> 16
        sta     r_tpp
        lda     glyph
        cmpa    #40h                    ; 32 glyphs fill a page of the font
        lda     #>font + 100h
        sbca    #0
        sta     r_tph
        lda     glyph
        anda    #1Fh
        call    times_eight
        settle_pointer
        call    begin_column
1$:     ldvi
        sta     [dots]
        inc     dots
        dec     rows_left
        jnz     1$
next_column:
        lda     cursor
        suba    #LcdColumn
        sta     cursor
        jnc     1$
        dec     cursor + 1
1$:     ret

begin_column:
        lda     cursor
        sta     dots
        lda     cursor + 1
        sta     dots + 1
        lda     #GlyphRows
        sta     rows_left
        ret

; Blanks the last line and leaves the cursor at its start.
clear_status:
        move_to 0, StatusRow
        show_text blank_text
        move_to 0, StatusRow
        ret

; Draws the text whose address ends in A.
put_text:
        sta     text_at
1$:     lda     #texts >> 16
        sta     r_tpp
        lda     #>texts
        sta     r_tph
        lda     text_at
        settle_pointer
        ldv
        jnz     2$
        ret
2$:     call    put_character
        inc     text_at
        jmp     1$

; Splits a BCD pair into its tens in A and its units.
split:  push
        anda    #0Fh
        sta     units
        pop
.repeat 4
        rorc
.endr
        anda    #0Fh
        ret

; For A up to 31. Leaves the carry clear.
times_eight:
        adda    #0
        rolc
        rolc
        rolc
        ret

; Clears the 256 bytes of RAM from A x 100h.
clear_page:
        sta     dots + 1
        clr     dots
1$:     clr     [dots]
        inc     dots
        jnz     1$
        ret
