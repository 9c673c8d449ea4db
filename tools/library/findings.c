/* Findings against the datasheets' rules. A struct vidsim_finding is a struct finding. */
#include "tools/common/units.h"
#include "tools/library/entry.h"

GUARDED static int check_rules(struct findings *findings)
{
    struct error text = {""};
    findings_update(findings, true);
    for (size_t i = 0; i < findings_count(findings); i++) {
        const struct finding *const finding = findings_at(findings, i);
        if (finding_is_offence(finding)) {
            error_append(&text, "%s[%.3f ms] ", text.text[0] != '\0' ? "\n" : "",
                         in_milliseconds(finding->time));
            finding_describe(finding, &text);
        }
    }
    return text.text[0] == '\0' ? 0 : refuse(EIO, "%s", text.text);
}

int vidsim_check_rules(struct vidsim_board *board)
{
    RETURN_ON_BOARD(board, check_rules(session_of(board)->findings));
}

GUARDED static int allow(struct findings *findings, const char *rule)
{
    if (!findings_knows(rule != NULL ? rule : "", last_error())) {
        return -EINVAL;
    }
    findings_allow(findings, rule);
    return 0;
}

int vidsim_allow(struct vidsim_board *board, const char *rule)
{
    RETURN_ON_BOARD(board, allow(session_of(board)->findings, rule));
}

GUARDED static int update(struct findings *findings)
{
    findings_update(findings, false);
    return 0;
}

static int try_to_update(struct vidsim_board *board)
{
    RETURN_ON_BOARD(board, update(session_of(board)->findings));
}

const struct vidsim_finding *vidsim_finding_at(struct vidsim_board *board, size_t index)
{
    if (try_to_update(board) != 0 || index >= findings_count(session_of(board)->findings)) {
        return NULL;
    }
    return (const struct vidsim_finding *)findings_at(session_of(board)->findings, index);
}

static const struct finding *inside(const struct vidsim_finding *finding)
{
    static const struct finding none = {.name = "", .access = "", .rule = ""};
    return finding != NULL ? (const struct finding *)finding : &none;
}

const char *vidsim_finding_name(const struct vidsim_finding *finding)
{
    return inside(finding)->name;
}

const char *vidsim_finding_access(const struct vidsim_finding *finding)
{
    return inside(finding)->access;
}

const char *vidsim_finding_rule(const struct vidsim_finding *finding)
{
    return inside(finding)->rule;
}

int64_t vidsim_finding_time(const struct vidsim_finding *finding)
{
    return inside(finding)->time;
}

long vidsim_finding_count(const struct vidsim_finding *finding)
{
    return inside(finding)->count;
}

int vidsim_finding_is_limit(const struct vidsim_finding *finding)
{
    return inside(finding)->is_limit;
}
