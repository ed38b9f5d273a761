; A data-bank watch for the EM78P862A: time, calendar and 50 notes. docs/databank.md is the owner's manual.
;
; The processor idles until TCC, once a second, or a key wakes it. The handler only notes what happened. The main loop does
; the work on the 32,768 Hz clock, and redraws no more than has changed. All code is in ROM page 0.

        INCLUDE "chip.inc"
        INCLUDE "memory.inc"

; TCC counts 256 to the second. Starting it here brings each tick 1/16 s early, which is longer than the slowest
; roll-over takes, so the new second is on the glass when the whole second arrives.
TICK_LEAD       ==      16

        ORG     0
        JMP     power_on

        ORG     8
        MOV     SavedA,A                ; SWAP moves a byte without changing Z
        SWAP    SavedA
        SWAPA   STATUS
        MOV     SavedStatus,A
        MOV     A,FLAGS
        MOV     Seen,A
        AND     A,@KEY_FLAGS
        OR      Presses,A
        JBC     Seen,TICK_FLAG
        INC     Ticks
        COMA    Seen                    ; a write only clears, so a flag that rose meanwhile stays
        MOV     FLAGS,A
        SWAPA   SavedStatus
        MOV     STATUS,A
        SWAPA   SavedA
        RETI

power_on:
        MOV     A,@0xA5                 ; TCC at 16,384 Hz / 64; INT0 on a falling edge, like the others
        CONTW
        MOV     TCC,@TICK_LEAD
        IOW     PULL_UPS,@0x0F
        IOW     PORT5_CONTROL,@0xF1     ; every shared pin goes to the LCD
        IOW     LCD_PINS,@0xF0
        BS      SLEEP_IS_IDLE

        BS      FAST_CLOCK              ; RAM starts random, and clearing it would take half a second without the PLL
        CALL    wait_for_pll
        MOV     POINTER,@Hour
clear_ram:
        CLR     INDIRECT
        INC     POINTER
        JBS     POINTER,6
        JMP     clear_ram
        CLR     POINTER
        CALL    clear_notes
        CALL    clear_display
        MOV     Century,@0x20
        MOV     Year,@0x26
        MOV     A,@1
        MOV     Month,A
        MOV     Day,A
        MOV     Note,A
        CALL    draw_face
        BC      FAST_CLOCK

        MOV     LCD_CONTROL,@0x06       ; on, at 1/9 duty
        IOW     MASK,@KEY_FLAGS | 1<<TICK_FLAG
        ENI

; What comes between the test and SLEP waits for the next wake-up, and is not lost.
main:   MOV     A,Ticks
        OR      A,Presses
        OR      A,Repeat
        JBC     ZERO
        SLEP
        MOV     A,Ticks
        JBS     ZERO
        CALL    count_second
        MOV     A,Presses
        OR      A,Repeat
        JBS     ZERO
        CALL    poll_keys
        JMP     main

; At least the 10 ms that the PLL may take to lock.
wait_for_pll:
        CLR     Count
        MOV     Sum,@24
locking:
        DJZ     Count
        JMP     locking
        DJZ     Sum
        JMP     locking
        RET

        INCLUDE "clock.asm"
        INCLUDE "keys.asm"
        INCLUDE "notes.asm"
        INCLUDE "display.asm"
        INCLUDE "tables.asm"
