; The IZ7013's vectors and special registers.

VECTOR_FR2_FR3 = 0x9F
VECTOR_FR3     = 0xBF
VECTOR_FR2     = 0xDF
VECTOR_PORT    = 0xFF

; R4
ALEN = 0x02                     ; sounds AL; EN4096 is set at power-on and left so, which makes it a 4,096 Hz tone
ELEN = 0x04                     ; the backlight's driver

; R7
MASK_FR3 = 0x08
FR2      = 0x20
FR3      = 0x40
MASK_FR1 = 0x80

; Bank FB, through BH
SPECIAL      = 0xFB
TIMER_HIGH   = H2               ; T[11:4]: 2,048 counts a second
FR2_COMPARE  = H3
PORT_ENABLE  = H6
PORT_REQUEST = H7

; The buttons, on IN1-IN4
KEY_MODE  = 0x01
KEY_SET   = 0x02
KEY_UP    = 0x04
KEY_LIGHT = 0x08
ALL_KEYS  = 0x0F

MINUS_ONE = 0xFF                ; AI with this counts down, and clears CF on passing below zero
