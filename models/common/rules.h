/*
 * What a datasheet demands of a driver, as data. Each chip has a table of rules, and
 * rule_checker.h holds a board's accesses against them.
 */
#ifndef MODELS_COMMON_RULES_H
#define MODELS_COMMON_RULES_H

#include "models/common/model_time.h"
#include "models/common/observer.h"
#include "models/common/registers.h"

#define RULE_MAX_WITH 6

enum rule_kind {
    RULE_ON_WRITE,    /* each write that reaches `field`, or any write if there is no field */
    RULE_ON_ACCESS,   /* each read and write */
    RULE_ON_SETTINGS, /* what the fields hold, once a driver has written one and left them so */
    RULE_ON_RESET,    /* each pulse on `pin`, which must last `shortest` */
    RULE_ON_BUS,
};

/* What a rule's own test gets to see. */
struct rule_view {
    const struct rule *rule;
    struct chip *chip;
    int page;
    int instance;
    unsigned value; /* of the rule's field; for a write, what is being written */
    unsigned reset;
    bool was_written; /* any of the rule's fields, since reset */

    /* Null for settings. A write has not happened yet. */
    const struct register_access *access;
    void *memory; /* see struct rule_set */
};

/*
 * A rule holds for each instance of its field. It is broken if all of its conditions are met, of
 * those that it has. Rows may share a name, which users allow it by, so a name never changes.
 */
struct rule {
    const char *name;
    const char *text;
    enum rule_kind kind;
    const struct field_spec *field;

    /* The conditions. */
    uint32_t codes;                  /* the field has one of these values */
    const struct field_spec *when;   /* is not 0 */
    const struct field_spec *unless; /* is 0 */
    bool (*is_broken)(const struct rule_view *view);

    /* Further fields that a driver can break or mend it by. */
    const struct field_spec *with[RULE_MAX_WITH];
    bool judges_reset_values; /* at the end of the run, even if none of the fields was written */

    const char *pin;
    model_time shortest;
};

#define RULE_CODES 32
#define CODE(value) (UINT32_C(1) << (value))
#define CODES_FROM(value) (UINT32_MAX << (value))

#define RESERVED_VALUE_NAME                                                                        \
    "reserved-value", "the datasheet reserves or forbids this value, or gives it no meaning"
#define RESERVED_VALUES(id, values)                                                                \
    {                                                                                              \
        RESERVED_VALUE_NAME, RULE_ON_WRITE, &(id), .codes = (values)                               \
    }

/* Only where the datasheet says what the field must be. "Test purpose" alone is no demand. */
#define NORMAL_OPERATION(id)                                                                       \
    {                                                                                              \
        "test-mode", "in normal operation this field must keep its reset value", RULE_ON_WRITE,    \
            &(id), .is_broken = rule_leaves_reset_value                                            \
    }

struct rule_set {
    const struct rule *rules;
    size_t count;
    const struct rule_set *shared; /* those of the chip's family, or null */

    /* For rules about order: zeroed at each reset, and told of each write once it is judged. */
    size_t memory_size;
    void (*note_write)(const struct rule_view *view);
};

#define RULES(table) .rules = (table), .count = sizeof(table) / sizeof *(table)

/* The shared rules follow the chip's own. Null past the last, or for a null set. */
const struct rule *rule_set_at(const struct rule_set *set, size_t index);

/* One instance of a field on one chip. */
struct placed_field {
    const struct field_spec *spec;
    int page;
    int instance;
};

/* The instance of `field` that goes with the view's: its channel's, its page's, or the only one. */
struct placed_field rule_place(const struct rule_view *view, const struct field_spec *field);

bool access_reaches(const struct register_access *access, struct placed_field field);

/* With the bytes of `write` laid over it, unless that is null. */
unsigned placed_field_value(struct chip *chip, struct placed_field field,
                            const struct register_access *write);

/* What a field holds now, and what the view's write asks it to hold. */
unsigned rule_get(const struct rule_view *view, const struct field_spec *field);
unsigned rule_written(const struct rule_view *view, const struct field_spec *field);

bool rule_is_broken(const struct rule_view *view);
bool rule_leaves_reset_value(const struct rule_view *view);

#endif
