#!/bin/busybox sh
# shellcheck shell=dash
# The guest's first process. It runs /script in /results, and sends that folder out on the disk.
/bin/busybox --install -s /bin
mount -t devtmpfs dev /dev
mount -t proc proc /proc
mount -t sysfs sys /sys
for module in /modules/*; do
    insmod "$module"
done

cd /results || poweroff -f
sh -e /script && touch finished
dmesg >dmesg.txt
tar -c . >/dev/vda
sync
poweroff -f
