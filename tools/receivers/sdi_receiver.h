/* An SDI receiver. It is given the cable's bits and their rate, and nothing else. */
#ifndef TOOLS_RECEIVERS_SDI_RECEIVER_H
#define TOOLS_RECEIVERS_SDI_RECEIVER_H

#include "models/common/signals.h"
#include "tools/receivers/raw_checks.h"
#include "tools/receivers/sdi_checks.h"
#include "tools/receivers/sdi_frames.h"
#include "tools/receivers/sdi_packets.h"

struct sdi_receiver {
    struct sdi_deserialiser deserialiser;
    struct output_sink sink;
    int64_t words_per_second;
    struct link_report report;
    struct raw_checks raw;
    struct sdi_checks checks;
    struct sdi_packets packets;
    struct sdi_weaver weaver;
    struct frame frame; /* the last whole one, until it is taken */
    char format[32];    /* such as 1080p29.97; empty until there has been a frame */
};

struct sdi_receiver *sdi_receiver_create(void) __attribute__((returns_nonnull));
void sdi_receiver_destroy(struct sdi_receiver *receiver);

#endif
