# shellcheck shell=bash
# Makes the benchmark's signals and scenarios in the current folder. Signals are made only once.

# A little noise keeps the loops moving as a camera does. The lengths loop without a seam.
# make_cameras NAME STANDARD RATE LENGTH
make_cameras() {
    local channel
    for channel in {1..8}; do
        [[ -f $1-$channel.wav ]] ||
            "$VIDSIM" gen --image "$(photograph "$channel")" --standard "$2" --rate "$3" --for "$4" \
                --snr 46dB --seed "$channel" -o "$1-$channel.wav" >/dev/null
    done
}

photograph() {
    local names=(face astronaut)
    echo "$REFERENCES/${names[$1 % 2]}-576.png"
}

# Prints eight channels that run for so many milliseconds, and then each give a frame in colour.
# eight_channels MILLISECONDS SOURCE, in which # stands for the channel
eight_channels() {
    local channel
    printf 'vidsim: 1\nchips: {dec: {type: tw2868}}\ninputs:\n'
    for channel in {1..8}; do
        echo "  dec.VIN$channel: ${2//#/$channel}"
    done
    echo "steps:"
    echo "  - write: {dec.OE: 1, dec.CHID_MD: 1}"
    echo "  - wait: $1ms"
    for channel in {1..8}; do
        echo "  - expect: {dec.CH$channel.VLOCK: 1, dec.CH$channel.SLOCK: 1}"
        echo "  - capture: {from: dec.VD$(((channel + 1) / 2)), channel: $channel, save: $channel.y4m}"
    done
}

# make_camera_scenario NAME STANDARD RATE LENGTH
make_camera_scenario() {
    make_cameras "$@"
    eight_channels 1500 "{file: $1-#.wav, loop: true}" >"$1.yaml"
}

make_generator_scenario() {
    local channel
    for channel in {1..8}; do
        cp "$(photograph "$channel")" "photograph-$channel.png"
    done
    eight_channels 1500 "{image: photograph-#.png, standard: pal}" >generator.yaml
}

make_hacktv_clip() {
    [[ -f photograph.mkv ]] ||
        ffmpeg -v error -loop 1 -framerate 25 -i "$(photograph 1)" -t 2 -c:v ffv1 photograph.mkv
}

# make_noisy_clip NAME SIZE RATE FRAMES
make_noisy_clip() {
    [[ -f $1.y4m ]] ||
        ffmpeg -v error -loop 1 -framerate "$3" -i "$(photograph 1)" -frames:v "$4" -strict -1 \
            -vf "scale=$2,format=yuv422p,noise=alls=12:allf=t,format=yuv422p10le" "$1.y4m"
}

# transmitter CLIP FORMAT REGISTERS TIME
transmitter() {
    cat <<END
vidsim: 1
chips: {tx: {type: tw6872}}
inputs:
  tx.VD: {file: $1.y4m, format: $2}
steps:
  - write: {$3}
  - record: {from: tx.SDO, for: $4, save: wire.bin}
END
}

make_register_scenario() {
    cat >registers.yaml <<'END'
vidsim: 1
chips: {dec: {type: tw2868}}
steps:
  - expect: {dec.0xFF: 0xD8}
  - write: {dec.OE: 1, dec.CH1.BRIGHT: 0x10, dec.CH8.CONTRAST: 0x70}
  - expect: {dec.CH1.BRIGHT: 0x10, dec.CH8.CONTRAST: 0x70}
END
}
