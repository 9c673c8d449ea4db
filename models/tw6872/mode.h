/* What the registers and the input's clock make of the transmitter. */
#ifndef MODELS_TW6872_MODE_H
#define MODELS_TW6872_MODE_H

#include "models/common/model_time.h"
#include "models/tw6872/registers.h"

enum tx_kind { TX_OFF, TX_SDI, TX_VC2, TX_RAW, TX_PRBS, TX_ALTERNATING };
enum tx_source { FROM_NOTHING, FROM_VD, FROM_PATTERN };
enum tx_pll { TXPLL, IFPLL, INPLL, PLLS };

/* A change of any of this restarts the transmitter. */
struct tx_mode {
    enum tx_kind kind;
    enum tx_source source;
    int format;
    bool is_prbs7;
    bool is_wide;      /* two words of ten bits to each clock */
    struct rate input; /* at which words are taken */
    struct rate output;
};

/* `vd` is the clock that comes with VD; it has no ticks if nothing is connected. */
bool tx_pll_can_lock(const struct register_page *page, enum tx_pll pll, struct rate vd);
struct tx_mode tx_mode_of(const struct register_page *page, struct rate vd, bool is_locked);
bool tx_modes_are_equal(const struct tx_mode *a, const struct tx_mode *b);

/* Without ticks if the clock is off. */
struct rate tx_clko_rate(const struct register_page *page, struct rate vd, int64_t xti_hz,
                         bool is_locked);

#endif
