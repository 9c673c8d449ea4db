#!/bin/bash
# Mistakes in a scenario are named, with file and line, before anything runs.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"

# refused STEP MESSAGE...
refused() {
    scenario bad.yaml 'record: {from: dec.VD1, for: 1us, save: ran.bin}' "$1"
    vidsim_gives 2 run bad.yaml
    [[ $(cat said) == bad.yaml:5:* ]] || die "the place is missing from: $(cat said)"
    [[ ! -e out ]] || die "something ran"
    says "${@:2}"
}

refused 'wirte: {dec.OE: 1}' "did you mean 'write'"
refused 'write: {dec.CH1.BRIHGT: 1}' "did you mean 'CH1.BRIGHT'"
refused 'write: {dec.BRIGHT: 1}' 'CH1.BRIGHT, CH2.BRIGHT'
refused 'write: {dec.COMB: 1}' 'CNTRL1.COMB'
refused 'write: {dce.OE: 1}' "did you mean 'dec'"
refused 'write: {OE: 1}' "did you mean 'dec.OE'"
refused 'write: {dec.OE: 2}' 'does not fit' '1 bit'
refused 'write: {dec.0x01: 256}' 'does not fit'
refused 'write: {dec.0x100: 1}' '0x00 to 0xFF'
refused 'write: {dec.0xFF: [1, 2]}' 'burst'
refused 'write: {dec.OE: [1, 0]}' 'burst'
refused 'write: {dec.OE: high}' 'not a whole number'
refused 'write: {dec.OE: 1, dec.oe: 0}' 'repeated'
refused 'write: {dec.IRQ: 1}' 'cannot be written'
refused 'write:' 'found nothing'
refused 'wait: 10' 'a time with a unit'
refused 'wait: -1ms' 'outside'
refused 'expect: {dec.OE: 1, witin: 1ms}' "did you mean 'within'"
refused 'expect: {within: 1ms}' 'names no register'
refused 'expect: {dec.0x00: 0, mask: 0}' 'check nothing'
refused 'expect: {dec.IRQ: 2}' '0, 1 or z'
refused 'read: dec.VIN1A' 'no logic level'
refused 'connect: {dec.VIN1: none}' "did you mean 'VIN1A'"
refused 'connect: {dec.VD1: none}' 'not an input'
refused 'connect: {dec.VIN1A: {file: absent.wav}}' 'absent.wav' 'No such file'
refused 'connect: {dec.VIN1A: {file: bad.yaml}}' 'as a sound file'
refused 'connect: {dec.VIN1A: {image: bad.yaml, standard: pal}}' 'PNG'
refused 'connect: {dec.VIN1A: {tone: 1kHz}}' 'analog video input'
refused 'connect: {dec.VIN1A: {patern: bars75, standard: pal}}' "did you mean 'pattern'"
refused 'connect: {dec.VIN1A: {pattern: bars75}}' 'needs a standard'
refused 'connect: {dec.VIN1A: {pattern: bars75, standard: nstc}}' "did you mean 'ntsc'"
refused 'connect: {dec.VIN1A: {pattern: ramp, standard: pal, rate: 1MHz}}' '13.5MHz to 108MHz'
refused 'connect: {dec.VIN1A: {from: dec.VD1}}' 'cannot feed'
refused 'connect: {dec.VIN1A: {pattern: black, standard: ntsc, wss: 8}}' '625-line'
refused 'connect: {dec.VIN1A: {pattern: black, standard: ntsc, caption: café}}' '7 bits'
refused 'write: {mem.0x4000000: 1}' '0x3FFFFFC'
refused 'write: {mem.0: 0x100000000}' '4294967295'
refused 'write: {mem.0.q: 1}' '.b for 8 bits'
refused 'dump: {from: dec.0x00, bytes: 4, save: a.bin}' 'host memory'
refused 'dump: {from: mem.0x3FFFF00, bytes: 257, save: a.bin}' '1 to 256'
refused 'send: {address: 0x88, bytes: [6]}' '0 to 127'
refused 'capture: {from: dec.VD1, save: a.jpg}' '.png or .y4m'
refused 'capture: {from: dec.VD1, save: ../a.png}' '--out'
refused 'capture: {from: dec.VD1, tolerance: 2}' 'no golden'
refused 'capture: {from: dec.VD1, channel: 0}' '1 to 16'
refused 'capture: {form: dec.VD1}' "did you mean 'from'"
refused 'capture: {from: dec.IRQ}' "did you mean 'record'"
refused 'capture: {from: dec.ADATR, save: a.wav}' "needs 'for'"
refused 'record: {from: [dec.IRQ], for: 1ms, save: a.bin}' '.vcd'
refused 'write: {dec.OE: *nowhere}' 'anchor'
refused 'write: [[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]' 'nest'
refused 'write: {dec.OE: 1}}' 'not valid YAML'

