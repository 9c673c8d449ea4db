/* The rules of the TW6872's datasheet. */
#include "models/common/rules.h"

#include "models/tw6872/core.h"
#include "models/tw6872/tw6872.h"

/* A mode is in use once the driver has set it and then left the chip alone for this long. */
#define MODE_PAUSE (10 * MILLISECOND)

/* After a soft reset the driver may take longer to come back with the new mode. */
#define RESET_PAUSE (100 * MILLISECOND)

enum { IFPLL_FROM_VD = 2, LARGEST_INDEX = 0xFFF, HZ_OF_3G = 148500000 };

#define MODE_FIELDS 4
static const struct field_spec *const mode_fields[MODE_FIELDS] = {&TX_FORMAT, &TX_RATE,
                                                                  &TX_VC2ENABLE, &TX_ASIEN};

/* Tells the first set-up after a reset from a change of the mode that it made. */
struct mode_history {
    bool has_changed[MODE_FIELDS];
    bool is_set;
    model_time in_use_from; /* 0 until the driver touches the mode or a soft reset */
};

static const struct tw6872 *core_of(const struct rule_view *view)
{
    return (const struct tw6872 *)view->chip;
}

static bool is_in_soft_reset(const struct rule_view *view,
                             unsigned (*get)(const struct rule_view *, const struct field_spec *))
{
    return get(view, &TX_TXRST) || get(view, &TX_VC2RST) || get(view, &TX_PIXRST);
}

static bool changes(const struct rule_view *view, const struct field_spec *field)
{
    return rule_written(view, field) != rule_get(view, field);
}

static void note_write(const struct rule_view *view)
{
    struct mode_history *const history = view->memory;
    const bool was_in_reset = is_in_soft_reset(view, rule_get);
    const model_time now = view->chip->now;
    if (!was_in_reset && is_in_soft_reset(view, rule_written)) {
        *history = (struct mode_history){0};
    }
    bool sets_mode = false;
    for (int i = 0; i < MODE_FIELDS; i++) {
        history->has_changed[i] = history->has_changed[i] || changes(view, mode_fields[i]);
        sets_mode = sets_mode || access_reaches(view->access, rule_place(view, mode_fields[i]));
    }
    const bool starts_set_up = sets_mode && !history->is_set;
    history->is_set = history->is_set || sets_mode;
    if (was_in_reset || starts_set_up || now < history->in_use_from) {
        history->in_use_from = now + (history->is_set ? MODE_PAUSE : RESET_PAUSE);
    }
}

static enum tx_rate rate_needed(const struct rule_view *view)
{
    const struct tx_raster *const raster = tx_raster_of((int)rule_get(view, &TX_FORMAT));
    if (rule_get(view, &TX_ASIEN) || rule_get(view, &TX_VC2ENABLE) || !tx_raster_is_hd(raster)) {
        return RATE_SD;
    }
    return raster->hz == HZ_OF_3G ? RATE_3G : RATE_HD;
}

/* While FORMAT and RATE disagree there is no mode yet, however slow the driver is. */
static bool changes_mode_in_use(const struct rule_view *view)
{
    const struct mode_history *const history = view->memory;
    bool is_in_use = history->in_use_from != 0 && history->in_use_from <= view->chip->now &&
                     rule_get(view, &TX_RATE) == rate_needed(view);
    for (int i = 0; i < MODE_FIELDS; i++) {
        is_in_use = is_in_use || (mode_fields[i] == view->rule->field && history->has_changed[i]);
    }
    return is_in_use && changes(view, view->rule->field) && !is_in_soft_reset(view, rule_get);
}

static bool rate_misfits_format(const struct rule_view *view)
{
    const struct tx_mode *const mode = &core_of(view)->tx.mode;
    const bool has_format = mode->kind == TX_SDI || mode->kind == TX_VC2;
    return (rule_get(view, &TX_ASIEN) || (has_format && mode->format < FORMATS)) &&
           mode->source != FROM_NOTHING && view->value != rate_needed(view);
}

static bool vc2_refuses_format(const struct rule_view *view)
{
    return !vc2_takes_format((int)view->value);
}

static bool vc2_has_wrong_clock(const struct rule_view *view)
{
    const struct transmitter *const tx = &core_of(view)->tx;
    return tx->mode.kind == TX_VC2 && tx->mode.source == FROM_VD &&
           !rates_are_equal(transmitter_vd_clock(tx), tx->mode.input);
}

