/* Names the register behind a silent or wrong output. */
#include "models/tw6872/core.h"

enum { LINE_OF_1080P24 = 2750 };

static const char *why_unlocked(const struct tw6872 *core)
{
    static const struct {
        const struct field_spec *field;
        const char *cause;
    } switches[] = {
        {&TX_PLL_RESET, "a PLL is not locked: PLL_RESET is not 0"},
        {&TX_INPLL_PD, "INPLL is not locked: INPLL_PD is 1"},
        {&TX_IFPLL_PD, "IFPLL is not locked: bit 2 of ANATOP_TRIM0 powers it down"},
        {&TX_TXPLL_PD, "TXPLL is not locked: bit 3 of ANATOP_TRIM0 powers it down"},
    };
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        if (tx_get(&core->page, switches[i].field) != 0) {
            return switches[i].cause;
        }
    }
    if (core->locks_at[INPLL] == NEVER) {
        return "INPLL is not locked: INPLL_REFSEL is 1, but no clock comes with VD";
    }
    return core->locks_at[IFPLL] == NEVER
               ? "IFPLL is not locked: IFPLL_REFSEL is 3, or it is 2 and no clock comes with VD"
               : "the PLLs have not locked yet; wait for PLL_LOCK to read 7";
}

static const char *why_off(const struct tw6872 *core)
{
    const struct register_page *const page = &core->page;
    if (core->chip.in_reset) {
        return "RSTB is low";
    }
    if (!tw6872_is_locked(core, core->chip.now)) {
        return why_unlocked(core);
    }
    if (tx_get(page, &TX_TXRST) || tx_get(page, &TX_SDITX_PD)) {
        return tx_get(page, &TX_TXRST) ? "TXRST is 1" : "SDITX_PD is 1";
    }
    return "RATE has the reserved value 3";
}

static const char *why_no_source(const struct register_page *page)
{
    if (tx_get(page, &TX_VC2ENABLE) && !vc2_takes_format(tx_get(page, &TX_FORMAT))) {
        return "VC2ENABLE is 1, but FORMAT is not 720p50, 720p59.94, 1080p25 or 1080p29.97";
    }
    if (tx_get(page, &TX_VC2ENABLE) && tx_get(page, &TX_VC2RST)) {
        return "VC2RST is 1";
    }
    if (tx_get(page, &TX_PIXRST) && (tx_get(page, &TX_PATGEN) || tx_get(page, &TX_ASIEN))) {
        return "PIXRST is 1";
    }
    if (tx_get(page, &TX_ASIEN)) {
        return "ASIEN is 1, but nothing is connected to VD";
    }
    return tx_get(page, &TX_PATGEN) ? "PATGEN is 1, but PATGENEN is 0"
                                    : "nothing is connected to VD, and PATGEN is 0";
}

static const char *why_misfit(const struct transmitter *tx)
{
    const struct tx_raster *const raster = tx->framer.raster;
    const struct framer *const framer = &tx->framer;
    const int slack = tx_raster_is_hd(raster) ? 0 : 5;
    const int length = tx->mode.format == FORMAT_1080P25 && framer->last_length == LINE_OF_1080P24
                           ? raster->length
                           : framer->last_length;
    if (tx->mode.kind == TX_VC2 && tx->mode.is_wide) {
        return "VC2ENABLE is 1, but RATE is not 1";
    }
    if (tx->mode.source == FROM_VD && !rates_are_equal(transmitter_vd_clock(tx), tx->mode.input)) {
        return tx->mode.kind == TX_VC2 ? "FORMAT does not fit the clock of VD: VC-2 needs 74.25 "
                                         "MHz at 25 or 50 Hz, and 74.25/1.001 MHz otherwise"
                                       : "RATE (or VDCLKSEL) does not fit the clock of VD: 1 is "
                                         "for 27 MHz, 0 for 74.25 and 2 for 148.5";
    }
    if (tx->mode.kind == TX_RAW) {
        return NULL;
    }
    if (tx->mode.format >= FORMATS ||
        (tx->mode.kind == TX_SDI &&
         (tx->mode.input.ticks != raster->hz && tx->mode.input.ticks != raster->hz * 1000LL))) {
        return "FORMAT does not fit RATE";
    }
    if (framer->last_length == 0) {
        return "VD has no timing codes; see SWAP, and whether its source is enabled";
    }
    const bool fits = length >= raster->length - slack && length <= raster->length + slack &&
                      (slack > 0 || framer->last_width == raster->active) && !framer->miscounts;
    if (!fits) {
        return "FORMAT does not fit the raster on VD";
    }
    return slack == 0 && framer->last_blank == (BLANK_Y << STREAM_C | BLANK_C)
               ? "SWAP does not fit the wiring of VD: luma and chroma have traded places"
               : NULL;
}

static const char *why_no_audio(const struct tw6872 *core)
{
    const struct register_page *const page = &core->page;
    const struct audio_sources *const audio = &core->audio;
    const bool is_hd = core->tx.mode.is_wide;
    const bool is_internal = tx_get(page, &TX_AUDSRC) || tx_get(page, &TX_I2SMASTER) ||
                             (tx_get(page, &TX_AUD_PATSEL) && tx_get(page, &TX_ACLKSEL));
    if (!embedder_is_on(page, is_hd)) {
        return is_hd ? "AUDEN is 1, but AUDHDMODE is 0" : "AUDEN is 1, but AUDSDMODE is 0";
    }
    if (is_hd != (tx_get(page, &TX_AUD_DID0) < 0xF0)) {
        return "AUD_DID does not fit the link: group 1 is 0x2FF in SD and 0x2E7 in HD";
    }
    if (tx_get(page, &TX_AUDSRC) && !audio->adcs_run) {
        return "AUDSRC is 1, but ADC_RST_CLK or ADCCLKEN is 0";
    }
    if (is_internal && (rate_ticks(audio->rate, SECOND) + 5) / 10 != 4800) {
        return "the internal audio clock is not at 48 kHz; set AFAUTO and AFMD, or ACKI";
    }
    return !is_internal && core->tx.embedder.put == 0
               ? "no audio clock comes on ACLK and WCLK; see ACLKSEL and I2SMASTER"
               : NULL;
}

const char *tw6872_explain(const struct chip *chip, const struct pin_spec *pin)
{
    const struct tw6872 *const core = (const struct tw6872 *)chip;
    const struct tx_mode *const mode = &core->tx.mode;
    const char *cause = NULL;
    if (pin->kind != PIN_SERIAL_OUT) {
        return NULL;
    }
    if (mode->kind == TX_OFF) {
        return why_off(core);
    }
    if (mode->kind != TX_PRBS && mode->kind != TX_ALTERNATING) {
        cause = mode->source == FROM_NOTHING ? why_no_source(&core->page) : why_misfit(&core->tx);
    }
    if (cause == NULL && (mode->kind == TX_SDI || mode->kind == TX_VC2) &&
        tx_get(&core->page, &TX_AUDEN)) {
        cause = why_no_audio(core);
    }
    return cause;
}
