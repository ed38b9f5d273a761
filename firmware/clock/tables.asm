; TBL cannot cross a boundary of 256 words, so these come first.

; A digit's segments: a in bit 0 to g in bit 6.
segments_of:
        TBL
        RETL @0x3F
        RETL @0x06
        RETL @0x5B
        RETL @0x4F
        RETL @0x66
        RETL @0x6D
        RETL @0x7D
        RETL @0x07
        RETL @0x7F
        RETL @0x6F
        RETL @0x00              ; BLANK

marks_of_mode:
        MOV  A, mode
        TBL
        RETL @LEFT_COLON | RIGHT_COLON
        RETL @LEFT_COLON | RIGHT_COLON | SET_MARK | HOUR_MARK
        RETL @LEFT_COLON | RIGHT_COLON | SET_MARK | MINUTE_MARK
        RETL @LEFT_COLON | RIGHT_COLON | SET_MARK | SECOND_MARK
        RETL @LEFT_COLON | ALARM_MARK | SET_MARK | HOUR_MARK
        RETL @LEFT_COLON | ALARM_MARK | SET_MARK | MINUTE_MARK

; What UP does.
step_in_mode:
        MOV  A, mode
        TBL
        JMP  switch_alarm
        JMP  step_hour
        JMP  step_minute
        JMP  restart_minute
        JMP  step_alarm_hour
        JMP  step_alarm_minute
