; Tables for TBL, all in the last page of the ROM.

        .macro decade tens
        .word (tens << 8) | 0x3F, (tens << 8) | 0x06, (tens << 8) | 0x5B, (tens << 8) | 0x4F, (tens << 8) | 0x66
        .word (tens << 8) | 0x6D, (tens << 8) | 0x7D, (tens << 8) | 0x07, (tens << 8) | 0x7F, (tens << 8) | 0x6F
        .endm

; The segments of 00 to 99, tens in the high byte. It opens the page, so that a number is its own address.
        .org 0x900
DIGIT_PAIRS:
        decade 0x3F
        decade 0x06
        decade 0x5B
        decade 0x4F
        decade 0x66
        decade 0x6D
        decade 0x7D
        decade 0x07
        decade 0x7F
        decade 0x6F

; In a common year: a month's days, and by how many weekdays its start follows January's.
        .macro month_of days, offset
        .word (offset << 8) | days
        .endm

MONTHS: month_of 31, 0
        month_of 28, 3
        month_of 31, 3
        month_of 30, 6
        month_of 31, 1
        month_of 30, 4
        month_of 31, 6
        month_of 31, 2
        month_of 30, 5
        month_of 31, 0
        month_of 30, 3
        month_of 31, 5

BITS:   .word 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40
