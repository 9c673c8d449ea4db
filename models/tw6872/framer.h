/* Cuts a stream of words into lines at its timing codes, and numbers them by FORMAT's raster. */
#ifndef MODELS_TW6872_FRAMER_H
#define MODELS_TW6872_FRAMER_H

#include "models/tw6872/raster.h"

struct framer {
    const struct tx_raster *raster;
    struct tx_line line;
    bool has_eav;
    bool is_done;      /* `line` is whole */
    uint32_t next_eav; /* its last word, if that ended the line */

    /* As measured, for saying what does not fit. */
    int last_length;
    int last_width;
    uint32_t last_blank; /* the word before SAV */
    bool has_seen_edge;
    bool miscounts; /* F or V last changed on another line than in FORMAT */
};

void framer_start(struct framer *framer, const struct tx_raster *raster, bool is_hd);

/* Takes words until a line is whole, and returns how many. The next call begins a new line. */
int framer_take(struct framer *framer, const uint32_t *words, int count);

#endif
