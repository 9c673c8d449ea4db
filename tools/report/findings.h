/* What a driver did against the datasheets' rules, and where it met a limit of the models. */
#ifndef TOOLS_REPORT_FINDINGS_H
#define TOOLS_REPORT_FINDINGS_H

#include "models/board.h"
#include "tools/common/error.h"

struct finding {
    const char *name; /* stable, like "vshp-without-comb" */
    bool is_limit;    /* of the model, and no fault of the driver */
    bool is_allowed;
    const char *chip;   /* its name on the board, or "i2c" */
    model_time time;    /* of the first */
    const char *access; /* like "write dec.CH1.VSHP = 3 (0x09 = 0x31)" */
    const char *rule;
    long count;
};

static inline bool finding_is_offence(const struct finding *finding)
{
    return !finding->is_limit && !finding->is_allowed;
}

/* Appends the access, the rule and the name. */
static inline void finding_describe(const struct finding *finding, struct error *text)
{
    error_append(text, "%s: %s [%s]", finding->access, finding->rule, finding->name);
}

struct findings;

/* The board must not be used after findings_destroy(). Destroying a null is harmless. */
struct findings *findings_create(struct board *board);
void findings_destroy(struct findings *findings);

/* May come at any time. The name is copied. */
void findings_add_chip(struct findings *findings, struct chip *chip, const char *name);

/* The rate of the host's SCL, which the board itself does not know. */
void findings_set_i2c_clock(struct findings *findings, int64_t hz);

/* Whether any finding can have that name. If not, the error suggests a spelling. */
bool findings_knows(const char *name, struct error *error);

/* Marks the findings of that name, past and future. */
void findings_allow(struct findings *findings, const char *name);

/* Judges the settings that have stood long enough by the board's time; all of them if final. */
void findings_update(struct findings *findings, bool is_final);

/* In order of arrival. A finding lasts as long as the list, and a repeat only raises its count. */
size_t findings_count(const struct findings *findings);
const struct finding *findings_at(const struct findings *findings, size_t index);

#endif
