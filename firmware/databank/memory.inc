; RAM. All of it is in bank 0.

; The time in BCD. The first six are the fields that can be set, in their order.
Hour            ==      0x10
Minute          ==      0x11
Second          ==      0x12
Year            ==      0x13
Month           ==      0x14
Day             ==      0x15
Century         ==      0x16

Face            ==      0x17
Cursor          ==      0x18    ; the field or character being set, from 1; otherwise 0
Note            ==      0x19    ; the note on show, in BCD
Repeat          ==      0x1A    ; polls until a held key acts again; 0 while none is held
Direction       ==      0x1B    ; UP or DOWN

; Written by the interrupt handler.
Ticks           ==      0x1C    ; seconds that the clock has yet to count
Presses         ==      0x1D    ; KEY_FLAGS not yet acted on
SavedA          ==      0x1E
SavedStatus     ==      0x1F
Seen            ==      0x20

; Scratch, each for the routines of one level.
Glyph           ==      0x21
Pair            ==      0x22
Count           ==      0x23
Sum             ==      0x24
Tens            ==      0x25
Keys            ==      0x26
Field           ==      0x27
Lowest          ==      0x28
Highest         ==      0x29

TIME_FACE       ==      0
DATE_FACE       ==      1
NOTE_FACE       ==      2

; Added in BCD, these step by one.
UP              ==      0x01
DOWN            ==      0x99

; Characters. The digits are 0 to 9.
DASH            ==      10
COLON           ==      12
BLANK           ==      13
LETTER_A        ==      14
CHARACTERS      ==      40

; The display is 15 cells of 4 columns.
CELL_WIDTH      ==      4
COLUMNS         ==      60
HOUR_CELL       ==      7
NOTE_CELL       ==      3

; A note's tens digit is its block of the data RAM, and its units digit picks 16 bytes there.
NOTES           ==      0x50
NOTE_LENGTH     ==      12
