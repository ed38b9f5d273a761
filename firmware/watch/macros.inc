; Adds one to a cell that runs from 0 to limit - 1. Sets Z if it wrapped round to 0.
        .macro count cell, limit
        AI   cell, 1
        SI/  cell, limit
        JNZ  $ + 2
        MVI  cell, 0
        .endm

; Jumps if a cell holds a value.
        .macro jump_on cell, value, target
        SI/  cell, value
        JZ   target
        .endm

; Calls a routine if any of some bits is set.
        .macro call_if cell, bits, routine
        ANI/ cell, bits
        JZ   $ + 2
        JSR  routine
        .endm

; Reads the word R0 places after an address into R3 and R2. The table must not cross a page.
        .macro look_up table
        AI   R0, (table) & 0xFF
        MVI  R1, (table) >> 8
        TBL
        .endm

; Draws a number below 100 in two digits of the row that BH selects.
        .macro draw_pair number, tens, units
        MV   R0, number
        MVI  R1, DIGIT_PAIRS >> 8
        TBL
        MV   tens, R3
        MV   units, R2
        .endm
