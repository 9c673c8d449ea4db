#!/bin/bash
# Runs what the manual shows, a page at a time, with an installed copy.
#
# A block whose first line is a comment with a file name becomes that file. Any other YAML is run as
# a scenario, and any shell block as it is, less the lines with ./run, which CI runs itself. Blocks
# in other languages only illustrate.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"
skip_without ffmpeg
skip_without hacktv
PATH=$PATH:/usr/sbin
skip_without i2cdetect

cmake --install "$(dirname "$VIDSIM")" --prefix installed >/dev/null
PKG_CONFIG_PATH=$PWD/$(dirname "$(find installed -name vidsim.pc)")
export PATH=$PWD/installed/bin:$PATH CMAKE_PREFIX_PATH=$PWD/installed PKG_CONFIG_PATH
blocks=0

# The files that the pages take a reader to have.
make_given_files() {
    local bars=(gen --pattern bars75 --standard pal --for 100ms)
    vidsim_gives 0 "${bars[@]}" -o camera.wav
    vidsim_gives 0 "${bars[@]}" --rate 40MHz -o fast.wav
    vidsim_gives 0 "${bars[@]}" --rate 28.636364MHz -o slow.wav
    ffmpeg -v error -i fast.wav -af asetrate=40000 cxadc.flac
    ffmpeg -v error -i slow.wav -f u8 tape.u8
    ffmpeg -v error -i camera.wav -af 'pan=stereo|c1=0.5*c0' scope.wav
    printf '%s\n' 'vidsim: 1' 'chips: {tx: {type: tw6872}}' 'steps:' \
        '- write: {tx.FORMAT: 1, tx.RATE: 1, tx.VC2ENABLE: 1, tx.PATGEN: 1, tx.PATGENEN: 1}' \
        '- capture: {from: tx.SDO, save: picture.vc2}' >given.yaml
    vidsim_gives 0 run given.yaml --out ..
}
mkdir given
(cd given && make_given_files)

# take LANGUAGE TEXT
take() {
    local named='^(#|/\*|//) ([A-Za-z0-9_-]+\.[a-z]+)( \*/)?'$'\n'
    if [[ $2 =~ $named ]]; then
        printf '%s' "$2" >"${BASH_REMATCH[2]}"
    elif [[ $1 == yaml ]]; then
        printf '%s' "$2" >shown.yaml
        vidsim_gives 0 run shown.yaml --strict
    elif [[ $1 == sh ]]; then
        bash -e -c "$(sed '/^\.\/run /d; s|^build/||' <<<"$2")" >said 2>&1 </dev/null ||
            die "$2 fails: $(cat said)"
    else
        return 0
    fi
    blocks=$((blocks + 1))
}

follow() {
    local line language='' text='' is_inside=false
    while IFS= read -r line; do
        if [[ $line != '```'* ]]; then
            text+=$line$'\n'
        elif $is_inside; then
            take "$language" "$text"
            is_inside=false
        else
            language=${line#'```'} text='' is_inside=true
        fi
    done <"$1"
}

check_links() {
    local link
    while read -r link; do
        [[ -e $(dirname "$1")/$link ]] || die "$1 links to $link, which is not there"
    done < <(grep -o '](\([^)#]*\)' "$1" | cut -c 3-)
}

for page in "$PROJECT/README.md" "$PROJECT"/docs/*.md; do
    echo "$page"
    check_links "$page"
    mkdir "$(basename "$page")"
    cd "$(basename "$page")"
    ln ../given/* .
    follow "$page"
    cd ..
done
((blocks > 10)) || die "only $blocks blocks were found"
