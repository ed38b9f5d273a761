; An alarm clock on the SM510. The keys join S3 to K1-K4, as the small keys of a Game & Watch do, and the buzzer is on R1.
;
; A digit is one column of the display's RAM, seconds first: strokes a to d in row 6, and e to g in row 7.
; The column after the digits has the Flags in row 6 and the colons in row 7.

RoutinePage = 1
Blank       = 10
Glass       = 0x60
Lamps       = Glass + Digits
Colons      = Lamps + 0x10

.macro GO target
        T    target
.endm

.macro FAR target
        TL   target
.endm

.macro GOSUB routine
        TML  routine
.endm

; A page that turns the digit in A into four of its strokes. ATPL goes to the step that A numbers, and the jump there into
; a run of LAX, of which only the first loads. That run takes the eleven steps after step 0, none of which is a digit's.
.macro STROKES page, shift
        .set entry, page << 6 | 0x20
        STROKE 0, 0x3F >> shift
        STROKE 1, 0x06 >> shift
        STROKE 2, 0x5B >> shift
        STROKE 3, 0x4F >> shift
        STROKE 4, 0x66 >> shift
        STROKE 5, 0x6D >> shift
        STROKE 6, 0x7D >> shift
        STROKE 7, 0x07 >> shift
        STROKE 8, 0x7F >> shift
        STROKE 9, 0x6F >> shift
        STROKE Blank, 0
        RTN
        .org page << 6 | 0x0E
.endm

.macro STROKE digit, strokes
        .org entry & ~63 | digit
        T    entry
        .org entry
        LAX  strokes & 15
        .set entry, $
.endm

        .include "../sharp-clock.inc"

        STROKES 2, 0
strokes_abcd: ATPL

        STROKES 3, 4
strokes_efg: ATPL

        .page 55
reset:  LBL  Glass
.clear: LAX  0
        EXC  1
        LAX  0
        EXCI 1
        T    .clear
        .repeat 8, pin          ; S3 alone stays high, so that a key wakes the chip
        .if pin == 8 - 3
        WS
        .else
        WR
        .endif
        .endr
        TL   start

        .page 16
wake:   TL   poll

; Four beeps in the first half of each second. The chip stays awake for them, and to see a key come up.
idle:   LBL  Flags
        TMI  Ringing
        T    .quiet
        TF1
        T    .beep
.quiet: LAX  0
        ATR
        LBL  Held
        LDA
        TA0
        T    wake
        CEND
.beep:  LAX  0
        TF4
        LAX  1
        ATR
        T    wake

        .page 17
draw:   LBL  Flags
        LAX  1
        TMI  AlarmView
        LAX  3
        LBL  Colons
        EXC
        LBL  Flags
        LDA
        LBL  Lamps
        EXC
        LAX  Hours + 1
draw_minutes:
        LAX  Minutes + 1        ; a LAX that follows another is passed over
draw_seconds:
        LAX  Seconds + 1
        LBL  Flags
        RC                      ; C says which row is shown
        TMI  AlarmView
        T    .first
        SC
.first: TML  shown
.digit: TC
        T    .alarm
        LDA  2                  ; to row 2, from where SBM reaches row 6
        T    .show
.alarm: LDA  3
.show:  EXC
        LDA
        TML  strokes_abcd
        SBM
        EXC
        LDA  1
        TML  strokes_efg
        SBM
        EXC  3
        TC
        LDA  1
        DECB
        T    .digit
        TL   scan

        .org 0xFFF              ; MAME wants a file of the full size
        .byte 0
