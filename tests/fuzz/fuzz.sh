#!/bin/bash
# fuzz.sh BUILD-FOLDER TARGET SECONDS runs one fuzzer. Its corpus is kept for the next time.
set -euo pipefail
project=$(cd "$(dirname "$0")/../.." && pwd)
fuzzer=$(cd "$1" && pwd)/tests/fuzz/fuzz_$2
work=$1/work/$2
mkdir -p "$work/corpus" "$work/seeds"
cd "$work"

options=(-max_total_time="$3" -timeout=120 -rss_limit_mb=2048 -malloc_limit_mb=1024
    -print_final_stats=1 -entropic_scale_per_exec_time=1 -len_control=0 -max_len=2048)
case $2 in
scenario) cp -r "$project/scenarios/." seeds ;;
recording)
    # The exercise's options, and the header of a 16-bit WAV file at 27 MHz that came from a pipe.
    printf '\1\0\0\0RIFF\0\0\0\0WAVEfmt \20\0\0\0\1\0\1\0\300\374\233\1\200\371\67\3\2\0\20\0%s' \
        'data????samples!' >seeds/wav
    # The options for pulses, and three fields of them.
    printf '\1\1\1\0\1\0\107\3\62\0\5\3\310\3\156\0\5\3\310\3\156\0\5\3\310\3\156' >seeds/pulses
    ;;
*)
    # Random bytes make a long run of actions, where libFuzzer would start from none.
    for seed in {1..32}; do
        [[ -f seeds/$seed ]] || head -c $((seed * 16)) /dev/urandom >"seeds/$seed"
    done
    ;;
esac

echo "Fuzzing $2 for $3 s; the log is $work/log"
TIMEFORMAT='%0U s of user and %0S s of system time'
if ! time "$fuzzer" "${options[@]}" corpus seeds </dev/null >log 2>&1; then
    tail -n 60 log
    echo "To see that again, in $work run: $fuzzer FILE" >&2
    exit 1
fi
grep -E '^Done' log
