#!/bin/bash
# `vidsim qemu` with a stand-in for QEMU. `./run linux` tries the real one.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"

printf 'vidsim: 1\nchips: {cap: {type: tw6816}}\n' >card.yaml
# It notes its arguments and its process, and then does as ACT says. $fd is function 0's socket.
cat >qemu-system-none <<'END'
#!/bin/bash
echo "$*" >arguments
echo $$ >pid
fd=$(grep -o 'fd=[0-9]*,addr=04.0' arguments | tr -dc '0-9,' | cut -d, -f1)
eval "$ACT"
END
chmod +x qemu-system-none

# acts STATUS ACT QEMU-OPTIONS...
acts() {
    ACT=$2 vidsim_gives "$1" qemu card.yaml -- ./qemu-system-none "${@:3}"
}

given() {
    grep -qF -- "$1" arguments || die "'$1' is not in: $(cat arguments)"
}

acts 0 true -m 256 -accel tcg -smp 2
given 'share=on,size=256M'
given '-accel tcg,thread=single -smp 2'
given 'addr=04.0,multifunction=on'
given 'addr=04.7'
acts 7 'exit 7' -m size=1G,slots=2
given 'size=1G -machine'
acts 0 true -M q35,accel=kvm:tcg,usb=off -m slots=2
given 'size=128M'
given '-M q35,usb=off -accel kvm -accel tcg,thread=single'
acts 2 true -M pc,memory-backend=r -object memory-backend-ram,id=r,size=64M
says 'share=on'
acts 137 'kill -9 $$'
says 'signal 9'

# A read of configuration space at 0, and its answer.
# shellcheck disable=SC2016
acts 0 'printf "\3\0\0\0\0\0\0\0\14\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\4\0\0\0" >&$fd; head -c 24 <&$fd >answer'
same "$(od -An -tx8 -w24 answer | xargs)" '0000000000000001 0000000000000008 0000000068101797'

# shellcheck disable=SC2016
acts 2 'echo "not a message at all" >&$fd; exec sleep 60'
says 'proxy protocol'
! kill -0 "$(cat pid)" 2>/dev/null || die "QEMU outlived a broken message"

# shellcheck disable=SC2016
acts 137 'trap "echo ended >fate; exit" TERM; kill -9 $PPID; for _ in {1..200}; do sleep 0.05; done'
for _ in {1..200}; do
    [[ -s fate && -s said ]] || sleep 0.05
done
same "$(cat fate)" ended
says 'QEMU has lost its PCI chips'

echo 'steps: [expect: {cap.fn0.config.BUS_MASTER: 1}]' >>card.yaml
acts 1 true
says 'card.yaml:3:' 'expected 1'

acts 2 true -qtest stdio
vidsim_gives 2 qemu card.yaml -- ./absent
says 'cannot start ./absent'
vidsim_gives 2 qemu card.yaml
says 'then --'
scenario i2c.yaml 'wait: 1ms'
vidsim_gives 2 qemu i2c.yaml -- true
says 'no PCI chip'
