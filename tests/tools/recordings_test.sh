#!/bin/bash
# Recordings as other programs write them, in `vidsim decode` and in scenarios.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"
skip_without ffmpeg

# Four frames, after which PAL repeats itself.
vidsim_gives 0 gen --pattern bars75 --standard pal --rate 17734475 --for 160ms -o clean.wav
vidsim_gives 0 decode clean.wav -o clean.png
same "$(cat said)" 'clean.png: PAL, 720x576'
ffmpeg -v error -i clean.wav -f s16le clean.s16

# from RATE FFMPEG-OUTPUT-OPTIONS...
from() {
    ffmpeg -v error -y -f s16le -ar "$1" -i clean.s16 "${@:2}"
}

# FLAC through a pipe has no length. Its rate is in kHz, and four times the subcarrier is meant.
from 17734 -f flac - | vidsim_gives 0 decode - --golden clean.png
says 'standard input' '17.734475 MHz is assumed' --rate
from 17734475 -c:a pcm_s24le -rf64 always -f wav - | vidsim_gives 0 decode - --golden clean.png

# Ten-bit codes, upside down, on the second channel, and broken off.
from 17734 -af 'aeval=0|(800-700*val(0))/32768:c=stereo' codes.flac
truncate -s $(($(wc -c <codes.flac) * 9 / 10)) codes.flac
vidsim_gives 2 decode codes.flac -o x.png
says '2 channels' '--channel 2'
vidsim_gives 0 decode codes.flac --channel 2 --golden clean.png --psnr 45
says 'cut off' 'inverted polarity'

# on_pin SOURCE STEPS...
on_pin() {
    scenario pin.yaml "connect: {dec.VIN1A: {$1}}" "${@:2}"
}
on_pin 'file: codes.flac, channel: 2' 'expect: {dec.CH1.VLOCK: 1, within: 100ms}'
vidsim_gives 1 run pin.yaml
says 'pin.yaml:4:' 'MHz is assumed' 'polarity: inverted' 'level: auto'
on_pin 'file: codes.flac, channel: 2, level: auto, loop: true, rate: 17734475' \
    'write: {dec.OE: 1, dec.CH1.VDELAY: 0x17}' 'wait: 400ms' \
    'capture: {from: dec.VD1, golden: clean.png, psnr: 30dB}'
vidsim_gives 0 run pin.yaml
! grep -q assumed said || die "a rate was assumed in place of the one given"
on_pin 'file: "-", rate: 17734475, format: u8' 'expect: {dec.CH1.VLOCK: 1, within: 150ms}'
from 17734475 -f u8 - | vidsim_gives 0 run pin.yaml

# Two frames and a little, from the middle of a picture. SECAM needs both to keep its colours apart.
vidsim_gives 0 gen --pattern bars75 --standard secam --rate 13.5MHz --for 240ms -o secam.wav
vidsim_gives 0 decode secam.wav -o secam.png
ffmpeg -v error -ss 0.147 -t 0.083 -i secam.wav short.wav
vidsim_gives 0 decode short.wav --golden secam.png --psnr 45
says SECAM

# Each mistake is named, with what mends it.
ffmpeg -v error -f lavfi -i sine=r=48000:d=1 -ac 2 music.wav
vidsim_gives 2 decode music.wav -o x.png
says 'looks like audio' --rate
on_pin 'file: music.wav, channel: 1'
vidsim_gives 2 run pin.yaml
says 'pin.yaml:4:' 'looks like audio' 'rate: '
vidsim_gives 2 decode clean.s16 --rate 17734475 --format u16 -o x.png
says '--format s16'
vidsim_gives 2 decode clean.s16 --rate 17734475 --format u8 -o x.png
says '16 bits' '--format s16'
vidsim_gives 0 gen --pattern bars75 --standard pal --snr 50dB --for 40ms -o noisy.wav
ffmpeg -v error -i noisy.wav -f s16be swapped.s16
"$VIDSIM" decode swapped.s16 --rate 27MHz -o y.png >said 2>&1 || true
says big-endian
on_pin 'file: short.wav' 'wait: 100ms' 'expect: {dec.CH1.VDLOSS: 0}'
vidsim_gives 1 run pin.yaml
says 'dec.VIN1A ended at 83.000 ms'
vidsim_gives 1 decode clean.s16 --rate 27MHz -o x.png
says '--rate 17.734MHz'
vidsim_gives 2 decode clean.s16 --rate 17734 -o x.png
says '--rate 17.734MHz'
head -c 1000000 clean.s16 | vidsim_gives 2 decode - --rate 17734475 --format s16 -o x.png
says 'less than a frame'
vidsim_gives 2 decode - -o x.png <clean.s16
says 'rate and format'
[[ ! -e x.png ]] || die "a picture came from a mistake"
