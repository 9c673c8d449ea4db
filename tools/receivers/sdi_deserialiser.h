/* From the bits on an SDI cable to lines of words: NRZI, descrambling, alignment and timing codes.
 */
#ifndef TOOLS_RECEIVERS_SDI_DESERIALISER_H
#define TOOLS_RECEIVERS_SDI_DESERIALISER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SDI_LONGEST_LINE 8192
#define SDI_BLOCK 1024 /* groups that are worked on at once */

/* From EAV, as on the wire: in HD a C word comes before each Y word. */
struct sdi_line {
    uint16_t words[SDI_LONGEST_LINE];
    ptrdiff_t length;
    ptrdiff_t active; /* the first word after SAV */
    ptrdiff_t streams;
    bool f;
    bool v;
    bool follows_line; /* the one before it was received too */
};

struct sdi_deserialiser {
    void (*take_line)(struct sdi_deserialiser *deserialiser, const struct sdi_line *line);
    uint16_t last_group;
    uint16_t last_plain; /* the same, descrambled */
    uint64_t hunted;     /* the bits that have come while not aligned, the newest highest */
    bool is_aligned;
    int lag; /* bits that have come since the last whole word */
    uint16_t aligned[SDI_BLOCK];
    bool has_eav;
    struct sdi_line line;
};

/* Each group has ten bits, the earliest lowest. They need not be words. */
void sdi_deserialise(struct sdi_deserialiser *deserialiser, const uint16_t *groups, int count);

#endif
