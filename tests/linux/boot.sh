#!/bin/bash
# boot.sh VIDSIM FOLDER SCRIPT [QEMU-OPTIONS...] runs the script in a guest with no network, on the
# card of examples/linux.yaml. What it saves ends up in FOLDER/results.
set -euo pipefail
here=$(dirname "$0")
folder=$2

"$here/make_guest.sh" "$folder" "$3"
rm -rf "$folder/results" "$folder/disk"
mkdir "$folder/results"
truncate -s 64M "$folder/disk"
timeout 900 "$1" qemu "$here/../../examples/linux.yaml" -- qemu-system-x86_64 -m 512M \
    -nodefaults -nic none -display none -serial stdio -no-reboot \
    -drive "file=$folder/disk,format=raw,if=virtio" -kernel "$folder/kernel" -initrd "$folder/initrd" \
    -append "console=ttyS0 quiet panic=-1" "${@:4}" </dev/null
tar -xf "$folder/disk" -C "$folder/results"
[[ -f $folder/results/finished ]] || {
    echo "The guest did not finish $3" >&2
    exit 1
}
