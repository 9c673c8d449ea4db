/* The rules that only the TW2867's datasheet has. */
#include "models/techwell/rules.h"

#include "models/techwell/registers.h"
#include "models/tw2867/registers.h"
#include "models/tw2867/tw2867.h"

static bool inputs_are_unnumbered(const struct rule_view *view)
{
    bool is_in_order = rule_get(view, &TW2867_AIMANU) && rule_get(view, &TW2867_A5NUM) == TW_GROUP;
    for (int i = 0; i < TW_GROUP; i++) {
        const struct placed_field number = {&TW2867_ANUM, 0, i};
        is_in_order = is_in_order && placed_field_value(view->chip, number, NULL) == (unsigned)i;
    }
    return !is_in_order;
}

static const struct rule rules[] = {
    {"afs384-without-input-order", "AFS384 needs AIMANU = 1, and A1NUM to A5NUM set to 0 to 4",
     RULE_ON_SETTINGS, &TW_AFS384, .codes = CODE(1), .is_broken = inputs_are_unnumbered,
     .with = {&TW2867_AIMANU}},
    RESERVED_VALUES(TW2867_CHMD, CODE(3)),
    RESERVED_VALUES(TW2867_CLKPO_DEL, TW_UNLISTED_DELAYS),
    RESERVED_VALUES(TW2867_CLKNO_DEL, TW_UNLISTED_DELAYS),
    NORMAL_OPERATION(TW2867_AIGAINTEST),
    NORMAL_OPERATION(TW2867_AINSWTEST),
};

const struct rule_set tw2867_rules = {RULES(rules), .shared = &tw286x_rules};
