; The registers of the EM78P862A that this watch uses.

INDIRECT        ==      0x00
TCC             ==      0x01
STATUS          ==      0x03
POINTER         ==      0x04
PORT7           ==      0x07
POWER           ==      0x0A
DATA_ADDRESS    ==      0x0C
DATA            ==      0x0D
LCD_CONTROL     ==      0x0E
FLAGS           ==      0x0F

CARRY           ==      STATUS.0
ZERO            ==      STATUS.2
FAST_CLOCK      ==      POWER.6
SLEEP_IS_IDLE   ==      POWER.7

; For IOW and IOR.
PORT5_CONTROL   ==      0x05
DATA_BLOCK      ==      0x0A
LCD_ADDRESS     ==      0x0B
LCD_DATA        ==      0x0C
PULL_UPS        ==      0x0D
LCD_PINS        ==      0x0E
MASK            ==      0x0F

; DATA_BLOCK also gives port 8 to the LCD, so every write keeps these bits.
PORT8_TO_LCD    ==      0xC0

; Where the LCD's bottom row begins.
COMMON8         ==      0x40

; Bits of FLAGS and MASK, and of PORT7.
TICK_FLAG       ==      0
MODE_FLAG       ==      1
SET_FLAG        ==      2
UP_FLAG         ==      3
DOWN_FLAG       ==      7
KEY_FLAGS       ==      1<<MODE_FLAG | 1<<SET_FLAG | 1<<UP_FLAG | 1<<DOWN_FLAG
MODE_PIN        ==      0
SET_PIN         ==      1
UP_PIN          ==      2
DOWN_PIN        ==      3

MOV     MACRO   Register,@Value
        MOV     A,@Value
        MOV     Register,A
        ENDM

IOW     MACRO   Register,@Value
        MOV     A,@Value
        IOW     Register
        ENDM

; Jumps if the register holds the value. Changes A.
JEQ     MACRO   Register,@Value,Target
        MOV     A,@Value
        XOR     A,Register
        JBC     ZERO
        JMP     Target
        ENDM

JNE     MACRO   Register,@Value,Target
        MOV     A,@Value
        XOR     A,Register
        JBS     ZERO
        JMP     Target
        ENDM