static bool is_slave_without_clock(const struct rule_view *view)
{
    return (rule_get(view, &TX_INPLL_REFSEL) ||
            rule_get(view, &TX_IFPLL_REFSEL) == IFPLL_FROM_VD) &&
           transmitter_vd_clock(&core_of(view)->tx).ticks == 0;
}

static bool has_long_index(const struct rule_view *view)
{
    return view->access->address > LARGEST_INDEX;
}

#define MODE_FIELD(id)                                                                             \
    {                                                                                              \
        "mode-change-without-reset",                                                               \
            "a change of mode needs a soft reset first: TXRST, VC2RST or PIXRST in SRST_CTRL",     \
            RULE_ON_WRITE, &(id), .is_broken = changes_mode_in_use                                 \
    }

/* The reset value, 0, is the only way to write 128 in seven bits. */
#define DIVIDER(id)                                                                                \
    {                                                                                              \
        "pll-divider-out-of-range", "this divider must be 9 to 128", RULE_ON_WRITE, &(id),         \
            .codes = CODES_FROM(1) & ~CODES_FROM(9)                                                \
    }

static const struct rule rules[] = {
    MODE_FIELD(TX_FORMAT),
    MODE_FIELD(TX_RATE),
    MODE_FIELD(TX_VC2ENABLE),
    MODE_FIELD(TX_ASIEN),
    {"reset-too-short", "RSTB must stay low for 1 us", RULE_ON_RESET, .pin = "RSTB",
     .shortest = MICROSECOND},
    {"index-above-12-bits", "a register's index takes two bytes, and its top four bits must be 0",
     RULE_ON_ACCESS, .is_broken = has_long_index},

    {"rate-does-not-fit-format",
     "RATE must be 1 for SD, VC-2 and ASI, 2 for 1080p at 50 or 60 Hz, and 0 for the rest",
     RULE_ON_SETTINGS, &TX_RATE, .is_broken = rate_misfits_format,
     .with = {&TX_FORMAT, &TX_VC2ENABLE, &TX_ASIEN}},
    {"vc2-format", "VC-2 takes only 720p50, 720p59.94, 1080p25 and 1080p29.97", RULE_ON_SETTINGS,
     &TX_FORMAT, .when = &TX_VC2ENABLE, .is_broken = vc2_refuses_format},
    {"vc2-input-clock",
     "VC-2 needs 74.25 MHz on VD at 25 or 50 Hz, and otherwise 74.25/1.001 MHz: 30 and 60 Hz do "
     "not fit",
     RULE_ON_SETTINGS, &TX_VC2ENABLE, .is_broken = vc2_has_wrong_clock, .with = {&TX_FORMAT}},
    {"pattern-without-vd-clock", "while a PLL follows VD_CLK, the pattern generator needs it too",
     RULE_ON_SETTINGS, &TX_PATGEN, .codes = CODE(1), .is_broken = is_slave_without_clock,
     .with = {&TX_INPLL_REFSEL, &TX_IFPLL_REFSEL}},
    {"audio-not-48khz", "the chip embeds sound only at 48 kHz, so AUDRATE must be 0", RULE_ON_WRITE,
     &TX_AUDRATE, .codes = CODES_FROM(1)},
    DIVIDER(TX_IFPLLM2DIV),
    DIVIDER(TX_IFD),
    DIVIDER(TX_INPLLM1DIV),
    DIVIDER(TX_INPLLP1DIV),
    DIVIDER(TX_INPLLP1DIVVC2),

    RESERVED_VALUES(TX_FORMAT, CODES_FROM(FORMATS)),
    RESERVED_VALUES(TX_RATE, CODE(RATE_RESERVED)),
    RESERVED_VALUES(TX_PATSEL, CODE(3)),
    RESERVED_VALUES(TX_IFPLL_REFSEL, CODE(3)),
    RESERVED_VALUES(TX_WIDTH, CODE(3)),
    RESERVED_VALUES(TX_AFMD, CODES_FROM(5)),
};

const struct rule_set tw6872_rules = {RULES(rules), .memory_size = sizeof(struct mode_history),
                                      .note_write = note_write};
