#include "models/tw6872/mode.h"

#include "models/tw6872/raster.h"
#include "models/tw6872/vc2_link.h"

enum ifpll_reference { IFPLL_FROM_XTI, IFPLL_FROM_INPLL, IFPLL_FROM_VD };
enum { SD_HZ = 27000000, HD_HZ = 74250000 };

static bool inpll_can_lock(const struct register_page *page, struct rate vd)
{
    return !tx_get(page, &TX_INPLL_PD) && (tx_get(page, &TX_PLL_RESET) & 2) == 0 &&
           (!tx_get(page, &TX_INPLL_REFSEL) || vd.ticks != 0);
}

static bool ifpll_can_lock(const struct register_page *page, struct rate vd)
{
    const int reference = tx_get(page, &TX_IFPLL_REFSEL);
    return !tx_get(page, &TX_IFPLL_PD) && (tx_get(page, &TX_PLL_RESET) & 1) == 0 &&
           (reference == IFPLL_FROM_XTI ||
            (reference == IFPLL_FROM_INPLL && inpll_can_lock(page, vd)) ||
            (reference == IFPLL_FROM_VD && vd.ticks != 0));
}

bool tx_pll_can_lock(const struct register_page *page, enum tx_pll pll, struct rate vd)
{
    if (pll == INPLL) {
        return inpll_can_lock(page, vd);
    }
    return ifpll_can_lock(page, vd) && (pll == IFPLL || (!tx_get(page, &TX_TXPLL_PD) &&
                                                         (tx_get(page, &TX_PLL_RESET) & 4) == 0));
}

/* HD clocks are divided by 1.001 if that of VD is. SD's never is. */
static struct rate word_clock(const struct register_page *page, enum tx_rate rate, struct rate vd)
{
    const int64_t hz = rate == RATE_3G ? 2 * HD_HZ : HD_HZ;
    if (rate == RATE_SD) {
        return (struct rate){SD_HZ, 1};
    }
    return vd.seconds == 1001 && !tx_get(page, &TX_VDCLKSEL) ? (struct rate){hz * 1000, 1001}
                                                             : (struct rate){hz, 1};
}

static struct rate vc2_input_clock(const struct register_page *page)
{
    return vc2_is_625(tx_get(page, &TX_FORMAT)) ? (struct rate){HD_HZ, 1}
                                                : (struct rate){HD_HZ * 1000LL, 1001};
}

static enum tx_kind kind_of(const struct register_page *page)
{
    if (tx_get(page, &TX_TXRST) || tx_get(page, &TX_SDITX_PD) ||
        tx_get(page, &TX_RATE) == RATE_RESERVED) {
        return TX_OFF;
    }
    if (tx_get(page, &TX_ALT10EN) || tx_get(page, &TX_PRBSEN)) {
        return tx_get(page, &TX_ALT10EN) ? TX_ALTERNATING : TX_PRBS;
    }
    if (tx_get(page, &TX_ASIEN) || tx_get(page, &TX_DATATHRU)) {
        return TX_RAW;
    }
    return tx_get(page, &TX_VC2ENABLE) ? TX_VC2 : TX_SDI;
}

static enum tx_source source_of(const struct register_page *page, enum tx_kind kind, struct rate vd)
{
    const bool is_reset = tx_get(page, &TX_PIXRST);
    if (kind == TX_VC2 &&
        (tx_get(page, &TX_VC2RST) || !vc2_takes_format(tx_get(page, &TX_FORMAT)))) {
        return FROM_NOTHING;
    }
    if (tx_get(page, &TX_PATGEN) && !tx_get(page, &TX_ASIEN)) {
        return tx_get(page, &TX_PATGENEN) && !is_reset ? FROM_PATTERN : FROM_NOTHING;
    }
    return vd.ticks != 0 && !(is_reset && tx_get(page, &TX_ASIEN)) ? FROM_VD : FROM_NOTHING;
}

struct tx_mode tx_mode_of(const struct register_page *page, struct rate vd, bool is_locked)
{
    const enum tx_kind kind = is_locked ? kind_of(page) : TX_OFF;
    enum tx_rate rate = (enum tx_rate)tx_get(page, &TX_RATE);
    if (kind == TX_PRBS) {
        const enum tx_rate fast = rate == RATE_3G ? RATE_3G : RATE_HD;
        rate = tx_get(page, &TX_PRBSRATE) ? RATE_SD : fast;
    }
    const struct rate output = word_clock(page, rate, vd);
    return (struct tx_mode){
        .kind = kind,
        .source = source_of(page, kind, vd),
        .format = tx_get(page, &TX_FORMAT),
        .is_prbs7 = kind == TX_PRBS && tx_get(page, &TX_PRBSPAT),
        .is_wide = rate != RATE_SD,
        .input = kind == TX_VC2 ? vc2_input_clock(page) : output,
        .output = output,
    };
}

bool tx_modes_are_equal(const struct tx_mode *a, const struct tx_mode *b)
{
    return a->kind == b->kind && a->source == b->source && a->format == b->format &&
           a->is_prbs7 == b->is_prbs7 && a->is_wide == b->is_wide &&
           rates_are_equal(a->input, b->input) && rates_are_equal(a->output, b->output);
}

struct rate tx_clko_rate(const struct register_page *page, struct rate vd, int64_t xti_hz,
                         bool is_locked)
{
    const enum tx_rate rate = (enum tx_rate)tx_get(page, &TX_RATE);
    const bool by_ten = tx_get(page, &TX_ISPCLK_DIV10_SEL);
    struct rate clock = word_clock(page, rate, vd);
    if (tx_get(page, &TX_CLKOPD) || (!is_locked && !tx_get(page, &TX_ISPCLK_XTALCLK_SEL))) {
        return (struct rate){0, 1};
    }
    if (tx_get(page, &TX_ISPCLK_XTALCLK_SEL)) {
        return (struct rate){xti_hz, 1};
    }
    if (tx_get(page, &TX_VC2ENABLE)) {
        clock = vc2_input_clock(page);
        clock.ticks = by_ten ? clock.ticks / HD_HZ * SD_HZ : clock.ticks;
    } else if (rate == RATE_SD && !by_ten) {
        clock.ticks /= 2;
    } else if (rate == RATE_HD && by_ten) {
        clock.ticks *= 2;
    }
    return clock;
}
