/*
 * The path from VD or the pattern generator to SDO.
 *
 * Words come in by fixed chunks. Each line is completed once it is whole, and waits in a ring for
 * the serialiser, which runs a little more than the longest line behind.
 */
#ifndef MODELS_TW6872_TRANSMITTER_H
#define MODELS_TW6872_TRANSMITTER_H

#include "models/common/chip.h"
#include "models/tw6872/anc_fifos.h"
#include "models/tw6872/embedder.h"
#include "models/tw6872/framer.h"
#include "models/tw6872/line_checks.h"
#include "models/tw6872/mode.h"
#include "models/tw6872/serialiser.h"
#include "models/tw6872/vc2_link.h"

#define TX_RING_WORDS 16384

struct transmitter {
    struct register_page *page;
    struct connection vd;
    model_time vd_since;

    struct tx_mode mode;
    model_time epoch;    /* of both of the mode's clocks */
    int64_t vd_at_epoch; /* the index of its word */
    int64_t fed;
    model_time chunk_due;
    int64_t sent;

    struct tx_line made; /* by the pattern generator */
    struct framer framer;
    struct tx_line carrier; /* of VC-2 */

    struct anc_fifos fifos;
    struct embedder embedder;
    struct crc_tables tables;
    struct line_checks checks;
    uint32_t ring[TX_RING_WORDS];
    int64_t queued;
    struct scrambler scrambler;
    struct serialiser serialiser;
    struct vc2_link vc2;
};

/* Without ticks if nothing is connected. Another chip's port runs at 27 MHz. */
struct rate transmitter_vd_clock(const struct transmitter *tx);

void transmitter_start(struct transmitter *tx, const struct tx_mode *mode, model_time now);

/* Takes the chunk that is due. Send up to that time first. */
void transmitter_feed(struct transmitter *tx);

/* `inverted` listen to SDOb. */
void transmitter_send(struct transmitter *tx, model_time time, struct output_sink *sinks,
                      struct output_sink *inverted);

#endif
