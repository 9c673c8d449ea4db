/* Writes the levels of pins as a Value Change Dump, in nanoseconds from the first report. */
#ifndef TOOLS_RECEIVERS_VCD_WRITER_H
#define TOOLS_RECEIVERS_VCD_WRITER_H

#include "models/board.h"

#include <stdio.h>

struct vcd_writer {
    struct probe probe;
    FILE *stream;
    model_time start;
    int64_t written_ns; /* negative before the first report */
    int written[PROBE_MAX_PINS];
};

/* `scopes` names the chip of each pin. Put `probe` on the board to start. */
void vcd_begin(struct vcd_writer *writer, FILE *stream, const struct board_pin *pins,
               const char *const *scopes, int count);
void vcd_end(struct vcd_writer *writer, model_time time);

#endif
