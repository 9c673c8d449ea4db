#!/bin/bash
# The TW6872's VC-2 against ffmpeg's decoder, and its PSNR on photographs.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"
skip_without ffmpeg

raw() {
    ffmpeg -v error "$@" -fps_mode passthrough -f rawvideo -pix_fmt yuv422p10le -
}

# ffmpeg refuses coded fields, so each of the two sequence headers becomes one for frames of
# 1920x540. It grows from 18 bytes to 23, and the offsets that point across it follow.
# as_frames FILE THIRD-BYTE
as_frames() {
    local size=$((($(stat -c %s "$1") - 13) / 2)) start
    for start in 0 $size; do
        printf 'BBCD\0\0\0\0\x17'
        bytes_of "$1" $((start + 9)) 4
        printf '\x78\x02%b\xD5\x00\x06\x00\xA8\xC0\x40' "$2"
        bytes_of "$1" $((start + 18)) 9
        printf '\0\0\0\x17'
        bytes_of "$1" $((start + 31)) $((size - 31))
    done
    tail -c 13 "$1"
}

# bytes_of FILE FIRST COUNT
bytes_of() {
    dd if="$1" iflag=skip_bytes,count_bytes skip="$2" count="$3" bs=64K status=none
}

# compress NAME FORMAT FFMPEG-INPUT-OPTIONS... leaves the luma PSNR in `psnr`.
compress() {
    local -A codes=([720p59.94]=0 [720p50]=1 [1080p29.97]=6 [1080p25]=7)
    local kind code=${codes[$2]} size=1280:720 decoded=(-f dirac -i out/tx/a.vc2)
    [[ $2 == 720* ]] || size=1920:1080 decoded=(-f dirac -i frames.vc2 -vf weave=first_field=top)

    ffmpeg -v error -y "${@:3}" -vf "scale=$size:flags=lanczos" -frames:v $frames -pix_fmt yuv422p10le \
        -strict -1 in.y4m
    for kind in vc2 y4m; do
        cat >tx.yaml <<END
vidsim: 1
chips: {tx: {type: tw6872}}
inputs: {tx.VD: {file: in.y4m, format: $2}}
steps:
  - write: {tx.0x010: [$((code << 4 | 2)), 1]}
  - capture: {from: tx.SDO, frames: $frames, save: a.$kind}
END
        vidsim_gives 0 run tx.yaml
    done
    [[ $2 == 720* ]] || as_frames out/tx/a.vc2 "\\x5$((code % 2))" >frames.vc2
    raw "${decoded[@]}" >theirs.yuv
    [[ -s theirs.yuv ]] || die "ffmpeg decodes nothing of $1 in $2"
    raw -i out/tx/a.y4m | cmp - theirs.yuv || die "ffmpeg decodes $1 in $2 to other samples"
    psnr=$(ffmpeg -i in.y4m -i out/tx/a.y4m -lavfi '[0]setpts=0[a];[1]setpts=0[b];[a][b]psnr' \
        -f null - 2>&1 | sed -n 's/.*PSNR y:\([0-9.]*\).*/\1/p')
    printf '%s in %s: %.1f dB\n' "$1" "$2" "$psnr"
}

# Blocks end in other places from one picture to the next.
frames=3
compress motion 720p50 -f lavfi -i 'testsrc2=1280x720,noise=alls=8:allf=t' >/dev/null
same "$(stat -c %s theirs.yuv)" $((frames * 1280 * 720 * 4))

frames=1
sample='4+1015*random(0)'
compress noise 720p59.94 -f lavfi -i "nullsrc=1280x720,format=yuv422p10le,geq=$sample:$sample:$sample"
# The headers, one picture's slices and the end.
same "$(stat -c %s out/tx/a.vc2)" $((18 + 24 + 349920 + 13))
# Flat grey would give 10.9 dB.
((${psnr%.*} >= 13)) || die "noise does not survive"

references=$(dirname "$VIDSIM")/references
for file in face.rgb astronaut.png; do
    [[ -s $references/$file ]] || {
        echo "skipped: there is no $references/$file"
        exit 77
    }
done
for format in 720p59.94 720p50 1080p29.97 1080p25; do
    compress face $format -f rawvideo -pix_fmt rgb24 -s 1024x768 -i "$references/face.rgb"
    ((${psnr%.*} >= 45)) || die "the face in $format gives $psnr dB"
done
compress astronaut 720p59.94 -i "$references/astronaut.png"
((${psnr%.*} >= 45)) || die "the astronaut gives $psnr dB"
