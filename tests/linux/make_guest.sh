#!/bin/bash
# make_guest.sh FOLDER SCRIPT leaves there a kernel, and an initrd that runs the script.
# The kernel is Debian's, unpacked into the folder and never installed.
set -euo pipefail
shopt -s inherit_errexit

folder=$1
root=$folder/root
MODULES=(mc videodev videobuf2-common videobuf2-v4l2 videobuf2-memops videobuf2-dma-sg tw68
    virtio_ring virtio virtio_pci_legacy_dev virtio_pci_modern_dev virtio_pci virtio_blk)

fetch_kernel() {
    local package
    if ! package=$(apt-cache depends linux-image-amd64 2>/dev/null | grep -om1 'linux-image-[0-9][^ ]*') ||
        ! (cd "$folder" && apt-get -qq download "$package" 2>fetch.log); then
        echo "Cannot fetch Debian's linux-image-amd64. Try again after: apt-get update" >&2
        exit 2
    fi
    dpkg-deb --fsys-tarfile "$folder"/linux-image-*.deb |
        tar -x -C "$folder/package" --wildcards './boot/vmlinuz-*' '*/drivers/media/*' \
            '*/drivers/virtio/*' '*/drivers/block/*'
    rm "$folder"/linux-image-*.deb
    cp "$folder"/package/boot/vmlinuz-* "$folder/kernel"
}

add_program() {
    local path library
    path=$(command -v "$1")
    cp "$path" "$root/bin/"
    for library in $(ldd "$path" 2>/dev/null | grep -o '/[^ ]*' || true); do
        cp --parents -L "$library" "$root"
    done
}

mkdir -p "$folder/package"
[[ -f $folder/kernel ]] || fetch_kernel

rm -rf "$root"
mkdir -p "$root"/{bin,dev,proc,sys,modules,results}
for program in busybox v4l2-ctl v4l2-compliance; do
    add_program $program
done
# The number gives the order of loading. A kernel may have some of them built in.
for i in "${!MODULES[@]}"; do
    find "$folder/package" -name "${MODULES[i]}.ko*" -exec cp {} "$root/modules/$((10 + i)).ko" \;
done
cp "$(dirname "$0")/init.sh" "$root/init"
cp "$2" "$root/script"
(cd "$root" && find . | busybox cpio -o -H newc 2>/dev/null) >"$folder/initrd"
