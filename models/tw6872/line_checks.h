/* What lets a receiver check a line: HD's line number and CRC-18, and SD's EDH. */
#ifndef MODELS_TW6872_LINE_CHECKS_H
#define MODELS_TW6872_LINE_CHECKS_H

#include "models/tw6872/raster.h"

#define EDH_WORDS 23
#define HD_HANC_START 8

struct crc_tables {
    uint32_t crc18[1024];
    uint32_t crc16[1024];
};

/* All zeros at the start. */
struct line_checks {
    uint32_t crc18[2]; /* over the last line's active words, for Y and C */
    uint32_t active_picture;
    uint32_t full_field;
    bool is_whole; /* those two cover all of their field */
    int number;    /* of the last SD line */
};

void crc_tables_init(struct crc_tables *tables);

/* Both come last, when the line has all its other words. The CRC covers `width` active words. */
void add_hd_checks(struct line_checks *checks, const struct crc_tables *tables,
                   struct tx_line *line, int width, bool adds_number, bool adds_crc);
void add_edh(struct line_checks *checks, const struct crc_tables *tables, struct tx_line *line,
             bool is_625, bool adds_packet);

bool is_edh_line(int number, bool is_625);

#endif
