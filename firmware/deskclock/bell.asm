; Plays a recording from the data ROM through the DAC, a sample for each interrupt of Timer2.

SampleHertz = 8000
BellPeriods = 250
EndOfSound = 80h

        .area variables
beat:           .ds 1

        .area program
on_beat:
        inc     beat
        reti

; The CPU stays awake throughout, because idling would switch the DAC off. A new key cuts the sound short.
play_bell:
        point_at bell
        lda     #<FastHertz * 2 / 3 / SampleHertz
        sta     r_t2l
        clr     r_t2h
        clr     beat
        lda     #DAC
        sta     r_voc
        lda     r_op1
        ora     #T2E
        sta     r_op1
1$:     lda     beat
        jz      1$
        clr     beat
        ldvi
        cmpa    #EndOfSound
        jz      3$
        sta     r_pwmc
        lda     r_key0
        ora     #80h
        cmpa    held_key
        jz      1$
        cmpa    #NoKey
        jnz     3$
        sta     held_key
        jmp     1$
3$:     lda     r_op1
        anda    #~T2E
        sta     r_op1
        clr     r_voc
        ret

; A quarter of a second at 1 kHz, with some of its octave, dying away. A line is one period.
        .area sounds(drom)
bell:
.repeat BellPeriods, period
        .set    v, (BellPeriods - period) * 60 / BellPeriods
        .db     64, 64 + v, 64 + v * 7 / 8, 64 + v / 4, 64, 64 - v / 4, 64 - v * 7 / 8, 64 - v
.endr
        .db     EndOfSound
