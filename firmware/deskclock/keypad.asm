; The digits are on scan input 0, so a digit's code is its value. The other keys are on input 1.
; TIME, DATE and ALARM each ask for digits, and act on the last of them.

KeyTime = 0A0h
KeyDate = 0A1h
KeyAlarm = 0A2h
KeyBell = 0A3h
KeyOff = 0A4h

        .area variables
held_key:       .ds 1                   ; with bit 7 set, for the scanner clears it while the key stays down
setting:        .ds 1                   ; the key that began the entry
keys_due:       .ds 1
entry:          .ds 4                   ; pairs of digits, the latest last
digit:          .ds 1

        .area program
poll_keypad:
        lda     r_key0
        ora     #80h
        cmpa    held_key
        jnz     1$
        ret
1$:     sta     held_key
        cmpa    #NoKey
        jz      done
        lda     rings_left              ; while it rings, any key only stops it
        jz      2$
        clr     rings_left
        ret
2$:     lda     held_key
        cmpa    #8Ah
        jc      type_digit
        cmpa    #KeyBell
        jz      play_bell
        cmpa    #KeyOff
        jz      switch_off
        cmpa    #KeyTime
        jz      ask_time
        cmpa    #KeyDate
        jz      ask_date
        cmpa    #KeyAlarm
        jz      ask_alarm
done:   ret

.macro ask text, digits
        sta     setting
        lda     #digits
        sta     keys_due
        call    clear_status
        lda     #<text
        jmp     put_prompt
.endm

ask_time:       ask time_text, 6
ask_date:       ask date_text, 8
ask_alarm:      ask alarm_text, 4

        .area variables
entry_cursor:   .ds 2                   ; the clock goes on drawing between two digits

        .area program
put_prompt:
        call    put_text
keep_cursor:
        lda     cursor
        sta     entry_cursor
        lda     cursor + 1
        sta     entry_cursor + 1
        ret

; Gives up an entry, or else switches the alarm off.
switch_off:
        lda     keys_due
        jnz     1$
        clr     alarm_on
1$:     clr     keys_due
        jmp     draw_status

type_digit:
        anda    #0Fh
        sta     digit
        lda     keys_due
        jz      done
        lda     entry_cursor
        sta     cursor
        lda     entry_cursor + 1
        sta     cursor + 1
        lda     digit
        call    put_digit
        call    keep_cursor
        dec     keys_due
        lda     keys_due
        anda    #1
        jz      1$
.repeat 3, pair                         ; the first digit of a pair
        lda     entry + pair + 1
        sta     entry + pair
.endr
        lda     digit
        call    times_eight
        rolc
        sta     entry + 3
        ret
1$:     lda     entry + 3
        ora     digit
        sta     entry + 3
        lda     keys_due
        jnz     done
        lda     setting
        cmpa    #KeyTime
        jz      set_time
        cmpa    #KeyDate
        jz      set_date

.macro require_below pair, limit
        lda     entry + pair
        cmpa    #limit
        jnc     refuse
.endm

.macro take pair, field
        lda     entry + pair
        sta     field
.endm

        require_below 2, 24h
        require_below 3, 60h
        take    2, alarm_hour
        take    3, alarm_minute
        lda     #1
        sta     alarm_on
        jmp     draw_status

set_time:
        require_below 1, 24h
        require_below 2, 60h
        require_below 3, 60h
        take    1, hour
        take    2, minute
        take    3, second
        lda     #TicksPerSecond + 1     ; a whole second from now: this tick has yet to be counted
        sta     phase
        call    draw_time
        jmp     draw_status

set_date:
        require_below 2, 13h
        take    0, asked_century
        take    1, asked_year
        take    2, asked_month
        jz      refuse
        lda     entry + 3
        jz      refuse
        call    month_length
        cmpa    entry + 3
        jc      refuse
        take    0, century
        take    1, year
        take    2, month
        take    3, day
        call    draw_date
        jmp     draw_status

refuse: call    clear_status
        lda     #<error_text
        jmp     put_text
