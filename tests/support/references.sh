#!/bin/bash
# Makes, in the folder given, the signals and pictures that this project did not write.
# A test whose reference could not be made reports itself skipped.
set -euo pipefail
mkdir -p "$1"
cd "$1"

# Eight bars from 75 % white to black, drawn by ffmpeg.
make_clip() {
    local bar='trunc(8*X/W)'
    ffmpeg -v error -y -f lavfi -i "color=size=768x576:rate=25,format=gbrp,
        geq=r='191*lt(mod($bar,4),2)':g='191*lt($bar,4)':b='191*not(mod($bar,2))'" \
        -t 0.72 -c:v ffv1 -pix_fmt bgr0 bars.mkv
}

# make_waveform NAME HACKTV-OPTIONS...
make_waveform() {
    [[ ! -f hacktv-$1.wav ]] || return 0
    [[ -f bars.mkv ]] || make_clip
    hacktv "${@:2}" -s 27000000 -G 1.0 -o "file:$1.s16" -t int16 ffmpeg:bars.mkv 2>hacktv.log
    ffmpeg -v error -y -f s16le -ar 27000000 -i "$1.s16" -c:a copy "new-$1.wav"
    mv "new-$1.wav" "hacktv-$1.wav"
    rm "$1.s16"
}

# Prints one file of a Debian package. The package is not installed, as it needs many others.
packaged_file() {
    if [[ -f $2 ]]; then
        cat "$2"
    else
        apt-get -qq download "$1" >&2 &&
            dpkg-deb --fsys-tarfile "$1"_*.deb | tar -xO ".$2" &&
            rm "$1"_*.deb
    fi
}

# make_photograph NAME FFMPEG-INPUT-OPTIONS...
make_photograph() {
    for height in 480 576; do
        ffmpeg -v error -y "${@:2}" -vf "scale=720:$height:flags=lanczos" -pix_fmt rgb24 \
            "$1-$height.png"
    done
}

command -v ffmpeg >/dev/null || exit 0

if command -v hacktv >/dev/null; then
    for mode in pal ntsc secam; do
        make_waveform $mode -m $mode
    done
    make_waveform pal-wss-acp -m pal --wss 16:9 --acp
    make_waveform ntsc-acp -m ntsc --acp
fi

python=/usr/lib/python3/dist-packages
if [[ ! -f astronaut-576.png ]] &&
    packaged_file python3-skimage $python/skimage/data/astronaut.png >astronaut.png; then
    make_photograph astronaut -i astronaut.png
fi
if [[ ! -f face-576.png ]] &&
    packaged_file python3-scipy $python/scipy/misc/face.dat | bunzip2 >face.rgb; then
    make_photograph face -f rawvideo -pix_fmt rgb24 -s 1024x768 -i face.rgb
fi
