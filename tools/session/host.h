/* Reads and writes registers and fields as a driver would: over the bus, and taking its time. */
#ifndef TOOLS_SESSION_HOST_H
#define TOOLS_SESSION_HOST_H

#include "tools/session/session.h"

#define HOST_MAX_PAGES 4

/* An I2C register is read once for all the fields that are looked at together, as it may clear. */
struct snapshot {
    bool has[SPEC_MAX_CHIPS][HOST_MAX_PAGES][PAGE_BYTES];
    uint8_t values[SPEC_MAX_CHIPS][HOST_MAX_PAGES][PAGE_BYTES];
};

/* Each fails if the chip does not acknowledge. */
bool host_write(struct session *session, const struct target *target, const int *values, int count,
                struct error *error);

/*
 * Reads a field or a burst into `values`. `holder` gets the register with the field's lowest bits.
 * `snapshot` may be null.
 */
bool host_read_all(struct session *session, const struct target *target, struct snapshot *snapshot,
                   int *values, int count, uint32_t *holder, struct error *error);

static inline bool host_read(struct session *session, const struct target *target, int *value,
                             struct error *error)
{
    uint32_t holder = 0;
    return host_read_all(session, target, NULL, value, 1, &holder, error);
}

/* A register or field with no bus. Fails for a banked field whose bank is not selected. */
bool host_peek(struct session *session, const struct target *target, uint32_t *value,
               struct error *error);

bool host_read_page(struct session *session, int chip, int *page, struct error *error);

#endif
