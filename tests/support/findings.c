#include "support/findings.h"

long rig_times_found(struct rig *rig, const char *name)
{
    struct findings *const findings = rig->session->findings;
    long count = 0;
    findings_update(findings, true);
    for (size_t i = 0; i < findings_count(findings); i++) {
        const struct finding *const finding = findings_at(findings, i);
        count += strcmp(finding->name, name) == 0 ? finding->count : 0;
    }
    return count;
}

void assert_offences(struct rig *rig, const char *names)
{
    struct findings *const findings = rig->session->findings;
    struct error found = {""};
    struct error accesses = {""};
    findings_update(findings, true);
    for (size_t i = 0; i < findings_count(findings); i++) {
        const struct finding *const finding = findings_at(findings, i);
        if (!finding->is_limit) {
            error_append(&found, "%s%s", found.text[0] != '\0' ? " " : "", finding->name);
            error_append(&accesses, "\n  %s", finding->access);
        }
    }
    if (strcmp(found.text, names) != 0) {
        fail_msg("on {%s}, expected '%s' and found '%s'%s", rig->chips, names, found.text,
                 accesses.text);
    }
}
