#!/bin/bash
# check.sh RESULTS judges what capture.sh saved, against BT.601's 75 % bars.
set -euo pipefail
shopt -s inherit_errexit
cd "$1"

BARS_YUYV="180 128 128  162 44 142  131 156 44  112 72 58  84 184 198  65 100 212  35 212 114  16 128 128"
failures=0

complain() {
    echo "FAILED: $*" >&2
    failures=$((failures + 1))
}

# The bars as B, G and R, with 75 % at the given level.
bars_bgr() {
    echo "1 1 1  0 1 1  1 1 0  0 1 0  1 0 1  0 0 1  1 0 0  0 0 0" | sed "s/1/$1/g"
}

# bars FILE WIDTH HEIGHT BYTES-PER-PIXEL TOLERANCE WANTED looks at the middle of each bar, on every
# row but the top and bottom eight.
bars() {
    local worst
    (($(stat -c %s "$1") == $2 * $3 * $4)) || complain "$1 is not $2x$3"
    worst=$(od -An -v -tu1 -w$(($2 * $4)) "$1" | awk -v width="$2" -v height="$3" -v size="$4" -v list="$6" '
        BEGIN { split(list, wanted); split(size == 2 ? "1 2 4" : "1 2 3", place) }
        NR > 8 && NR <= height - 8 {
            for (i = 0; i < 24; i++) {
                x = 2 * int((int(i / 3) + 0.5) * width / 16)
                error = $(x * size + place[i % 3 + 1]) - wanted[i + 1]
                worst = error > worst ? error : -error > worst ? -error : worst
            }
        }
        END { print worst + 0 }')
    echo "$1: within $worst"
    ((worst <= $5)) || complain "$1 is off by $worst, and $5 are allowed"
}

flat() {
    printf "$1 %.0s" {1..8}
}

[[ $(xargs <devices.txt) == "/dev/video0 /dev/video1 /dev/video2 /dev/video3" ]] ||
    complain "the devices are $(xargs <devices.txt)"

bars pal.yuyv 720 576 2 3 "$BARS_YUYV"
bars ntsc-cif.yuyv 320 240 2 3 "$BARS_YUYV"
# The driver always has gamma removed: 255 x 0.75^2.2 at 60 Hz, and 255 x 0.75^2.8 at 50 Hz.
bars ntsc.bgr4 720 480 4 6 "$(bars_bgr 135)"
bars pal-cif.bgr4 352 288 4 6 "$(bars_bgr 114)"

bars bright.yuyv 720 576 2 3 "$(awk '{ for (i = 1; i < NF; i += 3) $i += 20; print }' <<<"$BARS_YUYV")"
bars white.yuyv 720 576 2 3 "$(flat "235 128 128")"
bars unplugged.yuyv 720 576 2 3 "$(flat "16 128 128")"
grep -q "no signal" unplugged.txt || complain "an unplugged input shows as: $(cat unplugged.txt)"
! grep "no signal" connected.txt || complain "a connected input shows as having no signal"

grep -q "tw68" dmesg.txt || complain "the kernel's log does not mention tw68"
! grep -E "WARNING|BUG|Oops|Call Trace|nobody cared|PABORT|DMAPERR" dmesg.txt || complain "the kernel warned"
((failures == 0))
