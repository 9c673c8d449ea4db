#!/bin/bash
# Stock i2c-tools and shells under `vidsim exec`.
# shellcheck source=../../support/check.sh
source "$(dirname "$0")/../../support/check.sh"
PATH=$PATH:/usr/sbin:/sbin
skip_without i2cdetect

example=$PROJECT/examples/i2c-tools
vidsim_gives 0 exec "$example/board.yaml" --strict -- "$example/bring-up.sh"
says '50 fields'
[[ -s out/board/camera.png ]] || die "the steps saved no picture"

printf 'vidsim: 1\nchips: {dec: {type: tw2867}, ak: {type: ak8859vn}, tx: {type: tw6872}}\n' >three.yaml
on_bus() {
    "$VIDSIM" exec three.yaml --strict -- sh -ec "$1" | xargs
}
same "$(on_bus "i2cdetect -y 0 | sed '1d; s/^..://; s/--//g'")" '28 44 68'
same "$(on_bus 'i2cdetect -l | cut -f 1')" i2c-0
same "$(on_bus 'i2cset -y 0 0x28 1 0x12; i2cget -y 0 0x28 1; i2cget -y 0 0x28 1 w')" '0x12 0x6412'
same "$(on_bus 'i2ctransfer -y 0 w2@0x68 0x00 0xFF r1 w1@0x28 0xFF r1')" '0x1a 0xc8'
for mode in b c i; do
    same "$(on_bus "i2cdump -y -r 0xF0-0xFF 0 0x28 $mode | tail -n 1 | cut -c 50-51")" c8
done

# The program's status comes back, unless a step fails.
vidsim_gives 7 exec three.yaml -- sh -c 'test -c /dev/i2c-0 && exit 7'
says 'never opened'
vidsim_gives 143 exec three.yaml -- sh -c 'kill $$'
says 'signal 15'
vidsim_gives 2 exec three.yaml -- ./absent
says 'cannot start ./absent'
vidsim_gives 2 exec three.yaml -- sleep 4000
says '3600 s'
vidsim_gives 2 exec three.yaml i2cdetect
says 'then --'
scenario judge.yaml 'expect: {dec.CH1.BRIGHT: 5}'
vidsim_gives 0 exec judge.yaml -- i2cset -y 0 0x28 1 5
vidsim_gives 1 exec judge.yaml -- i2cset -y 0 0x28 1 6
says judge.yaml:4: 'actual 0x06'

# Faults and the trace are the program's, and end before the steps.
printf 'faults: [{nak: dec, transfer: 2, count: 9}]\n' >>judge.yaml
vidsim_gives 0 exec judge.yaml --trace -- sh -c 'sleep 0.01; i2cset -y 0 0x28 1 5 && ! i2cget -y 0 0x28 1'
same "$(cat out/judge/bus.log)" '[10.270 ms] write dec.0x01 = 0x05  CH1.BRIGHT: BRIGHT=0x5
[10.360 ms] fault: dec does not acknowledge its address 0x28'

# A program that is told to end still has the bus, and leaves its trace.
# shellcheck disable=SC2016
vidsim_gives 143 exec three.yaml --trace -- \
    sh -c 'trap "i2cset -y 0 0x28 1 9; exit 0" TERM; i2cget -y 0 0x28 1; kill $PPID; while :; do :; done'
grep -q 'write dec.0x01 = 0x09' out/three/bus.log || die "the last write is not in the trace"
same "$(trap '' CHLD && "$VIDSIM" exec three.yaml -- i2cget -y 0 0x28 0xFF)" 0xc8
vidsim_gives 0 exec judge.yaml -- bash -c 'i2cset -y 0 0x28 1 5; printf x >/dev/i2c-0'
says 'a write to 0x00 failed'

# A driver that takes the 8-bit address from a datasheet is told so.
vidsim_gives 1 exec three.yaml --strict -- sh -c 'i2cget -y 0 0x50 0 || true'
says 8-bit-i2c-address

mkdir 'a folder'
cp "$VIDSIM" "$(dirname "$VIDSIM")/libvidsim_preload.so" 'a folder'
same "$('a folder/vidsim' exec three.yaml -- i2cget -y 0 0x28 0xFF)" 0xc8
