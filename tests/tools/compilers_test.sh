#!/bin/bash
# A build by the other compiler gives the same bytes.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"

compiler=$(sed -n 's/^set(CMAKE_C_COMPILER_ID "\(.*\)")/\1/p' \
    "$(dirname "$VIDSIM")"/CMakeFiles/*/CMakeCCompiler.cmake)
if [[ $compiler == GNU ]]; then
    export CC=clang CXX=clang++
else
    export CC=gcc CXX=g++
fi
skip_without $CXX
cmake -S "$PROJECT" -B ../other -DBUILD_TESTING=OFF >/dev/null
cmake --build ../other >/dev/null

cat >mixed.yaml <<'END'
vidsim: 1
chips: {dec: {type: tw2868}}
inputs:
  dec.VIN1: {pattern: zoneplate, standard: pal, snr: 30dB, hum: 50mV, rate: 40MHz}
  dec.VIN2: {pattern: bars75, standard: secam, line_rate_error: 1%}
  dec.VIN3: {pattern: multiburst, standard: ntsc, head_switch: 4us, gain: 0.7}
  dec.VIN4: {from: dec.VYOUT}
  dec.ED: {pattern: zoneplate, format: 525i59.94}
  dec.AIN1: {tone: 997Hz}
steps:
  - write: {dec.OE: 1, dec.VD1MD: 2, dec.VDA_PDY: 0, dec.CH3.HSCALE: 0x133, dec.VSHP1: 3}
  - write: {dec.ACLKRMASTER: 1, dec.ASYNROEN: 0, dec.MIX_OUTSEL: 20}
  - wait: 200ms
  - record: {from: dec.VD1, for: 40ms, save: port.bin}
  - record: {from: dec.AOUT, for: 10ms, save: aout.wav}
  - record: {from: [dec.ADATR, dec.MPP1], for: 5ms, save: pins.vcd}
  - capture: {from: dec.VD1, save: frame.png}
END
vidsim_gives 0 run mixed.yaml --out ours
VIDSIM=../other/vidsim
vidsim_gives 0 run mixed.yaml --out theirs
same "$(find ours -type f | wc -l)" 4
diff -r ours theirs
vidsim_gives 0 run "$PROJECT/scenarios/tw2867/standards.yaml"
