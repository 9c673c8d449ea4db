/* One rule, applied to one instance of its field on one chip. */
#ifndef MODELS_COMMON_RULE_WATCH_H
#define MODELS_COMMON_RULE_WATCH_H

#include "models/common/chip.h"
#include "models/common/rules.h"

#define WATCH_MAX_FIELDS (3 + RULE_MAX_WITH)

/* The field that was written, the rule's own, and the one that it depends on first. */
#define OFFENCE_MAX_FIELDS 3

struct offence {
    const struct rule *rule;
    struct chip *chip;
    const void *source; /* the same for each repeat, and for nothing else on the chip */
    model_time time;
    long count;

    struct register_access access; /* of size 0 if there was none */
    struct placed_field fields[OFFENCE_MAX_FIELDS];
    unsigned values[OFFENCE_MAX_FIELDS];
    int field_count;

    model_time pulse;    /* for RULE_ON_RESET */
    uint8_t i2c_address; /* for RULE_ON_BUS, with access.is_read */
};

struct rule_watch {
    struct rule_view view;
    struct placed_field fields[WATCH_MAX_FIELDS]; /* the rule's own comes first */
    int field_count;

    /* The last write that reached one of them. */
    struct register_access write;
    model_time written_at;
    int written_field;
    bool awaits_write; /* it has been noted, and has yet to happen */

    /* For settings. */
    bool is_broken;
    bool is_reported;
    model_time broken_since;
    struct offence offence;
};

/* Setting a stored field is no fault, but is found in the same way. */
extern const struct rule stored_field_rule;

/* For each of the chip's rules and stored fields. The caller frees them. Null without memory. */
struct rule_watch *rule_watches_create(struct chip *chip, void *memory, size_t *count);

void rule_watch_reset(struct rule_watch *watch);

/* Call before the write. Returns whether it reaches any of the fields. */
bool rule_watch_note_write(struct rule_watch *watch, const struct register_access *write);

/* `access` is null to judge the settings. */
bool rule_watch_is_broken(struct rule_watch *watch, const struct register_access *access);

/* Blames `access`, or with a null the last write. */
struct offence rule_watch_offence(const struct rule_watch *watch,
                                  const struct register_access *access);

#endif
