#!/bin/bash
# sigrok's decoders read I2S and I2C from recorded VCD files.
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

# The TW6816's I2C master reads two bytes of an EEPROM.
cat >i2c.yaml <<'END'
vidsim: 1
chips: {cap: {type: tw6816}, rom: {type: 24c02, contents: {0x21: [0xA5, 0x3C]}}}
steps:
  - write: {cap.fn0.SBUSC: 0xA124A6C3, cap.fn0.WB1: 0x21, cap.fn0.SBTRIG: 1}
  - record: {from: [cap.SCLK, cap.SDAT], for: 600us, save: bus.vcd}
END
vidsim_gives 0 run i2c.yaml
seen=$(sigrok-cli -I vcd -i out/i2c/bus.vcd -P i2c:scl=SCLK:sda=SDAT -A i2c=addr-data | sed 's/.*: //' | xargs)
same "$seen" "Start Write 50 ACK 21 ACK Stop Start Read 50 ACK A5 ACK 3C NACK Stop"
