# shellcheck shell=dash
# Runs in the guest. The driver fails some of these; docs/linux.md goes through them.
v4l2-compliance -d 0 -s >compliance.txt 2>&1 || true
grep -E 'fail:|FAIL|^Total' compliance.txt
