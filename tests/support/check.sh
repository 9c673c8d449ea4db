#!/bin/bash
# For the tests in shell. Each is given the program, and starts in an empty directory of its own.
set -euo pipefail
shopt -s inherit_errexit

VIDSIM=$1
PROJECT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export PROJECT
rm -rf scratch
mkdir scratch
cd scratch

die() {
    echo "FAILED at line ${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

skip_without() {
    command -v "$1" >/dev/null || {
        echo "skipped: there is no $1"
        exit 77
    }
}

# vidsim_gives STATUS ARGUMENTS... leaves all that it printed in `said`.
vidsim_gives() {
    local status=0
    "$VIDSIM" "${@:2}" >said 2>&1 || status=$?
    ((status == $1)) || die "vidsim ${*:2} gave $status, not $1: $(cat said)"
}

says() {
    local text
    for text; do
        grep -qF -- "$text" said || die "'$text' is not in: $(cat said)"
    done
}

same() {
    [[ $1 == "$2" ]] || die "'$1' is not '$2'"
}

# Writes a scenario for one TW2867 whose steps, one to an argument, start on line 4.
scenario() {
    {
        printf 'vidsim: 1\nchips: {dec: {type: tw2867}}\nsteps:\n'
        printf '  - %s\n' "${@:2}"
    } >"$1"
}
