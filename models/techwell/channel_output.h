/*
 * Times a channel's decoded lines onto the crystal's clock, as full and as CIF BT.656 streams.
 *
 * The source's lines are rarely a whole number of clocks long, so output lines stretch and shrink
 * to keep pace. A line is written a line ahead of the ports.
 */
#ifndef MODELS_TECHWELL_CHANNEL_OUTPUT_H
#define MODELS_TECHWELL_CHANNEL_OUTPUT_H

#include "models/common/bt656_formatter.h"
#include "models/techwell/decoder_settings.h"
#include "models/techwell/registers.h"

#define TW_LINE_HISTORY 64

/* When a line is on the port, in ticks, for the timing pins. */
struct tw_line_record {
    int64_t eav;
    int64_t active; /* its first byte after SAV */
    int64_t end;
    int64_t sync; /* where the input's sync edge lies, as far ahead of the picture as HDELAY says */
    struct line_position position;
    enum line_kind kind;
};

struct tw_channel_output {
    struct bt656_stream full;
    struct bt656_stream cif; /* a byte to every second tick */
    bool wants_cif;
    struct tw_line_record lines[TW_LINE_HISTORY];
    int64_t line_count;
};

struct tw_line_context {
    const struct register_page *registers;
    const struct decoder_settings *settings;
    const struct decoder_status *status;
    int id;
    int64_t now;
    int64_t next_due; /* the streams must be written at least this far */
};

void tw_output_restart(struct tw_channel_output *output, int64_t tick);
void tw_output_line(struct tw_channel_output *output, const struct decoded_line *line,
                    const struct tw_line_context *context);

/* The line that is on the port at `tick`, or null. */
const struct tw_line_record *tw_output_line_at(const struct tw_channel_output *output,
                                               int64_t tick);

#endif
