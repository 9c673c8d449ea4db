/*
 * Carries one chip's video port or analog output to another's input.
 *
 * It delays the signal by longer than chips ever run apart, so the order in which the board
 * advances them cannot matter, and a chip may feed itself.
 */
#ifndef MODELS_CABLE_H
#define MODELS_CABLE_H

#include "models/common/chip.h"

struct cable;

/* Null if memory runs out. */
struct cable *cable_create(struct chip *from, const struct pin_spec *pin);
void cable_destroy(struct cable *cable);

struct connection cable_connection(struct cable *cable);

#endif
