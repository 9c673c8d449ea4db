#!/bin/bash
# Measures each figure of docs/performance.md beside its baseline.
# usage: bench.sh PROGRAM BUILD-FOLDER [ROWS...]; RUNS sets how many runs a median is taken from.
set -euo pipefail
export LC_ALL=C
HERE=$(realpath "$(dirname "$0")")
VIDSIM=$(realpath "$1")
REFERENCES=$(realpath "$2")/references
RUNS=${RUNS:-5}
CPU_TIME='%3U + %3S'
ALL_ROWS=(pal ntsc secam pal40 generator vc2 3g startup memory threads)
# shellcheck source=inputs.sh
source "$HERE/inputs.sh"

median() {
    sort -g | awk '{ value[NR] = $1 } END { print value[int((NR + 1) / 2)] }'
}

calculate() {
    awk "BEGIN { print $1 }"
}

# Prints the sum of the times that FORMAT names. The command's output goes to last.log.
# timed FORMAT COMMAND...
timed() {
    local TIMEFORMAT=$1 times
    if ! times=$({ time "${@:2}" >last.log 2>&1; } 2>&1); then
        echo "This failed: ${*:2}" >&2
        cat last.log >&2
        exit 1
    fi
    calculate "$times"
}

# Sets `theirs` and `ours` to medians. The two take turns, so that a busy spell slows both.
# compare FORMAT BASELINE-FUNCTION COMMAND...
compare() {
    local run
    rm -f theirs.txt ours.txt
    for ((run = 0; run < RUNS; run++)); do
        timed "$1" "$2" >>theirs.txt
        timed "$1" "${@:3}" >>ours.txt
    done
    theirs=$(median <theirs.txt)
    ours=$(median <ours.txt)
}

run_scenario() {
    "$VIDSIM" run "$1.yaml" --out out
}

# The model time of the last step in last.log.
model_seconds() {
    calculate "$(sed -n 's/.*\[\([0-9.]*\) ms\].*/\1/p' last.log | tail -n 1) / 1000"
}

# report WORK FIGURE BASELINE RESULT GOAL IS-MET
report() {
    local verdict=reached
    [[ $(calculate "($6)") == 1 ]] || verdict=MISSED
    printf '%-34s %-17s %-21s %9s  %-10s %s\n' "$1" "$2" "$3" "$4" "$5" $verdict
}

# report_ratio WORK SPEED UNIT BASELINE-NAME BASELINE-SPEED GOAL
report_ratio() {
    local ratio
    ratio=$(calculate "$2 / $5")
    report "$1" "$(printf '%.2f %s' "$2" "$3")" "$(printf '%s %.2f' "$4" "$5")" \
        "$(printf '%.2fx' "$ratio")" "$6x" "$ratio >= $6"
}

# encode_pal [FILE]
encode_pal() {
    hacktv -m pal -s 27000000 -G 1.0 -t int16 ffmpeg:photograph.mkv -o "file:${1:-/dev/null}"
}

measure_hacktv_clip() {
    [[ -z ${clip_seconds:-} ]] || return 0
    make_hacktv_clip
    encode_pal hacktv.s16 2>last.log
    clip_seconds=$(calculate "$(stat -c %s hacktv.s16) / 54e6")
    rm hacktv.s16
}

# decoder_row SCENARIO WORK GOAL
decoder_row() {
    measure_hacktv_clip
    compare "$CPU_TIME" encode_pal run_scenario "$1"
    speed=$(calculate "8 * $(model_seconds) / $ours")
    report_ratio "$2" "$speed" "ch-s/s" hacktv "$(calculate "$clip_seconds / $theirs")" "$3"
}

row_pal() {
    make_camera_scenario pal pal 27MHz 320ms
    decoder_row pal "PAL, 8 channels" 12
    report_ratio "PAL, 8 channels on one core" "$speed" "ch-s/s" "real time" 8 1
}

row_ntsc() {
    make_camera_scenario ntsc ntsc 27MHz 333666667ns
    decoder_row ntsc "NTSC, 8 channels" 12
}

row_secam() {
    make_camera_scenario secam secam 27MHz 240ms
    decoder_row secam "SECAM, 8 channels" 4
}

row_pal40() {
    make_camera_scenario pal40 pal 40MHz 160ms
    decoder_row pal40 "PAL from 40 MHz files" 4
}

row_generator() {
    make_generator_scenario
    decoder_row generator "PAL from the generator" 4
}

