; The HE84770 with 32 commons and a fast clock of 2 MHz.

FastHertz = 2000000

IER_TIMER2 = 02h
T2E = 08h                               ; in OP1
IDLE = 80h                              ; in OP2
TBE = 10h
LCDE = 01h                              ; in LCDC
DAC = 02h                               ; in VOC
NoKey = 0FFh

; A byte holds eight dots of a row. Rows are next to each other, and columns run downwards from the top of the RAM.
LcdFirst = 600h
LcdTopLeft = 7E0h
LcdColumn = 20h

; Ends the setting of the data-ROM pointer with its low byte, from A, and waits the 5 microseconds that the ROM needs.
.macro settle_pointer
        sta     r_tpl
        nop
        nop
        nop
.endm

.macro point_at address
        lda     #address >> 16
        sta     r_tpp
        lda     #>address
        sta     r_tph
        lda     #<address
        settle_pointer
.endm
