/* Counts lines, and checks HD's line numbers and CRCs and SD's EDH. */
#ifndef TOOLS_RECEIVERS_SDI_CHECKS_H
#define TOOLS_RECEIVERS_SDI_CHECKS_H

#include "tools/receivers/link_report.h"
#include "tools/receivers/sdi_deserialiser.h"

/* All zeros at the start. */
struct sdi_checks {
    int number; /* of the present line; 0 while unknown */
    bool last_f;
    bool last_v;
    uint64_t crc;    /* of both streams */
    uint32_t edh[2]; /* of the active picture and the full field */
    bool has_whole_field;
};

void sdi_check_line(struct sdi_checks *checks, const struct sdi_line *line,
                    struct link_report *report);

#endif
