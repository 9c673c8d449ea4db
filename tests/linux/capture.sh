# shellcheck shell=dash
# Runs in the guest, on the card of examples/linux.yaml.

# grab DEVICE FILE WIDTH HEIGHT FORMAT FRAMES-TO-SKIP. Those give the decoder time to settle.
grab() {
    v4l2-ctl -d "$1" --set-fmt-video "width=$3,height=$4,pixelformat=$5,field=interlaced" \
        --stream-mmap --stream-skip "$6" --stream-count 1 --stream-to "$2" 2>/dev/null
}

ls /dev/video* >devices.txt
for device in 0 1 2 3; do
    v4l2-ctl -d $device --set-standard "$([ $((device % 2)) = 0 ] && echo pal || echo ntsc)" \
        --set-ctrl brightness=0 >/dev/null
done

echo "Four streams at once"
grab 0 pal.yuyv 720 576 YUYV 16 &
grab 1 ntsc.bgr4 720 480 BGR4 20 &
grab 2 pal-cif.bgr4 352 288 BGR4 16 &
grab 3 ntsc-cif.yuyv 320 240 YUYV 20 &
wait

echo "Brightness and inputs"
v4l2-ctl -d 0 --get-input >connected.txt
v4l2-ctl -d 0 --set-ctrl brightness=20
grab 0 bright.yuyv 720 576 YUYV 0
v4l2-ctl -d 0 --set-ctrl brightness=0 --set-input 1 >/dev/null
grab 0 white.yuyv 720 576 YUYV 8
v4l2-ctl -d 0 --set-input 2 >/dev/null
grab 0 unplugged.yuyv 720 576 YUYV 1
v4l2-ctl -d 0 --get-input >unplugged.txt
