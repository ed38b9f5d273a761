; The EM78P153's registers, and what is wired to its pins.

INDIRECT == 0x00
STATUS   == 0x03
POINTER  == 0x04
PORT5    == 0x05
PORT6    == 0x06
FLAGS    == 0x0F                ; with IOW, their masks
PULL_UPS == 0x0D                ; IOW only; 0 is on
WATCHDOG == 0x0E                ; IOW only

CARRY       == STATUS.0
ZERO        == STATUS.2
PORT_CHANGE == 0x02

LCD_CS   == PORT5.0
LCD_WR   == PORT5.1
LCD_DATA == PORT5.2

; Port 6. A key reads 0 while it is down.
IRQ_PIN    == 0
SET_PIN    == 1
UP_PIN     == 2
KEY_PINS   == 1 << SET_PIN | 1 << UP_PIN
INPUT_PINS == 1 << IRQ_PIN | KEY_PINS

; The IZ602's frames: an ID in the top three bits of a byte, and the commands.
COMMAND_ID == 0x80
WRITE_ID   == 0xA0

SYS_EN               == 0x01
LCD_ON               == 0x03
TIMER_EN             == 0x06
TONE_OFF             == 0x08
TONE_ON              == 0x09
CLR_TIMER            == 0x0C
XTAL_32K             == 0x14
THIRD_BIAS_4_COMMONS == 0x29
IRQ_EN               == 0x88
RATE_1_HZ            == 0xA0

COMMAND MACRO code
        MOV  A, @code
        CALL send_command
        ENDM

; The glass, as clock.toml has it. Each digit is a byte, that is two cells, from address 0; the marks are the seventh byte.
BLANK          == 10
LEFT_COLON     == 0x01
RIGHT_COLON    == 0x02
ALARM_MARK     == 0x04
SET_MARK       == 0x08
HOUR_MARK      == 0x10
MINUTE_MARK    == 0x20
SECOND_MARK    == 0x40
RING_MARK      == 0x80
ALARM_BIT      == 2
RING_BIT       == 7
