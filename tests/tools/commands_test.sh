#!/bin/bash
# The commands, and the files that they write, as other programs read them.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"
skip_without ffmpeg
skip_without jq

probe() {
    ffprobe -v error -count_frames -of csv=p=0 -show_entries "stream=$2" "$1"
}

vidsim_gives 0 --version
says 'vidsim 0.'
for command in run decode gen regs; do
    vidsim_gives 0 $command --help
    says "usage: vidsim $command"
    vidsim_gives 2 $command
done
vidsim_gives 2 decoed
says "did you mean 'decode'"
vidsim_gives 2 run --updat a.yaml
says "did you mean '--update'"
vidsim_gives 2 run absent.yaml

vidsim_gives 0 regs tw2868 --json
same "$(jq -c '.[] | select(.name == "CH6.CNTRST") | [.page, .address, .reset, .status]' said)" \
    '[1,18,100,"modelled"]'
same "$(jq '[.[] | select(.status == "stored" and .reason == null)] | length' said)" 0

# gen and decode
vidsim_gives 0 gen --pattern bars75 --standard ntsc --for 600ms --rate 40MHz -o 'a b.wav'
same "$(probe 'a b.wav' codec_name,sample_rate,duration_ts)" pcm_s16le,40000000,24000000
vidsim_gives 0 gen --pattern white --standard pal --gain 1.6 --for 5ms -o loud.wav
same "$(probe loud.wav codec_name)" pcm_f32le
vidsim_gives 0 decode 'a b.wav' -o bars.png
says 'NTSC, 720x480'
vidsim_gives 0 decode 'a b.wav' -o bars.y4m --golden bars.png
same "$(probe bars.y4m width,height,pix_fmt,r_frame_rate)" 720,480,yuv422p,30000/1001

# ffmpeg's BT.601 turns the samples into the same RGB, and the yellow bar is 75 % yellow.
ffmpeg -v error -i bars.y4m -vf 'scale=in_color_matrix=bt601:in_h_chr_pos=0:
    flags=bilinear+full_chroma_int+accurate_rnd' -pix_fmt rgb24 theirs.png
vidsim_gives 0 decode 'a b.wav' --golden theirs.png --tolerance 2
vidsim_gives 0 decode 'a b.wav' --chip tw2868 --golden bars.png --psnr 50
read -r red green blue < <(ffmpeg -v error -i bars.png -vf crop=1:1:135:200 -f rawvideo - | od -An -tu1)
((red > 187 && red < 195 && green > 187 && green < 195 && blue < 4)) || die "$red $green $blue"

vidsim_gives 0 decode 'a b.wav' --chip ak8859vn -o ak.png
says 'NTSC, 720x487'
vidsim_gives 0 decode 'a b.wav' --chip tw6816 --golden bars.png --psnr 40
vidsim_gives 2 decode 'a b.wav' --chip 24c02 -o rom.png

# The same signal in other files.
ffmpeg -v error -i 'a b.wav' -f u16le raw.u16 -c:a pcm_f32le float.wav
vidsim_gives 0 decode raw.u16 --rate 40MHz --format u16 --golden bars.png
vidsim_gives 0 decode float.wav --golden bars.png
vidsim_gives 2 decode raw.u16 -o x.png
says 'needs a rate'
vidsim_gives 0 gen --pattern black --standard pal --gain 0 --for 20ms -o silence.wav
vidsim_gives 1 decode silence.wav -o x.png
says 'no video'
[[ ! -e x.png ]] || die "a picture came from no video"

# A file stops where it ends, unless it loops.
vidsim_gives 0 gen --pattern black --standard pal --for 40ms -o short.wav
scenario ends.yaml 'connect: {dec.VIN1A: {file: short.wav}, dec.VIN2A: {file: short.wav, loop: true}}' \
    'wait: 38ms' 'expect: {dec.CH1.VDLOSS: 0}' 'wait: 3ms' 'expect: {dec.CH1.VDLOSS: 1, dec.CH2.VDLOSS: 0}'
vidsim_gives 0 run ends.yaml

# Goldens, and where files go.
mkdir -p suite/sub
blue() {
    scenario suite/sub/blue.yaml "write: {dec.OE: 1, dec.FCS: 1, dec.CCS: $1}" \
        "capture: {from: dec.VD1, golden: blue.png$2}" "${@:3}"
}
blue 1 ''
vidsim_gives 1 run suite
says 'is missing' --update
[[ ! -e suite/sub/blue.png ]] || die "a golden was written without --update"
vidsim_gives 0 run suite --update
blue 1 '' 'capture: {from: dec.VD1, frames: 2, save: f.png}' \
    'capture: {from: dec.VD1, frames: 3, save: f.y4m}' 'record: {from: dec.VD1, for: 1ms, save: f.bin}'
vidsim_gives 0 run suite ends.yaml --out results -j 2
says '2 passed'
same "$(cd results/sub/blue && echo *)" 'f-001.png f-002.png f.bin f.y4m'
same "$(probe results/sub/blue/f.y4m nb_read_frames)" 3
same "$(wc -c <results/sub/blue/f.bin)" 27000
blue 0 ''
vidsim_gives 1 run suite
says '345600 of 345600 pixels differ, by up to 255' out/sub/blue/blue-diff.png
same "$(probe out/sub/blue/blue-actual.png width)" 720
blue 0 ', tolerance: 255'
vidsim_gives 0 run suite
blue 0 ', psnr: 5dB'
vidsim_gives 1 run suite
says 'PSNR is 4.77 dB'

# A picture from elsewhere is not replaced.
cp theirs.png suite/sub/blue.png
blue 0 ', psnr: 40dB'
vidsim_gives 1 run suite --update
cmp theirs.png suite/sub/blue.png

# Below black, RGB is the same and only the checksum can tell.
dark() {
    scenario dark.yaml "write: {dec.OE: 1, dec.CH1.BRIGHT: $1}" 'capture: {from: dec.VD1, golden: dark.png}'
}
dark -2
vidsim_gives 0 run dark.yaml --update
dark -3
vidsim_gives 1 run dark.yaml
says 'YCbCr samples are not'

printf 'vidsim: 1\nchips: {cap: {type: tw6816}}\nsteps: [write: {cap.fn2.0x000: 3}, expect: {mem.0: 1}]' >dma.yaml
vidsim_gives 1 run dma.yaml
says 'cap.fn2: ' 'BUS_MASTER is 0'
