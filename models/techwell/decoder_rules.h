/* The rules of the decoder that all three Techwell chips have. Each chip names its own fields. */
#ifndef MODELS_TECHWELL_DECODER_RULES_H
#define MODELS_TECHWELL_DECODER_RULES_H

#include "decoder_dsp/decoder.h"
#include "models/common/rules.h"

#define TW_LINE_CROP_NAME                                                                          \
    "crop-past-line-end", "HDELAY + HACTIVE must be less than the pixels in a line: 858 at 60 Hz " \
                          "and 864 at 50 Hz, or with square pixels 780 and 944"
#define TW_FIELD_CROP_NAME                                                                         \
    "crop-past-field-end", "VDELAY + VACTIVE must be less than the lines in a field: 262.5 at 60 " \
                           "Hz and 312.5 at 50 Hz"
#define TW_SCALE_NAME "scale-enlarges", "the scaler only reduces, so a scale starts at 0x100"
#define TW_PIXEL_CLOCK_NAME                                                                        \
    "fc27-does-not-fit-clock", "FC27 = 1 needs a 27 MHz system clock, and square pixels need "     \
                               "24.54 MHz at 60 Hz or 29.5 MHz at 50 Hz"

/* `prefix` is that of the chip's field IDs. */
#define TW_DECODER_RULES(prefix)                                                                   \
    RESERVED_VALUES(prefix##FRM, CODE(1)), RESERVED_VALUES(prefix##CLMD, CODE(3)),                 \
        RESERVED_VALUES(prefix##PSP, CODE(3)),                                                     \
        {TW_SCALE_NAME, RULE_ON_SETTINGS, &prefix##HSCALE, .is_broken = tw_scale_enlarges},        \
        {TW_SCALE_NAME, RULE_ON_SETTINGS, &prefix##VSCALE, .is_broken = tw_scale_enlarges},        \
    {                                                                                              \
        "idcntl-without-select",                                                                   \
            "IDCNTL takes two writes to change banks: IDX with the low six bits 0, then the "      \
            "value",                                                                               \
            RULE_ON_WRITE, &prefix##IDX, .is_broken = tw_skips_bank_select                         \
    }

/* The raster that a crop has to fit: the larger one, until a standard is forced or detected. */
const struct raster *tw_raster_to_fit(const struct decoder_status *status,
                                      const struct decoder_settings *settings, bool fc27);

bool tw_crop_passes_line(const struct raster *raster, unsigned hdelay, unsigned hactive);
bool tw_crop_passes_field(const struct raster *raster, unsigned vdelay, unsigned vactive);
bool tw_clock_fits_fc27(int64_t hz, bool fc27);

bool tw_scale_enlarges(const struct rule_view *view);
bool tw_skips_bank_select(const struct rule_view *view);

#endif
