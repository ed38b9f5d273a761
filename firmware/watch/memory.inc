; RAM. Numbers are binary, one field a byte. Banks are reached through BM.

; Bank 1, addressed directly
TICKS    = R8                   ; ticks left in this second
JOBS     = R9                   ; JOB_ bits: what else a tick has to do
FACE     = RA                   ; the bank whose face is shown
FIELD    = RB                   ; the FIELD_ being set, or 0
SWITCHES = RC                   ; alarms 1-5 in bits 0-4, CHIME and RINGING; copied to the glass as it is
HELD     = RD                   ; keys whose press has been acted on and whose release is awaited
OPENED   = RE                   ; held keys that the last poll found open
REPEAT   = RF                   ; fast ticks until UP repeats, or 0

JOB_TIMER = 0x01
JOB_SOUND = 0x02
JOB_LIGHT = 0x04

ALL_ALARMS = 0x1F
CHIME      = 0x20
RINGING    = 0x40

; One bank for each face, in the order in which MODE steps through them
CLOCK       = 2
FIRST_ALARM = 3                 ; to 7
STOPWATCH   = 8
TIMER       = 9
LAST_BANK   = 9

; In every face's bank, so that one routine sets or draws them all. Alarms have no seconds.
SECOND = M0
MINUTE = M1
HOUR   = M2

; CLOCK
DAY     = M3
MONTH   = M4
YEAR    = M5                    ; 0-99
CENTURY = M6                    ; the year's first two digits
WEEKDAY = M7                    ; one bit, from Sunday in bit 0

; An alarm's bank, through BH while BM holds the clock
ALARM_MINUTE = H1
ALARM_HOUR   = H2

; The first alarm's spare cells, through BH
SIGNALS    = FIRST_ALARM
SOUND_LEFT = H6                 ; ticks
LIGHT_LEFT = H7

; STOPWATCH
FRACTION_LOW    = M3            ; of a second, in 1/2,048 s
FRACTION_HIGH   = M4
STAMP           = M5            ; TIMER_HIGH at the last update
STOPWATCH_STATE = M6

RUNNING = 0x01
LAP     = 0x02

; TIMER. SECOND, MINUTE and HOUR are the time left.
TIMER_TICKS   = M3              ; ticks left in the timer's own second
PRESET_SECOND = M4
PRESET_MINUTE = M5
PRESET_HOUR   = M6

; Fields, in the order in which SET steps through them
FIELD_CENTURY = 1
FIELD_YEAR    = 2
FIELD_MONTH   = 3
FIELD_DAY     = 4
FIELD_HOUR    = 5
FIELD_MINUTE  = 6
FIELD_SECOND  = 7
