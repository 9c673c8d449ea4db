#!/bin/bash
# The JSON Schema takes what vidsim takes, by the judgement of python-jsonschema.
# shellcheck source=../support/check.sh
source "$(dirname "$0")/../support/check.sh"
skip_without jq
python=/usr/bin/python3
$python -c 'import jsonschema, yaml' 2>/dev/null || skip_without python3-jsonschema
schema=$PROJECT/docs/scenario.schema.json

# Prints the files that it refuses.
refused() {
    $python -c '
import json, jsonschema, sys, yaml
schema = json.load(open(sys.argv[1], encoding="utf-8"))
jsonschema.Draft7Validator.check_schema(schema)
for path in sys.argv[2:]:
    if not jsonschema.Draft7Validator(schema).is_valid(yaml.safe_load(open(path, "rb"))):
        print(path)' "$schema" "$@"
}

mapfile -t files < <(find "$PROJECT/scenarios" "$PROJECT/examples" -name '*.yaml')
same "$(refused "${files[@]}")" ''

count=0
for step in 'wait: 10' 'wiat: 1ms' 'write: {OE: 1}' 'write: {dec.OE: high}' 'record: {from: dec.VD1}' \
    'expect: {dec.OE: 1, withn: 1ms}' 'connect: {dec.VIN1A: {pattern: bars, standard: pal}}' \
    'fault: {nak: dec, reset: dec}' '{wait: 1ms, read: dec.OE}'; do
    scenario "wrong-$((++count)).yaml" "$step"
    vidsim_gives 2 run "wrong-$count.yaml"
done
same "$(refused wrong-*.yaml | wc -l)" $count

# For a word that is like none of them, vidsim lists its choices. The schema must have each.
# has_choices JQ-PATH STEP
has_choices() {
    scenario odd.yaml "$2"
    sed -i "${3:-}" odd.yaml
    vidsim_gives 2 run odd.yaml
    says 'choose from'
    same "$(comm -23 <(sed 's/.*choose from //; s/, /\n/g' said | sort) \
        <(jq -r "$1 | .enum // (.properties | keys) | .[]" "$schema" | sort) | xargs)" ''
}
odd=qqqqqqqqqqqq
source=.definitions.described_source
has_choices . 'wait: 1ms' "\$a$odd: 1"
has_choices .definitions.chip.properties.type 'wait: 1ms' "s/tw2867/$odd/"
has_choices .definitions.step "$odd: 1"
has_choices .definitions.capture "capture: {$odd: 1}"
has_choices .definitions.fault "fault: {$odd: 1}"
has_choices .definitions.fault "fault: {corrupt: dec, $odd: 1}"
has_choices $source "connect: {dec.VIN1A: {pattern: ramp, $odd: 1}}"
has_choices $source "connect: {dec.ADATP: {file: a.wav, $odd: 1}}"
has_choices $source.properties.pattern "connect: {dec.VIN1A: {pattern: $odd, standard: pal}}"
has_choices $source.properties.standard "connect: {dec.VIN1A: {pattern: ramp, standard: $odd}}"
has_choices $source.properties.format "connect: {dec.VD: {pattern: ramp, format: $odd}}" s/tw2867/tw6872/
