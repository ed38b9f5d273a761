; The five daily alarms.

; Rings if an alarm is on and its time has come.
        .macro check_alarm index
        MVI  BH, FIRST_ALARM + index
        XR/  ALARM_MINUTE, MINUTE
        JNZ  $ + 5
        XR/  ALARM_HOUR, HOUR
        JNZ  $ + 3
        ANI/ SWITCHES, 1 << index
        JNZ  start_ringing
        .endm

; Once a minute. Needs BM = CLOCK and keeps it.
        .align 4
check_alarms:
        MVI  R0, ALL_ALARMS
        AN   R0, SWITCHES
        JZ   alarms_checked
        check_alarm 0
        check_alarm 1
        check_alarm 2
        check_alarm 3
        check_alarm 4
alarms_checked:
        RTN

; R2 = the bit in SWITCHES of the alarm on show. Sets Z if that alarm is off.
        .align 4
test_alarm:
        MV   R0, FACE
        look_up BITS - FIRST_ALARM
        MV   R0, R2
        AN   R0, SWITCHES
        RTN

; UP on an alarm's face.
toggle_alarm:
        JSR  test_alarm
        XR   SWITCHES, R2
        RTN

; SET on an alarm's face. Whoever sets an alarm wants it on.
set_alarm:
        MVI  FIELD, FIELD_HOUR
        JSR  test_alarm
        JZ   toggle_alarm
        RTN
