/* The rules of the AK8859VN's datasheet. */
#include "models/common/rules.h"

#include "models/ak8859vn/ak8859vn.h"
#include "models/ak8859vn/core.h"

enum { LAST_REGISTER = 0x3F, VCEN_SECAM = 2, VSCF_4_43_MHZ = 3 };

static bool reference_is_unsettled(const struct rule_view *view)
{
    return view->chip->now < ((const struct ak8859vn *)view->chip)->ready_at;
}

static bool is_past_last_register(const struct rule_view *view)
{
    return view->access->address > LAST_REGISTER;
}

static bool sets_new_limits(const struct rule_view *view)
{
    const struct register_access *const write = view->access;
    return write->address == AK_NDPALM.address && write->value != 0 &&
           write->value != view->chip->type->peek(view->chip, 0, write->address);
}

static bool is_secam_off_its_carrier(const struct rule_view *view)
{
    return view->value != VSCF_4_43_MHZ && rule_get(view, &AK_VCEN) == VCEN_SECAM &&
           !rule_get(view, &AK_AUTODET);
}

static bool sends_timing_code(const struct rule_view *view)
{
    return (view->value == 0 || view->value == UINT8_MAX) &&
           rule_get(view, &AK_VBIDEC) == VBIDEC_SLICED && !rule_get(view, &AK_EAVSAVN);
}

#define SLICE_LEVEL(id)                                                                            \
    {                                                                                              \
        "slice-level-is-timing-code", "sliced data of 0x00 or 0xFF would pass for EAV and SAV",    \
            RULE_ON_SETTINGS, &(id), .is_broken = sends_timing_code,                               \
                                     .with = {&AK_VBIDEC, &AK_EAVSAVN},                            \
    }
#define KEPT(id)                                                                                   \
    {                                                                                              \
        "reserved-bits-changed", "what is reserved may only be written with its reset value",      \
            RULE_ON_WRITE, &(id), .is_broken = rule_leaves_reset_value                             \
    }

static const struct rule rules[] = {
    {"write-too-soon-after-pdn", "wait 10 ms after PDN rises: a write before that is lost",
     RULE_ON_WRITE, .is_broken = reference_is_unsettled},
    {"reset-too-short", "PDN must stay low for 500 ns", RULE_ON_RESET, .pin = "PDN",
     .shortest = 500 * NANOSECOND},
    {"write-past-last-register", "no register above 0x3F may be written", RULE_ON_WRITE,
     .is_broken = is_past_last_register},

    {"ndmode-forbidden-pair", "in NDMODE, NDNTSC443 and NDPAL60 must not both be 1",
     RULE_ON_SETTINGS, &AK_NDNTSC443, .codes = CODE(1), .when = &AK_NDPAL60},
    {"ndmode-forbidden-pair", "in NDMODE, ND525L and ND625L must not both be 1", RULE_ON_SETTINGS,
     &AK_ND525L, .codes = CODE(1), .when = &AK_ND625L},
    {"ndmode-while-detecting", "turn AUTODET off, then set NDMODE, then turn AUTODET on",
     RULE_ON_WRITE, .when = &AK_AUTODET, .is_broken = sets_new_limits},
    {"secam-subcarrier", "VSCF must be 3 while VCEN selects SECAM", RULE_ON_SETTINGS, &AK_VSCF,
     .is_broken = is_secam_off_its_carrier, .with = {&AK_VCEN, &AK_AUTODET}},
    SLICE_LEVEL(AK_H),
    SLICE_LEVEL(AK_L),

    RESERVED_VALUES(AK_VCEN, CODE(3)),
    RESERVED_VALUES(AK_VBIL, CODE(4)),
    RESERVED_VALUES(AK_VBIDEC, CODE(3)),
    RESERVED_VALUES(AK_DPAL, CODE(3)),
    RESERVED_VALUES(AK_NSIGMD, CODE(3)),
    RESERVED_VALUES(AK_ACTSTA, CODE(4)),
    RESERVED_VALUES(AK_YCSEP, CODE(3)),
    RESERVED_VALUES(AK_INTPOL, CODE(3)),
    KEPT(AK_RESERVED_00),
    KEPT(AK_RESERVED_01),
    KEPT(AK_RESERVED_01_HI),
    KEPT(AK_RESERVED_03),
    KEPT(AK_RESERVED_06),
    KEPT(AK_RESERVED_08),
    KEPT(AK_RESERVED_09),
    KEPT(AK_RESERVED_0C),
    KEPT(AK_RESERVED_0D),
    KEPT(AK_RESERVED_0E),
    KEPT(AK_RESERVED_0F),
    KEPT(AK_RESERVED_10),
    KEPT(AK_RESERVED_13),
    KEPT(AK_RESERVED_14),
    KEPT(AK_RESERVED_22),
    KEPT(AK_RESERVED_30),
    KEPT(AK_RESERVED_31),
};

const struct rule_set ak8859vn_rules = {RULES(rules)};
