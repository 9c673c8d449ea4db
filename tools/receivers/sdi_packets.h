/* Finds a line's ancillary packets, checks them, and takes the first two audio channels out. */
#ifndef TOOLS_RECEIVERS_SDI_PACKETS_H
#define TOOLS_RECEIVERS_SDI_PACKETS_H

#include "tools/receivers/link_report.h"
#include "tools/receivers/sdi_deserialiser.h"

#include <stdio.h>

struct sdi_packets {
    FILE *listing; /* or null */
    bool keeps_sound;
    int32_t *samples; /* in pairs, with the top bit of each highest; the owner frees them */
    size_t frames;
    size_t room;
    int32_t left;
    uint32_t vc2_id; /* the payload ID that says what VC-2 the raster carries; 0 if none has */
};

void sdi_read_packets(struct sdi_packets *packets, const struct sdi_line *line, int number,
                      struct link_report *report);

#endif
