/* The rules that only the TW2868's datasheet has. */
#include "models/techwell/rules.h"

#include "models/techwell/tw286x.h"
#include "models/tw2868/registers.h"
#include "models/tw2868/tw2868.h"

enum { XTIMD_PLL = 3 };

/* A cascade has two chips, whose playback inputs are the first and the third. */
#define ABSENT_PLAYBACK (CODE(17) | CODE(19))

static bool has_sound_connected(const struct tw286x *core)
{
    bool is_connected = core->audio.pins[TW_ACLKR].changed_at != 0;
    for (int i = 0; i < TW_MAX_GROUPS * TW_GROUP_AUDIO; i++) {
        const struct tw_audio_input *const input =
            &core->audio.inputs[i / TW_GROUP_AUDIO][i % TW_GROUP_AUDIO];
        is_connected = is_connected || input->pin.source != NULL;
    }
    return is_connected;
}

/* The noise is in the sound, so it cannot harm a board that has none. */
static bool uses_audio(const struct rule_view *view)
{
    return rule_get(view, &TW_AADCEN) && !rule_get(view, &TW_A_ADC_PWDN) &&
           (view->was_written || has_sound_connected((const struct tw286x *)view->chip));
}

static bool xtimd_misfits_pll(const struct rule_view *view)
{
    return (view->value == XTIMD_PLL) == (rule_get(view, &TW_PLL_PD) != 0);
}

static const struct rule rules[] = {
    {"aoffcore-left-clear", "set AOFFCORE when the chip is initialised, or its sound may be noisy",
     RULE_ON_SETTINGS, &TW2868_AOFFCORE, .codes = CODE(0), .is_broken = uses_audio,
     .with = {&TW_ACLKRMASTER, &TW_R_MULTCH, &TW_AFMD, &TW_ACKI, &TW_MIX_OUTSEL, &TW_AIGAIN},
     .judges_reset_values = true},
    {"xtimd-does-not-fit-pll", "XTIMD must be 3 while the PLL runs, and 0 to 2 while PLL_PD is 1",
     RULE_ON_SETTINGS, &TW_XTIMD, .is_broken = xtimd_misfits_pll, .with = {&TW_PLL_PD}},
    {"decosc-without-pll", "DECOSC must be 0 while PLL_PD is 1", RULE_ON_SETTINGS, &TW_DECOSC,
     .codes = CODE(1), .when = &TW_PLL_PD},
    RESERVED_VALUES(TW2868_YBW, CODE(0) | CODE(1)),
    RESERVED_VALUES(TW2868_O1SEL, CODES_FROM(TW_MAX_CHANNELS)),
    RESERVED_VALUES(TW2868_O2SEL, CODES_FROM(TW_MAX_CHANNELS)),
    RESERVED_VALUES(TW2868_O3SEL, CODES_FROM(TW_MAX_CHANNELS)),
    RESERVED_VALUES(TW2868_O4SEL, CODES_FROM(TW_MAX_CHANNELS)),
    RESERVED_VALUES(TW_RM_PBSEL, CODE(1) | CODE(3)),
    RESERVED_VALUES(TW_MIX_OUTSEL, ABSENT_PLAYBACK),
    RESERVED_VALUES(TW_I2SO_RSEL, ABSENT_PLAYBACK),
    RESERVED_VALUES(TW_I2SO_LSEL, ABSENT_PLAYBACK),
    NORMAL_OPERATION(TW2868_PLLCKOUT),
    NORMAL_OPERATION(TW2868_ADACTEST),
    NORMAL_OPERATION(TW2868_AINTPOFF),
    NORMAL_OPERATION(TW2868_ATHROUGH),
    NORMAL_OPERATION(TW2868_ASYNSERIAL),
};

const struct rule_set tw2868_rules = {RULES(rules), .shared = &tw286x_rules};
