#!/bin/bash
# One scenario, as different people and editors would write it.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"

mkdir 'Größe 1'
vidsim_gives 0 gen --pattern black --standard pal --for 1ms -o 'Größe 1/caméra 1.wav'
cat >plain.txt <<'END'
# Prüfung, ±5 °C
VidSim: 1
Name: Caméra
CHIPS:
  Dec: &chip {Type: TW2867}
  other: {<<: *chip, Address: 29h}
  cap: {type: tw6816}
inputs:
  DEC.vin1a: {FILE: caméra 1.wav, Level: AUTO}
steps:
  - &pause {Wait: 1000 µs}
  - wait: 10 ms
  - *pause
  - Write: &both {dec.ch1.bright: 0b1100, other.02h: 1_00, cap.FN0.Config.3Ch.b: C8h}
  - expect: {<<: *both, other.02H: 100, other.FFh: 0XC8, cap.fn0.config.F0h: 0}
  - read: dec.0x01
---
END

# gives_the_same COMMAND... passes the scenario through that.
gives_the_same() {
    "$@" <plain.txt >'Größe 1/é.yaml'
    vidsim_gives 0 run 'Größe 1'
    [[ -f first ]] || cp said first
    cmp first said || die "after '$*': $(cat said)"
}

gives_the_same cat
says 'é.yaml:16: [13.' 'dec.0x01 = 0x0C' 'é.yaml: Caméra'
gives_the_same sed '1s/^/\xEF\xBB\xBF/; s/$/\r/'
gives_the_same tr '\n' '\r'
gives_the_same sed 's/10 ms/10\xC2\xA0ms/; s/ µs/\xE2\x80\xAF\xCE\xBCs/; s/^  - /\xC2\xA0\xC2\xA0- /'
gives_the_same env LC_ALL=C sed '1s/$/ \x93from Word\x94 \xE9/'
for encoding in LATIN1 UTF-16 UTF-16LE UTF-16BE UTF-32; do
    gives_the_same iconv -f UTF-8 -t $encoding
done

# refused LINE MESSAGE SED-SCRIPT: in UTF-16 with CRLF, which must not upset the count of lines.
refused() {
    sed "$3; s/$/\r/" plain.txt | iconv -f UTF-8 -t UTF-16 >'Größe 1/é.yaml'
    vidsim_gives 2 run 'Größe 1'
    says "é.yaml:$1: " "$2"
}

refused 4 'already on line 3' '3s/$/\nNAME: again/'
refused 3 "did you mean 'name'" 's/Name:/Nmae:/'
refused 14 'does not fit' 's/0b1100/0b1_0000_0000/'
refused 14 'not a whole number' 's/0b1100/0b1102/'
refused 14 'outside' 's/0b1100/99999999999999999999999/'
refused 12 'with a unit' 's/10 ms/10/'
refused 2 'newer vidsim' 's/VidSim: 1/VidSim: 2/'
refused 5 'not with tabs' '5s/^  /\t/'
refused 6 'takes a map' 's/<<: \*chip/<<: 1/'
refused 3 'zero' 's/Caméra$/"a\\0b"/'
