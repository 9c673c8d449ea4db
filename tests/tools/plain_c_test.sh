#!/bin/bash
# Every golden passes in plain C too, and on several threads.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"

VIDSIM_CPU=scalar VIDSIM_THREADS=2 vidsim_gives 0 run "$PROJECT/scenarios"
says "$(find "$PROJECT/scenarios" -name '*.yaml' | wc -l) passed, 0 failed"

VIDSIM_CPU=sclar vidsim_gives 2 run "$PROJECT/scenarios"
says "VIDSIM_CPU is 'sclar'"
for threads in 0 65 2x; do
    VIDSIM_THREADS=$threads vidsim_gives 2 run "$PROJECT/scenarios"
    says "VIDSIM_THREADS is '$threads'; it must be a number from 1 to 64"
done
