/* Sources for logic pins. Each is a small device on the board, with pins of its own. */
#ifndef TOOLS_SOURCES_LOGIC_SOURCES_H
#define TOOLS_SOURCES_LOGIC_SOURCES_H

#include "models/board.h"
#include "tools/sources/source.h"

/* A square wave that starts low. Null if the board is full. */
struct chip *square_wave_add(struct board *board, int64_t hz, struct board_pin to);

enum serial_side { SIDE_BOTH, SIDE_LEFT, SIDE_RIGHT };

struct serial_options {
    int64_t frame_hz; /* when the transmitter makes the clocks */
    bool is_dsp;
    int bits;
    enum audio_coding coding;
    enum serial_side side;

    /* Stereo of up to 24 bits, laid out as the chip's registers ask unless `bits` is given. */
    bool is_studio;
};

/*
 * A host's I2S or DSP transmitter on a serial data input. It follows that input's clock and sync
 * pins, and also drives them unless something is wired there already; a chip that is master
 * overrides it. `sound` stays the caller's, with 1 V as full scale. Null if the board is full.
 */
struct chip *serial_transmitter_add(struct board *board, struct source *sound,
                                    const struct serial_options *options, struct board_pin to);

#endif
