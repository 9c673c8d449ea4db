/* Embeds two channels of audio: to ST 272 in SD, and to ST 299-1 in HD and 3G. */
#ifndef MODELS_TW6872_EMBEDDER_H
#define MODELS_TW6872_EMBEDDER_H

#include "models/common/model_time.h"
#include "models/tw6872/packets.h"
#include "models/tw6872/registers.h"

#define AUDIO_FIFO_SAMPLES 64

struct audio_sample {
    int32_t channels[2]; /* 24 bits */
    model_time time;
};

/* All zeros at reset. */
struct embedder {
    struct audio_sample fifo[AUDIO_FIFO_SAMPLES];
    int64_t put;
    int64_t taken;
    int block_number; /* the last DBN */
    int frames;
    int empty_lines;
    model_time line_starts[2]; /* of the last line and the one before */
};

/* A sample with the bits that AES3 sends along. */
struct aes_sample {
    int32_t channels[2];
    bool z;
    bool c;
};

struct embedder_line {
    struct anc_space *hanc; /* of the Y and the C stream */
    model_time start;
    struct rate clock;
    bool is_barred; /* EDH needs the line */
};

bool embedder_is_on(const struct register_page *page, bool is_hd);
void embedder_take(struct embedder *embedder, struct register_page *page, bool is_hd,
                   struct audio_sample sample);
void embedder_send(struct embedder *embedder, struct register_page *page,
                   const struct embedder_line *line);

void put_sd_audio(struct anc_space *space, uint16_t did, int block_number,
                  const struct aes_sample *samples, int count);

/* `is_late` is ST 299-1's multiplex position flag. */
void put_hd_audio(struct anc_space *space, uint16_t did, int block_number, struct aes_sample sample,
                  int clock, bool is_late);

#endif
