; The timekeeping, alarm and keys of sm500-clock and sm510-clock, in the instructions that both chips have.
; No routine calls another, because the SM500 has one level of stack.
;
; The chip's own file supplies
;   GO, FAR, GOSUB    a jump in the page, a jump to any page (never after a skip), and a call
;   RoutinePage       a page that GOSUB reaches
;   Blank             the code of a dark digit
;   draw              shows everything, draw_minutes at least four digits and draw_seconds two; all go on to scan
;   idle              drives the buzzer, then sleeps or goes back to poll
; and comes to `start` after reset and to `poll` on waking.

; Two rows of digits, units first. The alarm's seconds stay blank.
Time      = 0x00
Alarm     = 0x10
Seconds   = 0
Minutes   = 2
Hours     = 4
Digits    = 6

Flags     = 0x30
Armed     = 0
AlarmView = 1
SetTime   = 2
Ringing   = 3

Held      = 0x31                ; the keys as last read
KeyMode   = 0
KeyMinute = 1
KeyHour   = 2

.macro PUT value
        LAX  value
        EXCI
.endm

        .page RoutinePage

; Points B at column A of the row that is on the display.
shown:  LBL  Flags
        TMI  AlarmView
        GO   .time
        LBL  Alarm
        EXBLA
        RTN
.time:  LBL  Time
        EXBLA
        RTN

; Adds one to the hours at B. Skips on return.
count24: INCB
        LAX  2
        TAM
        GO   .early
        DECB
        LAX  3
        TAM
        GO   bump
        PUT  0
        PUT  0
        RTNS
.early: DECB

; Adds one to the two digits at B. From 59 it leaves B at the next two; otherwise it skips on return.
count60: LDA
        ADX  16 - 9
        GO   bump
        EXCI
        LDA
        ADX  16 - 5
        GO   bump
        EXCI
        RTN
bump:   LDA
        ADX  1
        EXC
        RTNS

        .page 4
start:  LBL  Time
        .repeat Digits
        PUT  0
        .endr
        LBL  Alarm              ; 07:00
        PUT  Blank
        PUT  Blank
        PUT  0
        PUT  0
        PUT  7
        PUT  0
        LBL  Flags
        PUT  0
        PUT  0
        TIS                     ; reset may leave a second pending
        SKIP
        FAR  draw

        .page 5
poll:   TIS
        GO   second
        FAR  scan

second: LBL  Time + Seconds
        GOSUB count60
        GO   minute
        LBL  Time + Seconds + 1 ; the alarm rings for half a minute
        LAX  3
        TAM
        GO   .done
        LBL  Flags
        RM   Ringing
.done:  FAR  draw_seconds

minute: RC                      ; C says that the hour has changed too
        GOSUB count60
        SC
        TC
        GOSUB count24
        SKIP
        LBL  Flags
        TMI  Armed
        GO   .done
        LBL  Time + Minutes
.same:  LDA  1                  ; each of these changes to the other row
        TAM
        GO   .done
        LDA  1
        INCB
        LAX  Digits
        TABL
        GO   .same
        LBL  Flags
        SM   Ringing
.done:  TC
        GO   .hour
        FAR  draw_minutes
.hour:  FAR  draw

        .page 6
scan:   KTA
        LBL  Held
        TAM
        GO   .changed
        FAR  idle
.changed: EXC
        TA0                     ; only the first key down counts
        GO   settle
        LBL  Flags
        TMI  Ringing
        GO   .press
        RM   Ringing            ; and that does nothing else
        GO   settle
.press: FAR  press

settle: LAX  0                  ; contacts bounce for less than these 10 ms
.wait:  .space 8
        ADX  1
        GO   .wait
        FAR  draw

; Time, then the alarm's setting, then the time's.
mode:   LBL  Flags
        TMI  AlarmView
        GO   .other
        RM   AlarmView
        SM   SetTime
        GO   settle
.other: TMI  SetTime
        SM   AlarmView
        RM   SetTime
        GO   settle

        .page 7
press:  LBL  Held
        TMI  KeyMode
        GO   .other
        FAR  mode
.other: LDA
        ADX  16 - 8             ; the top key arms the alarm
        GO   adjust
        LBL  Flags
        TMI  Armed
        GO   .arm
        RM   Armed
        GO   done
.arm:   SM   Armed
        GO   done

adjust: LBL  Flags
        LDA
        ADX  16 - 2             ; no flag above Armed: nothing is being set
        GO   done
        LBL  Held
        TMI  KeyHour
        GO   .minute
        LAX  Hours
        GOSUB shown
        GOSUB count24
        SKIP
        GO   done
.minute: LAX Minutes
        GOSUB shown
        GOSUB count60
        SKIP
        LBL  Flags
        TMI  SetTime
        GO   done
        LBL  Time + Seconds     ; the new minute starts now
        PUT  0
        PUT  0
        IDIV
        TIS
        SKIP
done:   FAR  settle
