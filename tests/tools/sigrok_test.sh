#!/bin/bash
# sigrok's I2S decoder reads from a recorded VCD the words that the ADCs made.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"
skip_without sigrok-cli

# The offset registers make steady, known samples: a code is 64 in a 16-bit word.
# sigrok takes at most 32 clocks to a side, which ACLKR64 gives.
scenario i2s.yaml \
    'write: {dec.ACLKRMASTER: 1, dec.ASYNROEN: 0, dec.R_SEQ_8: 1, dec.ACLKR64: 1}' \
    'write: {dec.AADC1OFS: 0x123, dec.AADC2OFS: -0x55}' \
    'wait: 5ms' \
    'record: {from: [dec.ACLKR, dec.ASYNR, dec.ADATR], for: 2ms, save: steady.vcd}' \
    'write: {dec.AADC1OFS: 0}' \
    'connect: {dec.AIN1: {tone: 1kHz}}' \
    'wait: 5ms' \
    'record: {from: [dec.ACLKR, dec.ASYNR, dec.ADATR], for: 4ms, save: tone.vcd}'
vidsim_gives 0 run i2s.yaml

# Prints the top 16 bits of each whole word on one side.
words() {
    local word
    sigrok-cli -I vcd -i "out/i2s/$1" -P i2s:sck=ACLKR:ws=ASYNR:sd=ADATR -A "i2s=$2" |
        sed -n '2,$s/.* //p' | while read -r word; do
        echo $((16#${word:0:4}))
    done
}

same "$(words steady.vcd left | uniq)" $((0x123 * 64))
same "$(words steady.vcd right | uniq)" $((0x10000 - 0x55 * 64))

# At eight samples to a cycle, a sine of half of full scale has x[n]^2 + x[n+2]^2 = 16384^2.
words tone.vcd left | awk '
    { x[NR] = $1 < 32768 ? $1 : $1 - 65536 }
    NR > 2 { peak = sqrt(x[NR] ^ 2 + x[NR - 2] ^ 2); bad += peak < 16200 || peak > 16570 }
    END { exit bad || NR < 28 }' || die "the tone is wrong"
