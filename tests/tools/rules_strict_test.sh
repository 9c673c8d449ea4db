#!/bin/bash
# A rule that a scenario's last step breaks fails it under --strict alone, and names the field.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"

# breaks RULE FIELD BOARD STEPS...
breaks() {
    {
        printf 'vidsim: 1\n%b\nsteps:\n' "$3"
        printf '  - %s\n' "${@:4}"
    } >rule.yaml
    vidsim_gives 0 run rule.yaml
    says "$1"
    vidsim_gives 1 run --strict rule.yaml
    says "$1" "$2"
    vidsim_gives 0 run --strict --allow "$1" rule.yaml
}

breaks vshp-without-comb VSHP 'chips: {dec: {type: tw2867}}' 'write: {dec.0x83: 0xC4, dec.0xAF: 3}'
breaks crop-past-line-end HDELAY 'chips: {dec: {type: tw2867}}' 'write: {dec.CH1.HDELAY: 200}'
breaks aoffcore-left-clear AOFFCORE 'chips: {dec: {type: tw2868}}' 'write: {dec.0xDB: 0xC1}'
breaks ndmode-forbidden-pair NDMODE 'chips: {dec: {type: ak8859vn}}' 'write: {dec.0x03: 0x30}'
breaks write-too-soon-after-pdn PDN 'chips: {dec: {type: ak8859vn}}\ninputs: {dec.PDN: 0}' \
    'write: {dec.PDN: 1}' 'wait: 9ms' 'write: {dec.0x05: 0}'
breaks mode-change-without-reset FORMAT 'chips: {tx: {type: tw6872}}' \
    'write: {tx.0x010: 0}' 'wait: 10ms' 'write: {tx.0x010: 0x10}'
breaks i2c-too-fast SCL 'chips: {dec: {type: ak8859vn}}\ni2c: 1MHz' 'read: dec.0x21'

scenario stored.yaml 'write: {dec.VD1_DS: 1}'
vidsim_gives 0 run --strict stored.yaml
says stored-field VD1_DS
