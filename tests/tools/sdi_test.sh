#!/bin/bash
# A TW6872's cable through the program: ASI, raw bits, PNG files, and what is said of mistakes.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"
skip_without ffmpeg

# transmitter STATUS SOURCE SETTINGS STEPS...
transmitter() {
    {
        printf 'vidsim: 1\nchips: {tx: {type: tw6872}}\ninputs: {tx.VD: %s}\nsteps:\n' "$2"
        printf '  - %s\n' "write: {$3}" "${@:4}"
    } >tx.yaml
    vidsim_gives "$1" run tx.yaml
}

hex() {
    od -An -v -tx1 "$@" | tr -d ' \n'
}

# carries FILE PACKET-SIZE
carries() {
    transmitter 0 "{file: $1, format: asi}" 'tx.RATE: 1, tx.ASIEN: 1' \
        'capture: {from: tx.SDO, for: 2ms, save: a.ts}' 'expect: {tx.SDO.asi_errors: 0}'
    same "$(hex -N 1 out/tx/a.ts)$(hex -j "$2" -N 1 out/tx/a.ts)" 4747
    same "$(hex -N 3000 out/tx/a.ts | wc -c)" 6000
    hex "$1" "$1" | grep -qF "$(hex -N 3000 out/tx/a.ts)" || die "$1 comes back changed"
}

ffmpeg -v error -f lavfi -i testsrc=d=0.2 in.ts
carries in.ts 188
for i in {1..20}; do printf 'G%203d' "$i"; done >long.ts
carries long.ts 204

transmitter 0 none 'tx.ALT10EN: 1' 'record: {from: tx.SDO, for: 8us, save: a.bin}'
same "$(od -An -v -tx1 out/tx/a.bin | tr -s ' ' '\n' | sed 1d | uniq -c | xargs)" '1485 55'

picture='capture: {from: tx.SDO, save: a.png}'
transmitter 1 '{pattern: black, format: 1080p25}' 'tx.FORMAT: 0' "$picture"
says 'FORMAT does not fit'
transmitter 1 '{pattern: black, format: 625i50}' 'tx.FORMAT: 9' "$picture"
says 'RATE'
transmitter 1 none 'tx.SDITX_PD: 1' 'capture: {from: tx.SDO, for: 1ms}'
says 'silent' 'SDITX_PD'
transmitter 0 '{pattern: bars75, format: 720p50, swap: true, bits: 16}' 'tx.FORMAT: 1, tx.SWAP: 1, tx.IFD: 3' "$picture"
says '720p50 with 0 CRC' 'must be 9 to 128'
same "$(ffprobe -v error -show_entries stream=pix_fmt -of csv=p=0 out/tx/a.png)" rgb48be
read -r red green blue < <(ffmpeg -v error -i out/tx/a.png -vf crop=1:1:240:200 -pix_fmt rgb24 -f rawvideo - | od -An -tu1)
((red > 187 && red < 195 && green > 187 && green < 195 && blue < 4)) || die "yellow is $red $green $blue"

transmitter 1 none 'tx.PRBSEN: 1' 'expect: {tx.SDO.prbs_errors: 0}'
says 'tx.SDO.prbs_errors has no value before a capture'
transmitter 2 '{file: tx.yaml, format: asi}' 'tx.ASIEN: 1'
says 'not a transport stream'
transmitter 2 none 'tx.RATE: 0' 'capture: {from: tx.SDO, channel: 2}'
says 'one picture channel'

# A golden of embedded sound keeps all 24 bits: these tones differ by less than one step of 16.
audio='tx.PATGEN: 1, tx.PATGENEN: 1, tx.AUD_DID: 0x2E7, tx.WIDTH: 2, tx.0x100: 9'
sound='capture: {from: tx.SDO, for: 1ms, golden: tone.wav}'
transmitter 1 none "$audio" 'connect: {tx.ADAT: {tone: 1kHz, peak: 0V}}' "$sound"
vidsim_gives 0 run tx.yaml --update
vidsim_gives 0 run tx.yaml
transmitter 1 none "$audio" 'connect: {tx.ADAT: {tone: 1kHz, peak: 0.01mV}}' "$sound"
says 'the sound differs'
