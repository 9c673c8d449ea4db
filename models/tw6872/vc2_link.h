/* Collects HD frames for the VC-2 encoder, and carries its pictures in an SD raster. */
#ifndef MODELS_TW6872_VC2_LINK_H
#define MODELS_TW6872_VC2_LINK_H

#include "models/tw6872/packets.h"
#include "models/tw6872/vc2_encoder.h"

/* A 720-line frame is one picture, and a 1080-line frame two: its even and its odd rows. */
struct vc2_frame {
    uint8_t pictures[2][VC2_MOST_BYTES];
    bool is_valid;
};

struct vc2_link {
    int format;
    int rows;   /* in `store`, from the top */
    int number; /* of the next SD line */
    uint32_t store[1920 * 1080];
    struct vc2_encoder encoder;
    struct vc2_frame coded;
    struct vc2_frame sending;
};

bool vc2_takes_format(int format);
bool vc2_is_625(int format);

/* The SD raster starts in step with the input, which is at line `input_number`. */
void vc2_link_start(struct vc2_link *link, int format, int input_number);
void vc2_link_take(struct vc2_link *link, const struct tx_line *line);
void vc2_link_next_line(struct vc2_link *link, struct tx_line *line);

/* On the lines that have it, the payload ID that tells a receiver what the raster carries. */
void vc2_put_payload_id(const struct vc2_link *link, struct anc_space *hanc);

#endif