# discard_wire SCENARIO: as with the baselines, the output is made but not kept.
discard_wire() {
    mkdir -p "out/$1"
    ln -sf /dev/null "out/$1/wire.bin"
}

encode_vc2() {
    ffmpeg -v error -threads 1 -i 720p50.y4m -threads 1 -c:v vc2 -wavelet_type 5_3 \
        -wavelet_depth 3 -b:v 166M -f null -
}

row_vc2() {
    make_noisy_clip 720p50 1280x720 50 50
    transmitter 720p50 720p50 "tx.FORMAT: 1, tx.RATE: 1, tx.VC2ENABLE: 1" 1s >vc2.yaml
    discard_wire vc2
    compare "$CPU_TIME" encode_vc2 run_scenario vc2
    report_ratio "TW6872, 720p50 through VC-2" "$(calculate "50 / $ours")" frames/s ffmpeg \
        "$(calculate "50 / $theirs")" 2
}

row_3g() {
    make_noisy_clip 1080p60 1920x1080 60 15
    transmitter 1080p60 1080p60 "tx.FORMAT: 4, tx.RATE: 2" 500ms >3g.yaml
    discard_wire 3g
    compare "$CPU_TIME" true run_scenario 3g
    report_ratio "TW6872, 1080p60 to the 3G wire" "$(calculate "30 / $ours")" frames/s \
        "real time" 60 1
}

twenty_times() {
    local run
    for run in {1..20}; do
        "$@" || return
    done
}

start_nothing() {
    twenty_times /bin/true
}

row_startup() {
    make_register_scenario
    compare "$CPU_TIME" start_nothing twenty_times run_scenario registers
    theirs=$(calculate "50 * $theirs")
    ours=$(calculate "50 * $ours")
    report "registers only, whole process" "$(printf '%.1f ms' "$ours")" \
        "$(printf '/bin/true %.1f' "$theirs")" "$(printf '%+.1f ms' "$(calculate "$ours - $theirs")")" \
        "+20 ms" "$ours - $theirs <= 20"
}

# The captures at the end take another half second. peak_mib MILLISECONDS
peak_mib() {
    eight_channels "$1" "{file: pal-#.wav, loop: true}" >memory.yaml
    command time -f %M -o peak.txt "$VIDSIM" run memory.yaml --out out >last.log
    calculate "$(<peak.txt) / 1024"
}

row_memory() {
    local short long
    make_cameras pal pal 27MHz 320ms
    short=$(peak_mib 500)
    long=$(peak_mib 9500)
    report "memory, 8 channels for 1 s" "$(printf '%.1f MiB' "$short")" \
        "$(printf 'for 10 s %.1f' "$long")" "$(printf '%.2fx' "$(calculate "$long / $short")")" \
        "64 MiB" "$short < 64 && $long < 64"
}

on_one_thread() {
    VIDSIM_THREADS=1 run_scenario pal
}

# The one row in wall-clock time, so it needs an idle machine.
row_threads() {
    make_camera_scenario pal pal 27MHz 320ms
    VIDSIM_THREADS=$(nproc) compare %3R on_one_thread run_scenario pal
    report_ratio "PAL on $(nproc) threads, by the clock" "$(calculate "8 * $(model_seconds) / $ours")" \
        "ch-s/s" "one thread" "$(calculate "8 * $(model_seconds) / $theirs")" 1
}

mkdir -p "$2/bench"
cd "$2/bench"
shift 2
(($# > 0)) || set -- "${ALL_ROWS[@]}"
for row; do
    if [[ " ${ALL_ROWS[*]} " != *" $row "* ]]; then
        echo "There is no row '$row'. The rows are: ${ALL_ROWS[*]}" >&2
        exit 2
    fi
done
[[ -f $(photograph 1) && -f $(photograph 2) ]] || "$HERE/../support/references.sh" "$REFERENCES"
if [[ ! -f $(photograph 1) || ! -f $(photograph 2) ]]; then
    echo "The photographs could not be fetched into $REFERENCES" >&2
    exit 2
fi

unset VIDSIM_THREADS
echo "$(sed -n 's/^model name\t*: //p;T;q' /proc/cpuinfo), $(nproc) cores; medians of $RUNS runs"
echo "ch-s/s is channel-seconds per second of CPU time; hacktv's figure is signal-seconds"
printf '\n%-34s %-17s %-21s %9s  %s\n' work vidsim baseline result goal
for row; do
    "row_$row"
done
