#!/bin/sh
# Brings up channel 1 of a TW2867 with i2c-tools. It would do the same on a real board.
set -eu
PATH=$PATH:/usr/sbin:/sbin
BUS=0
CHIP=0x28

if [ "$(i2cget -y $BUS $CHIP 0xFF)" != 0xc8 ]; then
    echo "There is no TW2867 at $CHIP" >&2
    exit 1
fi
i2cset -y -m 0x40 $BUS $CHIP 0xFA 0x40 # OE
sleep 0.3

status=$(i2cget -y $BUS $CHIP 0x00)
if [ $((status & 0x88)) -ne $((0x08)) ]; then # VDLOSS and VLOCK
    echo "There is no camera on channel 1: its status is $status" >&2
    exit 1
fi
if [ $((status & 0x01)) -ne 0 ]; then # DET50
    echo "Channel 1 has 50 fields a second"
    i2cset -y $BUS $CHIP 0x08 0x17 # VDELAY
else
    echo "Channel 1 has 60 fields a second"
    i2cset -y $BUS $CHIP 0x08 0x15
fi
