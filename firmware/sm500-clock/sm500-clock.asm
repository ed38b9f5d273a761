; An alarm clock on the SM500. The keys are on K1-K4, and the buzzer on R1.
;
; A digit is one group of the display latches: strokes d, e and f in W, and c, g, a and b in W'.
; Groups 1 to 6 are HH MM SS. Group 0 has the colons in W and the low three Flags in W'.

RoutinePage = 8                 ; where a lone TRS goes
Blank       = 11
Scratch     = 0x32

.macro GO target
        .assert target >> 6 == $ >> 6, "the target is in another page"
        TR   target
.endm

.macro FAR target
        JUMP target
.endm

.macro GOSUB routine
        TRS  routine
.endm

; Shifts the last digits of the shown row into W' through the segment decoder.
.macro SHIFT count, through
        LAX  count - 1
        TRS  shown
.digit: LDA
        through
        DECB
        GO   .digit
.endm

        .include "../sharp-clock.inc"

        .page 15
reset:  RMF                     ; no decimal points; it also clears A
        ATR
        FAR  start

        .page 0
wake:   FAR  poll

; Four beeps in the first half of each second. The chip stays awake for them, and to see a key come up.
idle:   LBL  Flags
        TMI  Ringing
        GO   .quiet
        DTA
        ADX  8
        GO   .beep
.quiet: LAX  0
        ATR
        LBL  Held
        LDA
        TA0
        GO   wake
        CEND
.beep:  LBL  Scratch
        EXC
        LAX  0
        TMI  0
        LAX  1
        ATR
        GO   wake

        .page 1
draw_minutes:                   ; only the last two groups can be shifted alone
draw:   LBL  Flags
        LAX  0
        TMI  AlarmView
        LAX  1                  ; the second colon
        WS                      ; and always the first
        SHIFT Digits, DTW
        TW
        COMCN
        LBL  Flags
        LDA
        WR
        SHIFT Digits, DTW
        COMCN
        FAR  scan

draw_seconds:
        SHIFT 2, PDTW
        PTW
        COMCN
        SHIFT 2, PDTW
        COMCN
        FAR  scan
