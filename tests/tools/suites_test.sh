#!/bin/bash
# Many scenarios at once, their reports, strictness and traces.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"
skip_without xmllint
skip_without sigrok-cli

xpath() {
    xmllint "${@:3}" --xpath "$2" "$1" 2>/dev/null
}

mkdir -p suite/deep
for name in a b c deep/d deep/e; do
    scenario suite/$name.yaml 'expect: {dec.0xFF: 0xC8}'
done

# Shards part a suite with nothing left over.
for shard in 1/3 2/3 3/3; do
    "$VIDSIM" run suite --shard $shard -j 2
done | sed -n 's/^PASS //p' | sort >sharded
same "$(cat sharded)" "$(find suite -name '*.yaml' | sort)"
vidsim_gives 0 run suite/b.yaml suite/a.yaml --shard 1/2
says 'PASS suite/a.yaml'
vidsim_gives 0 run suite --shard 7/7
says '0 passed, 0 failed'
vidsim_gives 2 run suite --shard 0/3
says 'K/N'

# One that runs for too long fails alone, and so does one that crashes.
scenario suite/long.yaml 'wait: 3000s'
vidsim_gives 1 run suite -j 2 --timeout 3s --junit junit.xml
says '5 passed, 1 failed' 'long.yaml: stopped' --timeout
same "$(xpath junit.xml 'concat(//testsuite/@tests, count(//testcase[error]), //testsuite/@errors)')" 611
"$VIDSIM" run suite/long.yaml suite/a.yaml >said 2>&1 &
until pkill -KILL -P $!; do sleep 0.05; done
wait $! && die "a crash passes"
says 'by a signal' '1 passed, 1 failed'
rm suite/long.yaml

scenario suite/deep.yaml 'record: {from: dec.VD1, for: 1us, save: ./d/port.bin}'
vidsim_gives 2 run suite
says 'deep.yaml:4:' 'the folder of suite/deep/d.yaml'
rm suite/deep.yaml

# What users write stays text.
name='<script>alert("x")</script> & ]]> é'
file=$'suite/<b>\x01\xff.yaml'
cat >"$file" <<END
vidsim: 1
name: '$name'
chips: {<i>: {type: tw2867}}
inputs: {<i>.VIN1A: {pattern: bars75, standard: pal}}
steps:
  - write: {<i>.OE: 1, <i>.CH1.VSF: 1}
  - wait: 100ms
  - capture: {from: <i>.VD1, golden: $PROJECT/golden/tw2867/demo.png}
END
vidsim_gives 1 run suite -j 3 --junit junit.xml --html report.html
same "$(xpath junit.xml 'string(//testcase[failure]/@name)')" "$name"
[[ $(xpath junit.xml 'string(//failure/@message)') == *'the picture differs'* ]] || die "JUnit has no cause"
same "$(xpath report.html 'count(//script | //i | //link | //*[@href] | //*[@src][not(starts-with(@src, "data:"))])' --html)" 0
same "$(xpath report.html 'string(//details[@open]//span)' --html)" "$name"
same "$(xpath report.html 'concat(count(//details), count(//img), count(//polyline))' --html)" 631
[[ $(xpath report.html 'string(//details[@open])' --html) == *stored-field*'write <i>.0xFA'* ]] ||
    die "the page lacks the finding or the bus log"
xpath report.html 'substring-after(//img[@alt="Actual"]/@src, ",")' --html | base64 -d >shown.png
same "$(ffmpeg -v error -i shown.png -f md5 -)" "$(ffmpeg -v error -i out/'<b>'*/demo-actual.png -f md5 -)"

scenario suite/wrong.yaml 'wait: 1'
vidsim_gives 2 run suite --junit junit.xml
same "$(xpath junit.xml 'concat(//testsuite/@errors, //testsuite/@skipped)')" 16
vidsim_gives 2 run suite/a.yaml --html /dev/full

# A broken rule warns once, fails a strict run, and can be allowed. A limit of the model never fails.
scenario rule.yaml 'wait: 1ms' 'send: {address: 0x50, bytes: [0], nak: true}' \
    'send: {address: 0x50, bytes: [0], nak: true}' 'write: {dec.CH1.VSF: 1}'
vidsim_gives 0 run rule.yaml
says 'rule.yaml:5: [1.090 ms] warning:' 'came 2 times' 'rule.yaml:7:' 'limit of the model'
same "$(grep -c warning said)" 1
vidsim_gives 1 run rule.yaml --strict
vidsim_gives 0 run rule.yaml --strict --allow stored-field,8-bit-i2c-address
vidsim_gives 2 run rule.yaml --allow 8-bit-i2c-adress
says 8-bit-i2c-address
echo 'strict: true' >>rule.yaml
vidsim_gives 1 run rule.yaml
echo 'allow: [8-bit-i2c-address]' >>rule.yaml
vidsim_gives 0 run rule.yaml

# sigrok reads the host's transfers from the trace, with a pin between them.
scenario traced.yaml 'write: {dec.0xFB: [0x10, 0x5A]}' 'expect: {dec.0xFE: [0, 0xC8]}' \
    'fault: {nak: dec, byte: 1}' 'send: {address: 0x28, bytes: [7, 8], nak: true}' \
    'send: {address: 0x33, bytes: [], nak: true}'
decoded() {
    sigrok-cli -I vcd -i out/traced/bus.vcd -P i2c:scl=SCL:sda=SDA -A i2c=addr-data |
        sed 's/^i2c-1: //; /^Write$/d; /^Read$/d; s/Address //; s/Data .*: //' | xargs
}
wanted='Start write: 28 ACK FB ACK 10 ACK 5A ACK Stop'
wanted+=' Start write: 28 ACK FE ACK Start repeat read: 28 ACK 00 ACK C8 NACK Stop'
wanted+=' Start write: 28 ACK 07 NACK Stop Start write: 33 NACK Stop'
vidsim_gives 0 run traced.yaml --trace
same "$(decoded)" "$wanted"
echo 'trace: [dec.IRQ]' >>traced.yaml
vidsim_gives 0 run traced.yaml
same "$(decoded)" "$wanted"
same "$(awk '/^#/ { time = $0 } /^[01]a$/ { print time, $0 }' out/traced/bus.vcd | xargs)" '#0 1a #270000 0a'
sed -n 's/^#//p' out/traced/bus.vcd | sort -nc
grep -q 'write dec.0xFB = 0x10  AVDET_MODE: .*IRQENA=0 IRQPOL=1' out/traced/bus.log || die "the log has no fields"
same "$(grep -c -e ' 0xF[BCEF]$' -e '^dec.CH1.BRIGHT 0x01$' out/traced/untouched.txt)" 1

# Each header compiles, and agrees with the datasheet.
for chip in tw2867 tw2868 tw6816 ak8859vn tw6872; do
    "$VIDSIM" regs $chip --header
done >all.c
same "$(awk '$1 == "#define" { print $2 }' all.c | sort | uniq -d)" ''
cat >>all.c <<'END'
_Static_assert(TW2867_OE_ADDR == 0xFA && TW2867_OE_MASK == 0x40 && TW2867_OE_SHIFT == 6, "");
_Static_assert(TW2867_REG_CH2_CONTRAST == 0x12 && TW2867_REG_CH2_CONTRAST_RESET == 0x64, "");
_Static_assert(TW2868_CH5_BRIGHT_PAGE == 1 && TW6872_REG_ADCGAIN == 0x200, "");
END
cc -std=c11 -Wall -Wpedantic -Werror -fsyntax-only all.c
