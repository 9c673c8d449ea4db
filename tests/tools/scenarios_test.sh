#!/bin/bash
# Every scenario that comes with the project passes and keeps the datasheets' rules, and the register
# reference is current.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"

vidsim_gives 0 run --strict "$PROJECT/scenarios"
says "$(find "$PROJECT/scenarios" -name '*.yaml' | wc -l) passed, 0 failed"

mkdir examples
cp "$PROJECT/examples/demo.yaml" examples
ln -s "$PROJECT/golden" golden
vidsim_gives 0 gen --pattern bars75 --standard pal --for 600ms -o out/demo/camera.wav
vidsim_gives 0 run --strict examples/demo.yaml

for chip in tw2867 tw2868 tw6816 ak8859vn tw6872; do
    vidsim_gives 0 regs $chip
    cmp said "$PROJECT/docs/registers/$chip.md" ||
        die "run: build/vidsim regs $chip >docs/registers/$chip.md"
done
