/* The host's reach into PCI functions and its own memory. */
#ifndef TOOLS_SESSION_HOST_WORDS_H
#define TOOLS_SESSION_HOST_WORDS_H

#include "tools/session/session.h"

/*
 * `address` lies in the same space as the target, which also gives the size. These return whether
 * anything claims the access. As on a real bus, it is lost if not, and reads as all ones.
 */
bool host_read_word(struct session *session, const struct target *target, uint32_t address,
                    uint32_t *value);
bool host_write_word(struct session *session, const struct target *target, uint32_t address,
                     uint32_t value);

#endif
