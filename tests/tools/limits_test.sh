#!/bin/bash
# Input past the limits, a full disk, and a kill.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"

past_limit() {
    vidsim_gives 2 run big.yaml
    says big.yaml: "$@"
}

truncate -s 40G big.yaml
past_limit '32 MiB'
scenario big.yaml 'wait: 3000s' 'record: {from: dec.VD1, for: 601s, save: a.bin}'
past_limit ':5:' '3600 s'
scenario big.yaml "wait: $(printf '%70000s' '' | tr ' ' 0)1s"
past_limit '65536 bytes'
for form in '[*a,*a,*a,*a]' '{<<: [*a,*a,*a,*a]}'; do
    scenario big.yaml '&a {wait: 1ns}'
    for _ in {1..40}; do
        echo "  - &a $form"
    done >>big.yaml
    past_limit '2000000 values'
done
{
    printf 'vidsim: 1\nchips:\n'
    printf '  cap%d: {type: tw6816}\n' {1..17}
} >big.yaml
past_limit '16 chips'

# The header of a PNG of 65536 x 65536 pixels.
printf '\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\1\0\0\0\1\0\0\1\0\0\0\0\x44\xFF\x0D\x4E\0\0\0\0IDAT' >vast.png
scenario big.yaml 'connect: {dec.VIN1A: {image: vast.png, standard: pal}}'
past_limit '65536x65536' '8192 pixels'

# Nothing is saved outside the folder, whatever is in it.
mkdir -p out/link elsewhere
ln -s ../../elsewhere out/link/sub
scenario link.yaml 'dump: {from: mem.0, bytes: 4, save: sub/a.bin}'
vidsim_gives 2 run link.yaml
says 'symbolic link'
ln -s ../../elsewhere/a.bin out/link/a.bin
echo old >elsewhere/a.bin
scenario link.yaml 'dump: {from: mem.0, bytes: 4, save: a.bin}'
vidsim_gives 0 run link.yaml
same "$(echo elsewhere/*) $(cat elsewhere/a.bin)" 'elsewhere/a.bin old'

ln -s ../elsewhere out/linked
scenario linked.yaml 'dump: {from: mem.0, bytes: 4, save: b.bin}'
vidsim_gives 2 run linked.yaml
says 'symbolic link'
cp linked.yaml ...yaml
vidsim_gives 0 run ...yaml
[[ -f out/...yaml/b.bin && ! -e b.bin && ! -e elsewhere/b.bin ]] || die "a file left the output folder"

# Nothing but --update writes a golden, and that only once.
for name in black grey; do
    scenario $name.yaml "connect: {dec.VIN1A: {pattern: $name, standard: ntsc}}" 'write: {dec.OE: 1}' \
        'capture: {from: dec.VD1, golden: grey/both.png, save: both.png}'
done
vidsim_gives 1 run black.yaml grey.yaml --update -j 2
says '1 passed, 1 failed' 'cannot suit both'
vidsim_gives 2 run grey.yaml --out .
says 'overwrite the golden'
vidsim_gives 2 decode none.wav -o grey/both.png --golden ./grey/../grey/both.png
says 'overwrite the golden'
vidsim_gives 2 run --junit grey.yaml black.yaml
says 'that of a scenario'

mkfifo pipe.png
scenario pipe.yaml 'connect: {dec.VIN1A: {image: pipe.png, standard: pal}}'
vidsim_gives 2 run pipe.yaml
says 'must be a file'

# A full disk fails each kind of file.
mkdir -p out/full golden
for step in 'capture: {from: dec.VD1, save: a.png}' 'capture: {from: dec.VD1, save: a.y4m}' \
    'record: {from: dec.VD1, for: 1us, save: a.bin}' 'record: {from: dec.IRQ, for: 1us, save: a.vcd}' \
    'record: {from: dec.AOUT, for: 1ms, save: a.wav}'; do
    name=${step##*save: }
    ln -s /dev/full "out/full/${name%\}}"
    scenario full.yaml 'write: {dec.OE: 1}' "$step"
    vidsim_gives 2 run full.yaml
    says 'cannot write' 'No space left'
done

# The old golden stays when the new one has no room.
echo old >golden/a.png
scenario update.yaml 'connect: {dec.VIN1A: {pattern: zoneplate, standard: pal}}' \
    'write: {dec.OE: 1}' 'capture: {from: dec.VD1, golden: golden/a.png}'
(
    ulimit -f 8
    vidsim_gives 2 run update.yaml --update
)
says 'cannot write golden/a.png'
same "$(ls -A golden) $(cat golden/a.png)" 'a.png old'

# A writer that is stopped half-way leaves no file.
for signal in TERM KILL; do
    "$VIDSIM" gen --pattern black --standard pal --for 20s -o golden/b.wav &
    until [[ $(readlink /proc/$!/fd/*) == *golden/* ]]; do
        kill -0 $! || die "gen ended before it could be stopped"
        sleep 0.01
    done
    kill -$signal $!
    ! wait $! || die "a stopped run has status 0"
    same "$(ls golden)" a.png
done
