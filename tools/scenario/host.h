/* Reads and writes registers and fields as a driver would: over the bus, and taking its time. */
#ifndef TOOLS_SCENARIO_HOST_H
#define TOOLS_SCENARIO_HOST_H

#include "tools/scenario/session.h"

#define HOST_MAX_PAGES 4

/* A register is read once for all the fields that are looked at together, as it may clear. */
struct snapshot {
    bool has[SCENARIO_MAX_CHIPS][HOST_MAX_PAGES][PAGE_REGISTERS];
    uint8_t values[SCENARIO_MAX_CHIPS][HOST_MAX_PAGES][PAGE_REGISTERS];
};

struct reading {
    int values[PAGE_REGISTERS]; /* one, or a burst */
    uint8_t holder;             /* the register with the field's lowest bits */
};

/* Each fails if the chip does not acknowledge. `snapshot` may be null. */
bool host_write(struct session *session, const struct target *target, const int *values, int count,
                struct error *error);
bool host_read(struct session *session, const struct target *target, int count,
               struct snapshot *snapshot, struct reading *reading, struct error *error);
bool host_read_page(struct session *session, int chip, int *page, struct error *error);

#endif
