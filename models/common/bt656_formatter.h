/* Lays decoded lines out as a BT.656 byte stream, a byte to each tick of a fixed clock. */
#ifndef MODELS_COMMON_BT656_FORMATTER_H
#define MODELS_COMMON_BT656_FORMATTER_H

#include <stdbool.h>
#include <stdint.h>

/* Enough for a time-base corrector to run a field's worth of rate error ahead. */
#define BT656_STREAM_SIZE 65536
#define BT656_CODE_BYTES 4

/* Lines change length by two pixels at a time, so that 4:2:2 pairs stay whole. */
#define BT656_QUANTUM 4

struct bt656_style {
    int channel_id;
    bool id_in_codes; /* in place of the protection bits */
    bool id_in_blanking;
    bool swap_h;       /* EAV and SAV trade their H bits */
    bool clear_bit7;   /* of the fourth byte */
    bool omit_codes;   /* blanking takes their place */
    bool zero_padding; /* pad with 00 instead of black */
};

/* A line runs from one EAV to the next: EAV, blanking, SAV, then `active` bytes. */
struct bt656_line {
    bool field;
    bool vertical_blanking;
    bool has_codes;
    int length;
    int active;
    const uint8_t *data; /* cut or padded to `active`; null in vertical blanking */
    int data_bytes;
};

struct bt656_stream {
    uint8_t ring[BT656_STREAM_SIZE];
    int64_t end; /* the index after the last byte written */
    bool owes_eav;
};

/* The nominal length, unless that would miss a `gap` of so many bytes by more than a step. */
int bt656_length_to_reach(int gap, int nominal);

/* Drops what was written from `now` on, and makes the next line start there. */
void bt656_stream_restart(struct bt656_stream *stream, int64_t now);

void bt656_write_line(struct bt656_stream *stream, const struct bt656_line *line,
                      const struct bt656_style *style);

/* What has not been written reads as blanking. */
void bt656_stream_read(const struct bt656_stream *stream, int64_t first, uint8_t *out, int count);

#endif