# file_refused TEXT MESSAGE
file_refused() {
    printf '%b' "$1" >bad.yaml
    vidsim_gives 2 run bad.yaml
    says "$2"
}

file_refused '' 'bad.yaml:1: the file is empty'
file_refused 'chips: {}' "add 'vidsim: 1'"
file_refused 'vidsim: 2\nnovelty: 1' 'needs a newer vidsim'
file_refused 'vidsim: 1\nchip: {}' "bad.yaml:2: unknown key 'chip'; did you mean 'chips'"
card='vidsim: 1\nchips: {cap: {type: tw6816}}\nsteps:\n  - read:'
file_refused "$card cap.0x01C" 'as in fn0.0x01C'
file_refused "$card cap.fn8.0x000" 'fn0 to fn7'
file_refused "$card cap.fn4.0x080" '0x0 to 0x7C'
file_refused "$card cap.fn0.config.0x06" 'divides by 4'
file_refused "$card cap.fn0.HLOCK" 'fn0.INTSTAT.HLOCK, fn0.STATUS1.HLOCK'
file_refused 'vidsim: 1\nchips: {cap: {type: tw6816, address: 0x28}}' 'no I2C address'
file_refused 'vidsim: 1\nchips: {rom: {type: 24c02, contents: {255: [1, 2]}}}' "EEPROM's end"
file_refused 'vidsim: 1\nchips:\n  dec: {type: tw2876}' "bad.yaml:3: unknown chip type"
file_refused 'vidsim: 1\nchips:\n  dec: {type: tw2867, address: 0x50}' '7-bit address 0x28'
file_refused 'vidsim: 1\nchips: {a: {type: tw2867}, b: {type: tw2868}}' 'both at 0x28'

# One bad file keeps the good ones from running too.
scenario good.yaml 'record: {from: dec.VD1, for: 1us, save: ran.bin}'
vidsim_gives 2 run good.yaml bad.yaml
[[ ! -e out ]] || die "something ran"

# Checks that fail say what the chip is doing instead.
fails() {
    scenario check.yaml "$1" "$2"
    vidsim_gives 1 run check.yaml
    says check.yaml:5: "${@:3}"
}

fails 'wait: 1ms' 'expect: {dec.CH2.VLOCK: 1, within: 5ms}' \
    'expected 1, actual 0' 'register 0x10' 'VDLOSS = 1' 'VLOCK = 0, expected 1'
fails 'wait: 1ms' 'expect: {dec.0x01: [0, 0x65]}' 'expected 0x65 (101), actual 0x64' CNTRST
fails 'wait: 1ms' 'expect: {dec.0xFA: 0x40, mask: 0x40}' 'OE = 0, expected 1'
fails 'wait: 1ms' 'expect: {dec.MPP1: 1}' 'actual z'
fails 'wait: 1ms' 'capture: {from: dec.VD1}' 'OE is 0'
fails 'write: {dec.OE: 1}' 'capture: {from: dec.VD1, channel: 2}' 'CHID_MD is 0'
fails 'write: {dec.OE: 1, dec.PLL_PD: 1}' 'capture: {from: dec.VD1}' 'PLL_PD is 1'
fails 'write: {dec.OE: 1, dec.CH1.HACTIVE: 0}' 'capture: {from: dec.VD1}' HACTIVE
fails 'wait: 1ms' 'capture: {from: dec.ADATR, for: 5ms}' 'ACLKRMASTER is 0'
fails 'wait: 1ms' 'send: {address: 0, bytes: [6]}' 'nothing acknowledges'
fails 'write: {dec.RSTB: 0}' 'read: dec.0xFF' 'does not acknowledge'

# The encoder's 525-line picture has 480 rows. Only the TW6872 takes taller ones.
printf '%s\n' 'vidsim: 1' 'chips: {dec: {type: tw2868}}' \
    'inputs: {dec.ED: {file: rows.y4m, format: 525i59.94}}' 'steps: [wait: 1ms]' >rows.yaml
for rows in 480 486 487; do
    printf 'YUV4MPEG2 W720 H%d F30000:1001 C422\nFRAME\n' $rows >rows.y4m
    head -c $((rows * 1440)) /dev/zero >>rows.y4m
    vidsim_gives $((rows == 480 ? 0 : 2)) run rows.yaml
    ((rows == 480)) || says "is 720x$rows, but 525i59.94 is 720x480"
done
