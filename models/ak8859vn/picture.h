/* What the AK8859VN puts between SAV and EAV: picture, vertical-interval data, or a fill. */
#ifndef MODELS_AK8859VN_PICTURE_H
#define MODELS_AK8859VN_PICTURE_H

#include "decoder_dsp/decoder.h"
#include "models/ak8859vn/registers.h"

#define AK_ACTIVE_BYTES 1440

/* A line's place in the standard's frame. */
struct ak_line {
    struct line_position position;
    bool is_625;
    int number; /* from 1 */
};

struct ak_line ak_line_at(struct line_position position, bool is_625);

/* The V bit, and whether the line lies outside the vertical interval that VBIL sets. */
bool ak_line_has_v(const struct ak_line *line, const struct register_page *page);
bool ak_line_is_valid(const struct ak_line *line, const struct register_page *page);

struct ak_overflow {
    bool luma;
    bool chroma;
};

/* Finishes `decoded->bytes` in place. `white` is the level of 100 IRE in its raw line. */
struct ak_overflow ak_finish_line(struct decoded_line *decoded, const struct ak_line *line,
                                  const struct register_page *page, bool has_signal, int white);

#endif
