/* Video and audio detection of one group: the state registers and the interrupt request. */
#ifndef MODELS_TECHWELL_DETECTION_H
#define MODELS_TECHWELL_DETECTION_H

#include "models/techwell/registers.h"

/* Inputs are numbered as AVDET_STATE's bits, with the fifth audio input after them. */
#define DETECT_FIRST_VIDEO 0
#define DETECT_FIRST_AUDIO 4
#define DETECT_INPUTS 9

struct tw_detection {
    const struct register_page *chip_page;
    struct register_page *group_page;
    unsigned present;
    unsigned latched;  /* arrivals or losses, in the modes that report only one of them */
    unsigned requests; /* the inputs that hold IRQ */
    unsigned shown;    /* the state registers, whose bits freeze while they are not enabled */
};

void tw_detection_reset(struct tw_detection *detection);
void tw_detection_set(struct tw_detection *detection, int input, bool present);

/* Brings the state registers up to date. */
void tw_detection_show(struct tw_detection *detection);

/* Takes in a bus read of this group's page. */
void tw_detection_was_read(struct tw_detection *detection, uint8_t address);

bool tw_detection_requests(const struct tw_detection *detection);

#endif
