; The LCD, through BH. watch.toml describes the same glass from outside.
; A digit is bits 0-6 of one byte (segments a to g), so one write changes it. Bit 7 of a units digit is its field's name.

FIELD_NAME = 0x80

TIME_ROW      = 0xFD
SECOND_UNITS  = H0
SECOND_TENS   = H1
MINUTE_UNITS  = H2
MINUTE_TENS   = H3
HOUR_UNITS    = H4
HOUR_TENS     = H5
WEEKDAY_WORDS = H6              ; SUN to SAT, and WORD_RUN
SWITCH_WORDS  = H7              ; AL1 to AL5, CHIME, RING

WORD_RUN = 0x80

DATE_ROW      = 0xFE
DAY_UNITS     = H0
DAY_TENS      = H1
MONTH_UNITS   = H2
MONTH_TENS    = H3
YEAR_UNITS    = H4
YEAR_TENS     = H5
CENTURY_UNITS = H6
CENTURY_TENS  = H7

MARKS = H4                      ; in bank SPECIAL

DASHES         = 0x03
LEFT_COLON     = 0x04
RIGHT_COLON    = 0x08
WORD_SET       = 0x10
WORD_STOPWATCH = 0x20
WORD_TIMER     = 0x40
WORD_LAP       = 0x80

BLANK      = 0x00
GLYPH_DASH = 0x40
GLYPH_A    = 0x77
GLYPH_L    = 0x38
GLYPH_N    = 0x54
GLYPH_O    = 0x5C
